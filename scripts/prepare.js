// npm runs this after an install in a checkout, before it packs, and in the clone for a git URL.
import { spawnSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { compile } from './compile.js'
import { root } from './install.js'

await compile()

// Checking the types is `npm test`'s job, and would slow every first install.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const flags =
  '--noEmit false --declaration --emitDeclarationOnly --noCheck --incremental false --tsBuildInfoFile null'
const { status } = spawnSync(process.execPath, [tsc, ...flags.split(' ')], {
  cwd: root,
  stdio: ['ignore', 2, 2], // `npm pack` prints the tarball's name on standard output
})

// Someone who is halfway through an edit must still be able to install.
if (['pack', 'publish'].includes(process.env.npm_command)) process.exitCode = status ?? 1
