import { Flex } from '@keystar/ui/layout'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { Link } from '@keystone-6/core/admin-ui/router'
import type { ListMeta } from '@keystone-6/core/types'
import { writeFilter } from '../list/list-view.js'
import { entriesShown, Panel } from './panel.js'

type Draft = { id: string; title: string; updatedAt: string }

export function MyDrafts({ lists, userId }: { lists: ListMeta[]; userId: string }) {
  const mine = { status: { equals: 'draft' }, createdBy: { id: { equals: userId } } }
  const parameters = lists.map(({ key, graphql }) => `$${key}: ${graphql.names.whereInputName}!`)
  const selections = lists.map(
    ({ key, graphql }) =>
      `${key}: ${graphql.names.listQueryName}(where: $${key}, orderBy: { updatedAt: desc }, take: ${entriesShown}) {
        id title updatedAt
      }`,
  )
  const { data, error } = useQuery<Record<string, Draft[]>>(
    gql`query MyDrafts(${parameters.join()}) { ${selections.join(' ')} }`,
    { fetchPolicy: 'no-cache', variables: Object.fromEntries(lists.map(({ key }) => [key, mine])) },
  )

  const filters = new URLSearchParams(
    [
      { key: 'status', type: 'matches', value: ['draft'] },
      { key: 'createdBy', type: 'is', value: userId },
    ].map(filter => ['filter', writeFilter(filter)]),
  )
  const withDrafts = lists.filter(list => data?.[list.key].length)
  return (
    <Panel
      title="My drafts"
      fallback="You have no drafts. What you add stays a draft until it is published."
      error={error}
      links={
        <Flex gap="large" wrap>
          {withDrafts.map(list => (
            <Link key={list.key} href={`/${list.path}?${filters}`}>
              Draft {list.plural.toLowerCase()}
            </Link>
          ))}
        </Flex>
      }
      entries={
        data &&
        withDrafts.flatMap(list =>
          data[list.key].map(({ id, title, updatedAt }) => ({
            key: id,
            href: `/${list.path}/${id}`,
            title,
            detail: list.singular,
            time: updatedAt,
          })),
        )
      }
    />
  )
}
