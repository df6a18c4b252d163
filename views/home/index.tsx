import { Button } from '@keystar/ui/button'
import { Heading } from '@keystar/ui/typography'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { GraphQLErrorNotice, PageContainer } from '@keystone-6/core/admin-ui/components'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { Link } from '@keystone-6/core/admin-ui/router'
import type { ListMeta } from '@keystone-6/core/types'
import { placeTypeAmong } from '../../common/record-types.js'
import { keystarMapTheme } from '../keystar/map-theme.js'
import { lazyMap } from '../map/lazy-map.js'
import { useProjectTitle } from '../navigation/project-title.js'
import { useRecordTypes } from '../record/use-record-types.js'
import { useUser } from '../session/use-user.js'
import { MyDrafts } from './my-drafts.js'
import { RecentChanges } from './recent-changes.js'
import * as styles from './styles.js'
import { WaysToStart } from './ways-to-start.js'

const OverviewMap = lazyMap(() => import('../atlas/overview-map.js').then(m => m.OverviewMap))

export function HomePage() {
  const { lists, error: adminError } = useKeystone()
  const title = useProjectTitle()
  const user = useUser()
  const types = useRecordTypes()
  const records = types.map(type => lists[type.listKey]).filter(list => !list.hideNavigation)
  const writable = records.filter(list => !list.hideCreate)
  const places = writable.find(list => list.key === placeTypeAmong(types)?.listKey)
  const { data: counts, error } = useCounts(records)
  const isEmpty = counts && records.every(list => counts[list.key] === 0)

  const header = (
    <>
      <Heading elementType="div" size="small">
        Home
      </Heading>
      {places && (
        <Button href={`/${places.path}/create`} prominence="high">
          {`New ${places.singular.toLowerCase()}`}
        </Button>
      )}
    </>
  )
  return (
    <PageContainer header={header}>
      <div className={styles.page}>
        <header>
          <h1>{title}</h1>
          <div className={styles.counts}>
            {isEmpty
              ? 'The collection is empty.'
              : counts &&
                records.map(list => <Count key={list.key} list={list} count={counts[list.key]} />)}
          </div>
        </header>
        <GraphQLErrorNotice errors={[adminError ?? undefined, error]} />
        {isEmpty && <WaysToStart places={places} mayImport={writable.length > 0} />}
        {counts && !isEmpty && (
          <div className={keystarMapTheme}>
            <OverviewMap height="clamp(280px, 46vh, 520px)" />
          </div>
        )}
        {counts && user && (
          <div className={styles.columns(320)}>
            {!isEmpty && writable.length > 0 && <MyDrafts lists={writable} userId={user.id} />}
            <RecentChanges />
          </div>
        )}
      </div>
    </PageContainer>
  )
}

function useCounts(lists: ListMeta[]) {
  const counts = lists.map(({ key, graphql }) => `${key}: ${graphql.names.listQueryCountName}`)
  return useQuery<Record<string, number>>(
    gql`query RecordCounts { __typename ${counts.join(' ')} }`,
    {
      fetchPolicy: 'no-cache',
    },
  )
}

function Count({ list, count }: { list: ListMeta; count: number }) {
  return (
    // With no filter, since the list remembers its last.
    <Link href={`/${list.path}?filter=`}>
      <b>{count.toLocaleString()}</b> {(count === 1 ? list.singular : list.plural).toLowerCase()}
    </Link>
  )
}
