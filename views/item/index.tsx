import { Button } from '@keystar/ui/button'
import { VStack } from '@keystar/ui/layout'
import { ProgressCircle } from '@keystar/ui/progress'
import { Heading, Text } from '@keystar/ui/typography'
import { useApolloClient } from '@keystone-6/core/admin-ui/apollo'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { useRouter } from '@keystone-6/core/admin-ui/router'
import type { ListMeta } from '@keystone-6/core/types'
import { type ReactNode, useEffect, useState } from 'react'
import { useTrackedType } from '../record/use-record-types.js'
import { Editor, type EditorProps } from './editor.js'
import { ItemForm } from './item-form.js'
import { ItemFrame } from './item-frame.js'
import { refusalOf } from './refusal.js'
import { requestsFor } from './requests.js'

export { useRefreshItem } from './refresh-context.js'
export { type Finish, useUnfinishedWork } from './unfinished-work.js'

/**
 * The page at `/LIST/create` and at `/LIST/ID`, for every list. Being one component, it stays
 * mounted when a new item gets its address, with the cursor, the map and anything typed since.
 */
export function ItemPage() {
  const router = useRouter()
  const { lists, error } = useKeystone()
  const [, path, page] = router.pathname.split('/')
  const id = page === 'create' ? undefined : String(router.query.id)
  const address = `${path}/${id}`
  const [visit, setVisit] = useState<{ address: string; count: number; next?: string }>({
    address,
    count: 0,
  })
  if (visit.address !== address)
    setVisit({ address, count: visit.count + (address === visit.next ? 0 : 1) })

  // So that the address follows at once on Create.
  useEffect(() => {
    if (page === 'create') void router.prefetch(`/${path}/[id]`)
  }, [router, path, page])

  function moveTo(createdId: string) {
    setVisit(visit => ({ ...visit, next: `${path}/${createdId}` }))
    void router.push(`/${path}/${encodeURIComponent(createdId)}`)
  }

  const list = Object.values(lists).find(list => list.path === path)
  if (!list) throw error ?? new Error(`The list at /${path} is left out of the admin.`)
  return <Visit key={visit.count} list={list} id={id} onCreated={moveTo} />
}

type VisitProps = Pick<EditorProps, 'onCreated'> & { list: ListMeta; id?: string }
type Opened = Omit<EditorProps, 'onCreated'> | { failure: string } | { isMissing: true }

function Visit({ onCreated, ...props }: VisitProps) {
  const client = useApolloClient()
  const [{ list, id }] = useState(props)
  const hasHistory = !!useTrackedType(list.key)
  const [opened, setOpened] = useState<Opened>()

  useEffect(() => {
    async function open(): Promise<Opened> {
      const requests = requestsFor(client, list)
      const [userId, read] = await Promise.all([
        requests.readUserId(),
        id === undefined ? undefined : requests.read(id),
      ])
      if (!read) return { form: new ItemForm(list, requests, hasHistory), userId }
      const { item, modes, error: readError } = read
      if (!item) return { isMissing: true }
      return { form: new ItemForm(list, requests, hasHistory, { item, modes }), userId, readError }
    }
    if (!opened)
      open().then(setOpened, error => setOpened({ failure: refusalOf(error, list).reason }))
  }, [client, list, id, hasHistory, opened])

  const instead = (heading: string, content: ReactNode) => (
    <ItemFrame list={list} label={id && (heading || 'Loading…')}>
      <VStack alignItems="center" justifyContent="center" gap="xlarge" minHeight="scale.3000">
        {heading && <Heading align="center">{heading}</Heading>}
        {content}
      </VStack>
    </ItemFrame>
  )
  const noun = list.singular.toLowerCase()

  if (id === undefined && list.hideCreate)
    return instead(
      `You cannot add ${list.plural.toLowerCase()}`,
      <Text align="center">Ask an admin if you need to.</Text>,
    )
  if (!opened)
    return instead(
      '',
      <ProgressCircle aria-label="loading item data" size="large" isIndeterminate />,
    )
  if ('form' in opened) return <Editor {...opened} onCreated={onCreated} />
  if ('failure' in opened)
    return instead(
      'Not loaded',
      <>
        <Text align="center">{opened.failure}</Text>
        <Button onPress={() => setOpened(undefined)}>Try again</Button>
      </>,
    )
  return instead(
    'Not found',
    <>
      <Text align="center">
        This {noun} doesn’t exist, or you don’t have access to it.
        {hasHistory && ' If it was deleted, an editor can bring it back from History.'}
      </Text>
      {list.isSingleton && !list.hideCreate && (
        <Button href={`/${list.path}/create`} prominence="high" aria-label={`New ${list.singular}`}>
          Create {list.singular}
        </Button>
      )}
    </>,
  )
}
