import type { BuildOptions, Plugin } from 'esbuild'

// Keystone would bundle this package into its config, because a checkout is not in node_modules.
// Left outside, it loads once and exactly as it does in a project that installed it.
const leavePackageOutside: Plugin = {
  name: 'leave-keystone-atlas-outside',
  setup(build) {
    build.onResolve({ filter: /^keystone-atlas(\/|$)/ }, ({ path }) => ({ path, external: true }))
  },
}

export default (options: BuildOptions): BuildOptions => ({
  ...options,
  plugins: [leavePackageOutside, ...(options.plugins ?? [])],
})
