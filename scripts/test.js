import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { installIfNeeded, root } from './install.js'

installIfNeeded()

// The checks use one core each. A test runner fills the machine by itself.
const stages = [['lint', 'typecheck'], ['test:unit'], ['test:api'], ['test:browser']]

async function succeeds(script) {
  const child = spawn(`npm run ${script}`, { cwd: root, shell: true, stdio: 'inherit' })
  const [status] = await once(child, 'close')
  return status === 0
}

for (const scripts of stages) {
  const results = await Promise.all(scripts.map(succeeds))
  if (results.includes(false)) process.exit(1)
}
