// The settings that each core gives Next, less the list of files for a serverless host, which no
// test reads and which takes half of a build.
/* eslint-disable @typescript-eslint/no-require-imports -- Next loads this as CommonJS */
const isCore6 = require('@keystone-6/core/package.json').version.startsWith('6.')

module.exports = {
  typescript: { ignoreBuildErrors: true },
  eslint: { ignoreDuringBuilds: true },
  transpilePackages: ['../../admin'],
  ...(isCore6
    ? { experimental: { esmExternals: 'loose' }, outputFileTracing: false }
    : { bundlePagesRouterDependencies: true, outputFileTracingExcludes: { '**': ['**/*'] } }),
}
