import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

/** Mounts a file system of that size in memory. Undefined unless this is Linux and we are root. */
export function mountSmallDisk(megabytes: number) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atlas-disk-'))
  try {
    execFileSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m`, 'tmpfs', folder], {
      stdio: 'ignore',
    })
  } catch {
    fs.rmdirSync(folder)
    return undefined
  }
  const filler = path.join(folder, 'filler')
  function freeBytes() {
    const { bavail, bsize } = fs.statfsSync(folder)
    return bavail * bsize
  }
  return {
    folder,
    freeBytes,
    leaveFree(bytes: number) {
      try {
        fs.appendFileSync(filler, Buffer.alloc(freeBytes() - bytes))
      } catch (error) {
        // A database may have taken some of it meanwhile.
        if ((error as NodeJS.ErrnoException).code !== 'ENOSPC') throw error
      }
    },
    empty: () => fs.rmSync(filler, { force: true }),
    unmount() {
      execFileSync('umount', ['--lazy', folder])
      fs.rmdirSync(folder)
    },
  }
}
