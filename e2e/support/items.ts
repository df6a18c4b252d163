import type { Client } from './graphql.js'

/** Creates items of one list through GraphQL, and returns their ids in order. */
export async function createItems(client: Client, listKey: string, items: object[]) {
  const { created } = await client.run(
    `mutation ($items: [${listKey}CreateInput!]!) { created: create${listKey}s(data: $items) { id } }`,
    { items },
  )
  return created.map(({ id }: { id: string }) => id) as string[]
}

/** Would run as a script wherever it was taken for HTML. */
export const markupTitle = '<img src=x onerror="window.wasRun=1"> & <b>]]>'
