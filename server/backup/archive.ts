import fs from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { createGunzip, createGzip } from 'node:zlib'
import { InputError } from '../../errors/input-error.js'

/**
 * An archive is gzipped JSON, one entry a line: a header, each table followed by its rows, and an
 * end mark. Gzip's checksum finds damage, and the end mark a file that was cut short.
 */
export type Header = {
  format: typeof formatName
  version: number
  createdAt: string
  migrations: string[]
}
export type Entry = Header | { table: string; columns: string[] } | unknown[] | { end: true }

export const formatName = 'keystone-atlas-backup'
export const formatVersion = 1

/** The file appears only once it is whole. It holds password hashes, so only its owner reads it. */
export async function writeArchive(file: string, entries: AsyncIterable<Entry>): Promise<void> {
  const draft = `${file}.part`
  async function* lines() {
    let pending = ''
    for await (const entry of entries) {
      pending += `${JSON.stringify(entry)}\n`
      if (pending.length < 65_536) continue
      yield pending
      pending = ''
    }
    yield `${pending}${JSON.stringify({ end: true })}\n`
  }
  try {
    await pipeline(lines, createGzip(), fs.createWriteStream(draft, { mode: 0o600, flush: true }))
    fs.renameSync(draft, file)
  } catch (cause) {
    fs.rmSync(draft, { force: true })
    const { code, syscall } = cause as NodeJS.ErrnoException
    if (syscall === undefined) throw cause
    throw new InputError(`${file} cannot be written (${code}); choose another place.`, { cause })
  }
}

export async function* readArchive(file: string): AsyncGenerator<Entry> {
  const text = createGunzip().setEncoding('utf8')
  fs.createReadStream(file)
    .on('error', error => text.destroy(error))
    .pipe(text)
  let unfinishedLine = ''
  try {
    for await (const chunk of text as AsyncIterable<string>) {
      const lines = chunk.split('\n')
      lines[0] = unfinishedLine + lines[0]
      unfinishedLine = lines.pop()!
      for (const line of lines) yield JSON.parse(line)
    }
  } catch (cause) {
    const { code, syscall, message } = cause as NodeJS.ErrnoException
    if (syscall)
      throw new InputError(`${file} cannot be read (${code}); check the name.`, { cause })
    throw damaged(file, cause instanceof SyntaxError ? 'it holds something else' : message)
  }
}

/** Reads the whole archive, so that damage is found before a database is touched. */
export async function verifyArchive(file: string): Promise<Header> {
  let first: Entry | undefined
  let last: Entry | undefined
  for await (last of readArchive(file)) first ??= last

  const header = first as Partial<Header> | undefined
  if (header?.format !== formatName) throw damaged(file, 'it holds something else')
  if (header.version !== formatVersion) throw fromNewerRelease(file)
  if ((last as { end?: true } | null)?.end !== true) throw damaged(file, 'it stops early')
  return header as Header
}

export const fromNewerRelease = (file: string): InputError =>
  new InputError(
    `${file} was made by a newer release or another project; restore it there, or upgrade Keystone Atlas.`,
  )

const damaged = (file: string, reason: string) =>
  new InputError(`${file} is damaged, or is not a backup (${reason}); use another copy.`)
