// Development in a checkout: Next reloads changed views itself; other changes restart the server.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { watch } from 'node:fs'
import path from 'node:path'
import { compile, sourceFolders } from './compile.js'
import { root } from './install.js'

const startServer = () =>
  spawn(process.execPath, [path.join(root, 'dist/cli/main.js'), 'dev'], { stdio: 'inherit' })

let server = startServer()
let lastUpdate = Promise.resolve()

async function update() {
  const changed = await compile().catch(() => []) // esbuild has printed the fault
  if (changed.every(file => file.startsWith('views'))) return
  if (server.kill()) await once(server, 'exit')
  server = startServer()
}

for (const folder of sourceFolders) {
  watch(path.join(root, folder), { recursive: true }, () => {
    lastUpdate = lastUpdate.then(update)
  })
}

for (const signal of ['SIGINT', 'SIGTERM']) {
  process.once(signal, () => {
    server.kill(signal)
    process.exit()
  })
}
