import { toastQueue } from '@keystar/ui/toast'
import { nobody, projectRoute, signInPath, userHeader } from '../../common/admin-session.js'
import { askToSignIn } from './sign-in-dialog.js'
import { pageUser, unguardedFetch } from './page-user.js'

/**
 * Makes every request of the admin to its own API wait, when the session has ended, until the same
 * user has signed in again. Keystone's Apollo client takes no link of ours, so this wraps `fetch`.
 */
export function guardRequests(): void {
  if (typeof window === 'undefined' || location.pathname === signInPath) return
  document.addEventListener('click', holdDownload, { capture: true })
  window.fetch = (input, init) => {
    const url = new URL(input instanceof Request ? input.url : input, location.href)
    const isOurs = url.origin === location.origin && url.pathname.startsWith('/api/')
    return isOurs ? sendAsPageUser(input, init) : unguardedFetch(input, init)
  }
}

async function sendAsPageUser(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  if (!pageUser.id) return learnUser(await unguardedFetch(input, init))
  const isRequest = input instanceof Request
  const headers = new Headers(init?.headers ?? (isRequest ? input.headers : undefined))
  headers.set(userHeader, pageUser.id)
  for (;;) {
    const response = await unguardedFetch(isRequest ? input.clone() : input, { ...init, headers })
    // The server refused before doing anything, so even a mutation is safe to send again.
    if (response.status !== 401 || !response.headers.has(userHeader)) return response
    if (!(await askToSignIn())) throw new Error('You are not signed in, so nothing was done.')
  }
}

/** Without a session, a link to a file would save the refusal instead. */
function holdDownload(event: MouseEvent): void {
  const link = (event.target as Element).closest?.<HTMLAnchorElement>('a[download][href^="/api/"]')
  if (!link) return
  event.preventDefault()
  const { href, download } = link
  confirmSession().then(
    () => Object.assign(document.createElement('a'), { href, download }).click(),
    error => toastQueue.critical(`The download failed. ${error.message}`),
  )
}

/** The first answer, which describes the admin, says whose page this is. */
async function learnUser(response: Response): Promise<Response> {
  const id = response.headers.get(userHeader)
  if (id && id !== nobody) pageUser.id ??= id
  if (id !== nobody) return response
  // Back may show a page from the browser's cache, which the server would now send to sign-in.
  const page = await unguardedFetch(location.href, { redirect: 'manual', cache: 'no-store' })
  if (page.type !== 'opaqueredirect') return response
  location.reload()
  return new Promise(() => {})
}

/**
 * For a request that does not go through `fetch`, such as a download: waits until the page's user
 * is signed in, and gives the headers that say who that is.
 */
export async function confirmSession(): Promise<Record<string, string>> {
  await fetch(projectRoute)
  return pageUser.id ? { [userHeader]: pageUser.id } : {}
}
