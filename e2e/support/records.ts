import type { Client } from './graphql.js'

type Data = Record<string, unknown>

const queryName = (list: string) => list[0].toLowerCase() + list.slice(1)

/** Creates an item of any list, and returns the selected fields. */
export async function create(client: Client, list: string, data: Data, selection = 'id') {
  const query = `mutation ($data: ${list}CreateInput!) { item: create${list}(data: $data) { ${selection} } }`
  return (await client.run(query, { data })).item
}

export async function update(
  client: Client,
  list: string,
  id: string,
  data: Data,
  selection = 'id',
) {
  const query = `mutation ($id: ID!, $data: ${list}UpdateInput!) {
    item: update${list}(where: { id: $id }, data: $data) { ${selection} }
  }`
  return (await client.run(query, { id, data })).item
}

export async function remove(client: Client, list: string, id: string) {
  await client.run(`mutation ($id: ID!) { delete${list}(where: { id: $id }) { id } }`, { id })
}

/** Null when the item is absent or hidden from this caller. */
export async function read(client: Client, list: string, id: string, selection = 'id') {
  const query = `query ($id: ID!) { item: ${queryName(list)}(where: { id: $id }) { ${selection} } }`
  return (await client.run(query, { id })).item
}

export async function titlesWhere(client: Client, list: string, where: Data): Promise<string[]> {
  const query = `query ($where: ${list}WhereInput!) { items: ${queryName(list)}s(where: $where) { title } }`
  const { items } = await client.run(query, { where })
  return items.map((item: { title: string }) => item.title).sort()
}

/** A record's revisions, oldest first. They outlive it. */
export async function revisionsOf(client: Client, recordId: string, selection = 'id action') {
  const query = `query ($recordId: String!) {
    revisions(where: { recordId: { equals: $recordId } }, orderBy: { id: asc }) { ${selection} }
  }`
  return (await client.run(query, { recordId })).revisions
}

export const restore = (client: Client, id: string) =>
  client.run('mutation ($id: ID!) { restoreRevision(id: $id) { id } }', { id })

export const connect = ({ id }: { id: string }) => ({ connect: { id } })

/** One grey pixel. */
export const tinyPng = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==',
  'base64',
)

export const uploadImage = (serverUrl: string, client: Client, body: Buffer | string = tinyPng) =>
  fetch(`${serverUrl}/api/images`, {
    method: 'POST',
    headers: { ...client.headers, 'content-type': 'image/png' },
    body,
  })
