/* eslint-disable @typescript-eslint/no-explicit-any -- tests read answers without types */
type Answer = { data?: any; errors?: { message: string; extensions?: any }[] }
type Variables = Record<string, unknown>

/** A GraphQL caller. `run` throws on any error; `raw` returns errors for a test to look at. */
export function graphqlClient(serverUrl: string, headers: Record<string, string> = {}) {
  async function raw(query: string, variables?: Variables): Promise<Answer> {
    const response = await fetch(`${serverUrl}/api/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify({ query, variables }),
    })
    return response.json()
  }
  async function run(query: string, variables?: Variables): Promise<any> {
    const { data, errors } = await raw(query, variables)
    if (errors) throw new Error(errors.map(error => error.message).join('\n'))
    return data
  }
  return { raw, run, headers }
}

export async function signIn(serverUrl: string, email: string, password: string) {
  const { result } = await graphqlClient(serverUrl).run(
    `mutation ($email: String!, $password: String!) {
      result: authenticateUserWithPassword(email: $email, password: $password) {
        ... on UserAuthenticationWithPasswordSuccess { sessionToken item { id } }
      }
    }`,
    { email, password },
  )
  if (!result.sessionToken) throw new Error(`${email} could not sign in`)
  const token: string = result.sessionToken
  const client = graphqlClient(serverUrl, { authorization: `Bearer ${token}` })
  return { ...client, token, id: result.item.id as string, email, password }
}

export type Client = ReturnType<typeof graphqlClient>
export type SignedInClient = Awaited<ReturnType<typeof signIn>>
