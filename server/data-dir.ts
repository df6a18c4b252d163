import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../errors/input-error.js'

/** Creates the folder if need be, and proves that it can be written to. */
export function prepareFolder(folder: string, settingName: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true })
    fs.rmdirSync(fs.mkdtempSync(path.join(folder, '.write-check-')))
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException
    throw new InputError(
      `The folder ${folder} cannot be written to (${code}); change its permissions, or point ${settingName} somewhere else.`,
      { cause },
    )
  }
}

/** The session secret kept in the data folder, generated on first use. */
export function keptSecret(dataDir: string): string {
  const file = path.join(dataDir, 'session-secret')
  if (!fs.existsSync(file)) {
    prepareFolder(dataDir, 'DATA_DIR')
    // Written aside and then moved, so that a crash cannot leave half a secret.
    const draft = `${file}.${process.pid}`
    fs.writeFileSync(draft, randomBytes(32).toString('base64url'), { mode: 0o600, flush: true })
    moveUnlessPresent(draft, file)
  }
  return fs.readFileSync(file, 'utf8').trim()
}

/** A link never replaces a file, so servers that start together agree on the first secret. */
function moveUnlessPresent(draft: string, file: string): void {
  try {
    fs.linkSync(draft, file)
  } catch {
    if (!fs.existsSync(file)) fs.renameSync(draft, file) // a disk without links, such as exFAT
  }
  fs.rmSync(draft, { force: true })
}
