import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

/** Gives a run one temporary folder, which its workers inherit. Returns what removes it. */
export function shareScratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'atlas-test-'))
  process.env.TEST_SCRATCH = folder
  return () => fs.rmSync(folder, { recursive: true, force: true })
}

/** A new temporary folder, removed when the run ends. */
export function scratchFolder() {
  if (!process.env.TEST_SCRATCH) process.once('exit', shareScratchFolder())
  return fs.mkdtempSync(path.join(process.env.TEST_SCRATCH!, 'site-'))
}
