// Runs before any dependency exists, so it imports only Node's own modules.
import './check-node.js'
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import path from 'node:path'

export const root = path.resolve(import.meta.dirname, '..')

/** Installs the dependencies when they are missing, outdated or built for another Node. */
export function installIfNeeded() {
  const lockfile = path.join(root, 'package-lock.json')
  const stampFile = path.join(root, 'node_modules', '.atlas-installed')
  const lockHash = createHash('sha256').update(readFileSync(lockfile)).digest('hex')
  const stamp = `${process.versions.modules} ${lockHash}`
  const lastStamp = existsSync(stampFile) ? readFileSync(stampFile, 'utf8') : undefined
  if (lastStamp === stamp) return

  const isOtherNode =
    lastStamp !== undefined && !lastStamp.startsWith(`${process.versions.modules} `)
  if (isOtherNode || !wasInstalledSince(lockfile)) {
    console.error('Installing dependencies. The first time, this takes a few minutes…')
    const { status } = spawnSync('npm ci --include=dev --no-audit --no-fund --loglevel=error', {
      cwd: root,
      shell: true,
      stdio: ['ignore', 2, 2], // standard output is kept for a command's results
    })
    if (status !== 0) process.exit(status ?? 1)
  }
  writeFileSync(stampFile, stamp)
}

/** npm writes this record last, so it also tells a finished install from an interrupted one. */
function wasInstalledSince(lockfile) {
  const record = statSync(path.join(root, 'node_modules', '.package-lock.json'), {
    throwIfNoEntry: false,
  })
  return record !== undefined && record.mtimeMs >= statSync(lockfile).mtimeMs
}
