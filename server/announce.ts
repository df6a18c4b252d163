import type { Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import type { FirstAdmin } from './first-start.js'
import type { Settings } from './settings.js'

export function announce(server: Server, settings: Settings, firstAdmin?: FirstAdmin): void {
  const port = (server.address() as AddressInfo | null)?.port ?? settings.port
  const isEverywhere = settings.host === '0.0.0.0' || settings.host === '::'
  // Next's development server reloads pages only for an origin of that name.
  const isLive = process.env.NODE_ENV !== 'production' && settings.host === '127.0.0.1'
  const host = isEverywhere || isLive ? 'localhost' : settings.host.replace(/.*:.*/, '[$&]')
  const url = `http://${host}:${port}`
  console.log(
    [
      '',
      `Keystone Atlas is running at ${url}`,
      `  GraphQL:   ${url}/api/graphql`,
      ...signInLines(firstAdmin),
      '',
    ].join('\n'),
  )
}

function signInLines(firstAdmin: FirstAdmin | undefined): string[] {
  if (!firstAdmin) {
    return ['  Sign in with your email and password. To reset one: npm run -s atlas -- user EMAIL']
  }
  const { email, generatedPassword } = firstAdmin
  return [
    `  Email:     ${email}`,
    `  Password:  ${generatedPassword ?? 'the one in ADMIN_PASSWORD'}`,
    ...(generatedPassword ? ['  Keep this password: it is shown only once.'] : []),
  ]
}
