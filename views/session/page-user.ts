import { signInPath } from '../../common/admin-session.js'

export type User = { id: string; name: string }

/** The user for whom this page was opened. It stays, whoever signs in later. */
export const pageUser: { id?: string; name?: string; email?: string } = {}

/** `fetch` as it was before `guardRequests`. */
export const unguardedFetch = globalThis.fetch.bind(globalThis)

/** For what must work without a session. */
async function ask<Data>(query: string, variables?: object): Promise<Data> {
  const response = await unguardedFetch('/api/graphql', {
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    body: JSON.stringify({ query, variables }),
  }).catch(() => null)
  const body = await response?.json().catch(() => null)
  if (body?.data && !body.errors) return body.data
  throw new Error(body?.errors?.[0].message ?? body?.error ?? 'The server did not answer.')
}

export const signedInUser = async (): Promise<User | null> =>
  (await ask<{ user: User | null }>('query WhoIsSignedIn { user: authenticatedItem { id name } }'))
    .user

/** Throws the reason, in words for the user. */
export async function signIn(email: string, password: string): Promise<User> {
  const { result } = await ask<{ result: { message?: string } }>(
    `mutation SignIn($email: String!, $password: String!) {
      result: authenticateUserWithPassword(email: $email, password: $password) {
        ... on UserAuthenticationWithPasswordFailure { message }
      }
    }`,
    { email, password },
  )
  if (result.message === 'Authentication failed.')
    throw new Error('The email or the password is wrong.')
  if (result.message)
    throw new Error(`${result.message} A new password from an admin works at once.`)
  const user = await signedInUser()
  if (user) return user
  throw new Error(
    'The password is right, but the browser did not keep the session. Allow cookies for this site, and use its https address if it has one.',
  )
}

export async function signOut(): Promise<void> {
  await ask('mutation SignOut { endSession }')
  // A full page load, so that nothing this user saw stays in memory for the next.
  location.assign(signInPath)
}
