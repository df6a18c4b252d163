// The admin's frame: its home, list and sign-in pages, and what happens without a session.
import type { AdminFileToWrite, KeystoneConfig } from '@keystone-6/core/types'
import type { Request } from 'express'
import { signInAddress, signInPath } from '../common/admin-session.js'
import { adminPathOf } from '../keystone/names.js'
import { adminPage } from './admin-build.js'

/** Keystone puts this into every page, under whatever the project's `admin/config.ts` exports. */
const adminConfig = `import { guardRequests } from 'keystone-atlas/views/session'
export { components } from 'keystone-atlas/views/navigation'
guardRequests()
`

const shellFiles = (lists: KeystoneConfig['lists']): AdminFileToWrite[] => [
  { mode: 'write', outputPath: 'config.ts', src: adminConfig },
  adminPage('index', 'home', 'HomePage'),
  adminPage('signin', 'sign-in', 'SignInPage'),
  ...Object.entries(lists).map(([listKey, list]) =>
    adminPage(`${adminPathOf(listKey, list)}/index`, 'list', 'ListPage'),
  ),
]

/**
 * `withAuth` adds a sign-in page and a redirect that cannot be changed, so ours go in after it.
 * A project's own file wins, whether it is in `admin/pages` or among its additional files.
 */
export function withAdminShell(
  config: KeystoneConfig,
  withAuth: (config: KeystoneConfig) => KeystoneConfig,
): KeystoneConfig {
  const authed = withAuth(config)
  return {
    ...authed,
    ui: {
      ...authed.ui,
      async getAdditionalFiles() {
        const given = await config.ui.getAdditionalFiles()
        const isGiven = ({ outputPath }: AdminFileToWrite) =>
          given.some(one => one.outputPath === outputPath)
        return [...given, ...shellFiles(config.lists).filter(one => !isGiven(one))]
      },
      async pageMiddleware(args) {
        const redirect = await authed.ui.pageMiddleware?.(args)
        if (redirect?.to !== signInPath) return redirect
        return { ...redirect, to: signInAddress((args.context.req as Request).originalUrl) }
      },
    },
  }
}
