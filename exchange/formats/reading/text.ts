import { isAscii, isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import type { InputFile, ReadContext } from '../file-contents.js'
import { guessCodePage } from './code-page.js'

/** A decoded file. `head` is its beginning, for telling formats and delimiters apart. */
export type TextFile = { size: number; head: string; chunks(): AsyncIterable<string> }

const HEAD_BYTES = 128 * 1024
const ENOUGH_WORDS = 500

/** UTF-8 into which rows from an older file have been pasted. */
const MIXED = 'utf-8 with windows-1252'

const byteOrderMarks = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
]

export async function readBytes(file: InputFile, atMost = Infinity): Promise<Buffer> {
  const chunks: Buffer[] = []
  let length = 0
  for await (const chunk of await file.open()) {
    chunks.push(chunk)
    if ((length += chunk.length) >= atMost) break
  }
  return Buffer.concat(chunks, Math.min(length, atMost))
}

export async function openText(file: InputFile, context: ReadContext): Promise<TextFile> {
  const head = await readBytes(file, HEAD_BYTES)
  const encoding =
    markedEncoding(head) ??
    knownEncoding(context.options.encoding) ??
    (await findEncoding(file, head, context))
  return {
    size: file.size,
    head: iconv.decode(head, encoding === MIXED ? 'utf-8' : encoding),
    chunks: () => decodeChunks(file, encoding),
  }
}

export async function* decodeChunks(file: InputFile, encoding: string): AsyncGenerator<string> {
  if (encoding === MIXED) return yield* decodeMixed(file)
  const decoder = iconv.getDecoder(encoding)
  for await (const chunk of await file.open()) yield decoder.write(chunk)
  yield decoder.end() ?? ''
}

async function* decodeMixed(file: InputFile): AsyncGenerator<string> {
  const character =
    /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g
  for await (const bytes of wholeWords(file)) {
    yield bytes
      .toString('latin1')
      .replace(character, found =>
        iconv.decode(Buffer.from(found, 'latin1'), found.length > 1 ? 'utf-8' : 'windows-1252'),
      )
  }
}

/** Chunks that end after a space, digit or mark, and so never inside a character. */
async function* wholeWords(file: InputFile): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0)
  for await (const chunk of await file.open()) {
    const bytes = Buffer.concat([rest, chunk])
    const end = bytes.findLastIndex(byte => byte < 0x40) + 1 || bytes.length
    yield bytes.subarray(0, end)
    rest = bytes.subarray(end)
  }
  yield rest
}

export function knownEncoding(name: string | undefined): string | undefined {
  if (name === undefined || iconv.encodingExists(name)) return name
  throw new InputError(`${quote(name)} is not a known encoding. Try utf-8 or windows-1252.`)
}

/** Guesses the code page of text that is not Unicode, and shows the user what the guess gives. */
export function announceCodePage(sample: Buffer, { notes }: ReadContext): string {
  const encoding = guessCodePage(sample)
  const words = iconv.decode(sample, encoding).match(/\p{L}{0,20}[^\0-\x7f]\p{L}{0,20}/gu) ?? []
  notes.warn(
    `The file is not Unicode, and was read as ${encoding}. If ` +
      `${quote([...new Set(words)].slice(0, 4).join(', '))} looks wrong, name the encoding (--encoding).`,
  )
  return encoding
}

function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4)
  const marked = byteOrderMarks.find(([mark]) => start.startsWith(mark))
  if (marked) return marked[1]
  // Without a mark, UTF-16 shows in the zero half of every digit and delimiter.
  const zeros = [0, 0]
  head.forEach((byte, at) => byte === 0 && zeros[at % 2]++)
  const [even, odd] = zeros
  if (Math.max(even, odd) < head.length / 10 || Math.min(even, odd) > Math.max(even, odd) / 4)
    return
  return odd > even ? 'utf-16le' : 'utf-16be'
}

async function findEncoding(file: InputFile, head: Buffer, context: ReadContext): Promise<string> {
  if (head.filter(byte => byte < 9).length > Math.max(2, head.length / 100)) {
    throw new InputError(
      `${quote(file.name)} is not a kind of file that can be imported. Use CSV, XLSX, XLS, ODS, ` +
        'GeoJSON, GeoPackage, KML, KMZ, GPX, Linked Places or a zipped shapefile.',
    )
  }
  const { invalid, hasValidAccents } = await findInvalidUtf8(file)
  if (invalid.length === 0) return 'utf-8'
  const declared = /^\s*<\?xml[^>]+encoding=["']([\w-]+)/.exec(head.toString('latin1', 0, 200))?.[1]
  if (declared && !/^utf/i.test(declared) && iconv.encodingExists(declared)) {
    // Files that declare Latin-1 are nearly always in its Windows superset.
    return /^iso-8859-1$/i.test(declared) ? 'windows-1252' : declared
  }
  if (!hasValidAccents) return announceCodePage(invalid, context)
  const example = quote(iconv.decode(invalid, 'windows-1252').trim())
  context.notes.warn(
    `Parts of this UTF-8 file are in another encoding. They were read as ${example}.`,
  )
  return MIXED
}

/** Reads the whole file, because its first accented letter may be in the last row. */
async function findInvalidUtf8(file: InputFile) {
  const invalid: Buffer[] = []
  let validWords = 0
  for await (const bytes of wholeWords(file)) {
    if (isAscii(bytes) || (validWords > ENOUGH_WORDS && isUtf8(bytes))) continue
    for (const [word] of bytes.toString('latin1').matchAll(/[@-\xff]+/g)) {
      if (!/[\x80-\xff]/.test(word)) continue
      const wordBytes = Buffer.from(`${word} `, 'latin1')
      if (isUtf8(wordBytes)) validWords++
      else invalid.push(wordBytes)
    }
    if (invalid.length > ENOUGH_WORDS) break
  }
  return { invalid: Buffer.concat(invalid), hasValidAccents: validWords >= invalid.length }
}
