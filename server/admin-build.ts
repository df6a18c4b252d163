import { existsSync } from 'node:fs'
import type { AdminFileToWrite, KeystoneConfigPre } from '@keystone-6/core/types'
import { adminPathOf } from '../keystone/names.js'

/** What Keystone itself gives Next. */
const keystoneOptions = {
  bundlePagesRouterDependencies: true,
  typescript: { ignoreBuildErrors: true },
  transpilePackages: ['../../admin'],
}

/** The admin runs in the browser. Its server half only draws an empty frame, once, when it is built. */
const productionOptions = {
  ...keystoneOptions,
  experimental: {
    turbopackSourceMaps: false,
    turbopackInputSourceMaps: false,
    turbopackMinify: { server: false, client: true },
    preloadEntriesOnStart: false,
  },
}

/** For `ui.getAdditionalFiles`: takes the place of Keystone's settings for Next, to build faster. */
export const adminBuildFiles = (): AdminFileToWrite[] => [
  {
    mode: 'write',
    outputPath: 'next.config.js',
    src: `module.exports = phase => phase === 'phase-development-server'
      ? ${JSON.stringify(keystoneOptions)}
      : ${JSON.stringify(productionOptions)}\n`,
  },
]

/**
 * Puts a page of ours at an address such as `places/create`, unless the project has one there.
 * Keystone would let a file from `getAdditionalFiles` win over one in `admin/pages`.
 */
export function adminPage(address: string, view: string, name: string): AdminFileToWrite {
  const projectFile = ['js', 'jsx', 'ts', 'tsx']
    .map(extension => `admin/pages/${address}.${extension}`)
    .find(file => existsSync(file))
  // From `.keystone/admin/pages/ADDRESS.js` to the project's folder.
  const up = '../'.repeat(address.split('/').length + 2)
  const src = projectFile
    ? `export { default } from ${JSON.stringify(up + projectFile)}\n`
    : `export { ${name} as default } from 'keystone-atlas/views/${view}'\n`
  return { mode: 'write', outputPath: `pages/${address}.js`, src }
}

/** Our item page, in place of Keystone's two for each list. */
export const itemPages = (lists: KeystoneConfigPre['lists']): AdminFileToWrite[] =>
  Object.entries(lists).flatMap(([listKey, list]) =>
    ['[id]', 'create'].map(page =>
      adminPage(`${adminPathOf(listKey, list)}/${page}`, 'item', 'ItemPage'),
    ),
  )
