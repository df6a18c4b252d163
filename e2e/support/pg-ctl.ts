import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'

// PostgreSQL refuses to run as root.
export const isRoot = process.getuid?.() === 0
const nobody = { uid: 65534, gid: 65534 }

/** Hands `folder` to the server's user, and returns `pg_ctl` for the cluster in its `data` folder. */
export function pgCtlFor(folder: string, binaries: string) {
  if (isRoot) fs.chownSync(folder, nobody.uid, nobody.gid)
  return (...args: string[]) =>
    promisify(execFile)(path.join(binaries, 'pg_ctl'), ['-D', 'data', ...args], {
      cwd: folder,
      ...(isRoot && nobody),
    })
}
