/**
 * In a request, the id of the user for whom an admin page was opened. The server refuses the
 * request with 401, before it does anything, unless it comes with that user's session. In that
 * refusal and in GraphQL's answers, the id of the user who is signed in, or `nobody`.
 */
export const userHeader = 'Atlas-User'
export const nobody = 'nobody'

/** Answers `{ title }` to anyone. */
export const projectRoute = '/api/project'

export const signInPath = '/signin'

export const signInAddress = (from: string): string =>
  from === '/' ? signInPath : `${signInPath}?${new URLSearchParams({ from })}`

/** Where to go after signing in at this address. A link can put anything in `from`. */
export function addressAfterSignIn(signInUrl: string): string {
  const { origin, searchParams, hash } = new URL(signInUrl)
  const from = searchParams.get('from') ?? '/'
  let target: URL
  try {
    target = new URL(from, origin)
  } catch {
    return `${origin}/`
  }
  const isLocal = from.startsWith('/') && target.origin === origin
  if (!isLocal || target.pathname === signInPath) return `${origin}/`
  // A browser carries the fragment through the redirect, though the server never sees it.
  target.hash ||= hash
  // Whole, since a path alone that begins with two slashes would name another host.
  return target.href
}
