import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { installIfNeeded, root } from './install.js'

installIfNeeded()

// As deep as e2e/support, whose modules find the checkout from their own place.
const outfile = path.join(root, '.cache/bench/run.js')
const { build } = await import('esbuild')
await build({
  entryPoints: [path.join(root, 'bench/run.ts')],
  outfile,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
})
await import(pathToFileURL(outfile))
