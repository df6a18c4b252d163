import { Readable } from 'node:stream'
import { promisify } from 'node:util'
import yauzl from 'yauzl'
import { InputError } from '../../../errors/input-error.js'
import { checkLimit } from '../../limits.js'
import type { InputFile, ReadContext } from '../file-contents.js'

/**
 * Lists an archive's files without unpacking any. The sizes that it declares can be trusted for
 * the limit, because yauzl fails an entry as soon as it yields more.
 */
export async function openZip(path: string, context: ReadContext): Promise<InputFile[]> {
  const zip = await new Promise<yauzl.ZipFile>((resolve, reject) =>
    yauzl.open(path, { autoClose: false, lazyEntries: true }, (error, opened) =>
      error ? reject(damagedArchive(error)) : resolve(opened),
    ),
  )
  context.onClose(() => zip.close())
  checkLimit('archiveEntries', zip.entryCount)
  const entries: yauzl.Entry[] = []
  await new Promise((resolve, reject) => {
    zip.on('entry', entry => {
      entries.push(entry)
      zip.readEntry()
    })
    zip.on('end', resolve).on('error', error => reject(damagedArchive(error)))
    zip.readEntry()
  })
  checkLimit(
    'unpackedBytes',
    entries.reduce((sum, entry) => sum + entry.uncompressedSize, 0),
  )
  if (entries.some(entry => entry.isEncrypted())) {
    throw new InputError('The archive has a password. Zip it again without one.')
  }
  const openEntry = promisify<yauzl.Entry, Readable>(zip.openReadStream.bind(zip))
  async function* unpack(entry: yauzl.Entry) {
    try {
      yield* await openEntry(entry)
    } catch (error) {
      throw damagedArchive(error as Error)
    }
  }
  return entries
    .filter(({ fileName }) => !/\/$|(^|\/)(__MACOSX\/|\.)/.test(fileName))
    .map(entry => ({
      name: entry.fileName,
      size: entry.uncompressedSize,
      open: async () => Readable.from(unpack(entry)),
    }))
}

const damagedArchive = (cause: Error) =>
  new InputError(`The file is a damaged or incomplete zip archive (${cause.message}).`)
