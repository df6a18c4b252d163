import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { Link } from '@keystone-6/core/admin-ui/router'
import { revisionSelection, summarise, type Revision } from '../record/revisions.js'
import { entriesShown, Panel, type Entry } from './panel.js'

type Import = Record<'id' | 'fileName' | 'authorName' | 'createdAt', string> &
  Record<'created' | 'updated', number> & { undoneAt: string | null }

// An import is one entry, or its rows would crowd out everything else.
const changesQuery = gql`
  query RecentChanges {
    revisions(where: { importId: { equals: null } }, orderBy: { id: desc }, take: ${entriesShown}) {
      title ${revisionSelection}
    }
    imports(orderBy: { createdAt: desc }, take: ${entriesShown}) {
      id fileName authorName createdAt created updated undoneAt
    }
  }
`

export function RecentChanges() {
  const { lists } = useKeystone()
  const { data, error } = useQuery<{
    revisions: (Revision & { title: string })[]
    imports: Import[]
  }>(changesQuery, { fetchPolicy: 'no-cache' })
  const history = `/${lists.Revision.path}`

  const edits = data?.revisions.flatMap((revision): Entry[] => {
    const list = lists[revision.listKey]
    if (!list) return []
    const deed = summarise(revision, key => list.fields[key]?.label ?? key)
    const { id, title, createdAt: time } = revision
    return [
      { key: id, href: `${history}/${id}`, title, detail: `${list.singular} · ${deed}`, time },
    ]
  })
  const entries = data && [...edits!, ...data.imports.map(importEntry)]
  if (entries?.length === 0) return null
  return (
    <Panel
      title="Recent changes"
      links={<Link href={`${history}?filter=`}>All changes</Link>}
      entries={entries}
      error={error}
    />
  )
}

function importEntry({ id, fileName, authorName, createdAt, created, updated, undoneAt }: Import) {
  const counts = `${created.toLocaleString()} new, ${updated.toLocaleString()} updated`
  const detail = `Import${authorName ? ` by ${authorName}` : ''} · ${undoneAt ? 'undone' : counts}`
  return { key: id, href: '/import', title: fileName, detail, time: createdAt }
}
