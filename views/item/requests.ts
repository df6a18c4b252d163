import { type ApolloClient, CombinedGraphQLErrors, gql } from '@keystone-6/core/admin-ui/apollo'
import {
  deserializeItemToValue,
  getConditionalFilterCaseFieldKeys,
  getConditionalFilterFieldKeys,
  isActionAvailable,
} from '@keystone-6/core/admin-ui/utils'
import type { ListMeta } from '@keystone-6/core/types'
import type { Item, Modes } from './form-state.js'
import type { Values } from './values.js'

export type Reading = {
  item: Item | null
  modes: Modes
  /** Of single fields, which then show as empty. */
  error?: Error
}

type Keyed<View> = { key: string; itemView: View }[]
type ItemAnswer = {
  item: Values | null
  keystone: {
    adminMeta: {
      list: {
        fields: Keyed<Modes['fields'][string] | null>
        actions: Keyed<{ actionMode: Modes['actions'][string] } | null>
      }
    }
  }
}

// Apollo's cache would show a record as it was when the list page last saw it.
const options = { fetchPolicy: 'no-cache', errorPolicy: 'all' } as const

export type Requests = ReturnType<typeof requestsFor>

/** All that the item page asks of the server. Each throws the reason why it failed. */
export function requestsFor(client: ApolloClient, list: ListMeta) {
  const { names } = list.graphql
  const selection = selectionOf(list)

  function toItem(stored: Values): Item {
    const [id, label] = [String(stored.id), stored[list.labelField]]
    const values = deserializeItemToValue(list.fields, stored)
    return { id, label: (typeof label === 'string' && label) || id, values }
  }

  async function mutate(text: string, variables: Values): Promise<Values> {
    const mutation = gql(text)
    const { data, error } = await client.mutate<{ item: Values | null }>({
      ...options,
      mutation,
      variables,
    })
    if (!data?.item) throw error ?? new Error('The server gave no reason.')
    return data.item
  }

  return {
    async read(id: string): Promise<Reading> {
      const { data, error } = await client.query<ItemAnswer>({
        ...options,
        variables: { listKey: list.key, id },
        query: gql`query ItemPage($listKey: String!, $id: ID!) {
          keystone { adminMeta { list(key: $listKey, itemId: $id) {
            fields { key itemView { fieldMode fieldPosition isRequired } }
            actions { key itemView { actionMode } }
          } } }
          item: ${names.itemQueryName}(where: { id: $id }) { ${selection} }
        }`,
      })
      const meta = data?.keystone?.adminMeta.list
      if (!meta || (!data.item && CombinedGraphQLErrors.is(error))) throw error
      // A view is null where a project's own rule for it has thrown.
      const modes = {
        fields: Object.fromEntries(
          meta.fields.map(({ key, itemView }) => [key, itemView ?? list.fields[key].itemView]),
        ),
        actions: Object.fromEntries(
          meta.actions.map(it => [it.key, it.itemView?.actionMode ?? 'hidden']),
        ),
      }
      return { item: data.item && toItem(data.item), modes, error }
    },

    /** Cheap enough to ask again and again. Only for lists with history. */
    async readVersion(id: string): Promise<number | undefined> {
      const { data } = await client.query<{ stored: { version: number } | null }>({
        fetchPolicy: 'no-cache',
        variables: { id },
        query: gql`query ItemVersion($id: ID!) {
          stored: ${names.itemQueryName}(where: { id: $id }) { version }
        }`,
      })
      return data?.stored?.version
    },

    async readUserId(): Promise<string | undefined> {
      const { data } = await client.query<{ user: { id: string } | null }>({
        fetchPolicy: 'no-cache',
        query: gql('query FormUser { user: authenticatedItem { id } }'),
      })
      return data?.user?.id
    },

    create: (data: Values) =>
      mutate(
        `mutation ($data: ${names.createInputName}!) {
          item: ${names.createMutationName}(data: $data) { ${selection} }
        }`,
        { data },
      ).then(toItem),

    update: (id: string, data: Values) =>
      mutate(
        `mutation ($id: ID!, $data: ${names.updateInputName}!) {
          item: ${names.updateMutationName}(where: { id: $id }, data: $data) { ${selection} }
        }`,
        { id, data },
      ).then(toItem),

    remove: (id: string) =>
      mutate(
        `mutation ($id: ID!) { item: ${names.deleteMutationName}(where: { id: $id }) { id } }`,
        {
          id,
        },
      ),
  }
}

/** The fields that are shown, and those that decide what is shown or are given to an action. */
function selectionOf({ fields, actions }: ListMeta): string {
  const keys = new Set([
    ...Object.values(fields).flatMap(({ key, itemView: { fieldMode, isRequired } }) => [
      ...(fieldMode === 'hidden' ? [] : [key]),
      ...getConditionalFilterFieldKeys(fieldMode),
      ...getConditionalFilterCaseFieldKeys(isRequired),
    ]),
    ...actions
      .filter(action => isActionAvailable(action, action.itemView))
      .flatMap(({ itemView, graphql }) => [
        ...getConditionalFilterFieldKeys(itemView.actionMode),
        ...graphql.arguments.flatMap(({ source }) => source?.itemField ?? []),
      ]),
  ])
  return ['id', ...[...keys].map(key => fields[key]?.controller.graphqlSelection ?? '')].join('\n')
}
