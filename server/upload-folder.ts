import fs from 'node:fs/promises'
import { hostname, tmpdir } from 'node:os'
import path from 'node:path'

// The host's name sets apart containers that share a temporary folder but not their process ids.
const prefix = `keystone-atlas-upload-${encodeURIComponent(hostname())}@`

/** A temporary folder, named after this process so that a later start can tell it is abandoned. */
export const makeUploadFolder = (): Promise<string> =>
  fs.mkdtemp(path.join(tmpdir(), `${prefix}${process.pid}-`))

/** Removes what a crashed server left. For start-up, when this process has no uploads yet. */
export async function removeAbandonedUploads(): Promise<void> {
  for (const name of await fs.readdir(tmpdir()).catch(() => [])) {
    if (!name.startsWith(prefix)) continue
    const pid = parseInt(name.slice(prefix.length))
    // In a container, the server has the same process id each time.
    if (pid !== process.pid && isRunning(pid)) continue
    // Another user's may not be ours to remove.
    await fs.rm(path.join(tmpdir(), name), { recursive: true, force: true }).catch(() => {})
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0) // sends nothing
  } catch (error) {
    return (error as NodeJS.ErrnoException).code !== 'ESRCH'
  }
}
