import type { AdminFileToWrite } from '@keystone-6/core/types'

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
