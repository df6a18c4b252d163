import { spawnSync } from 'node:child_process'
import { installIfNeeded, root } from './install.js'

installIfNeeded()

for (const step of ['lint', 'typecheck', 'test:unit', 'test:api', 'test:browser']) {
  const { status } = spawnSync(`npm run ${step}`, { cwd: root, shell: true, stdio: 'inherit' })
  if (status !== 0) process.exit(status ?? 1)
}
