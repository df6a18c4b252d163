import { isAscii, isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { InputError } from '../../geo/input-error.js'
import { quote } from '../../geo/quote.js'
import type { InputFile, ReadContext } from '../source.js'
import { guessCodePage } from './code-page.js'

/** A decoded file. `head` is its beginning, for telling formats and delimiters apart. */
export type TextFile = { name: string; head: string; chunks(): AsyncIterable<string> }

const HEAD_BYTES = 128 * 1024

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
    name: file.name,
    head: iconv.decode(head, encoding),
    chunks: () => decodeChunks(file, encoding),
  }
}

export async function* decodeChunks(file: InputFile, encoding: string): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding)
  for await (const chunk of await file.open()) yield decoder.write(chunk)
  yield decoder.end() ?? ''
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
      `${quote(file.name)} is not a kind of file that can be imported. Use CSV, XLSX, GeoJSON, ` +
        'KML, KMZ, GPX, Linked Places or a zipped shapefile.',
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
  context.notes.warn(
    `The file is UTF-8 with damaged characters, shown as �, as in ${quote(invalid.toString())}.`,
  )
  return 'utf-8'
}

/** Reads the whole file, because its first accented letter may be in the last row. */
async function findInvalidUtf8(file: InputFile) {
  const invalid: Buffer[] = []
  let validWords = 0
  let rest: Buffer = Buffer.alloc(0)
  const inspect = (bytes: Buffer) => {
    if (validWords > 2000 && isUtf8(bytes)) return
    for (const [word] of bytes
      .toString('latin1')
      .matchAll(/[a-z]{0,20}[\x80-\xff][@-\xff]{0,999}/gi)) {
      const wordBytes = Buffer.from(`${word} `, 'latin1')
      if (isUtf8(wordBytes)) validWords++
      else if (word.length < 1000) invalid.push(wordBytes)
    }
  }
  for await (const chunk of await file.open()) {
    const bytes = Buffer.concat([rest, chunk])
    // Cutting after an ASCII byte never splits a character.
    const end = bytes.findLastIndex(byte => byte < 0x40) + 1
    if (end > 0 && !isAscii(bytes)) inspect(bytes.subarray(0, end))
    rest = bytes.subarray(end).subarray(-HEAD_BYTES)
    if (invalid.length > 2000) break
  }
  inspect(rest)
  return { invalid: Buffer.concat(invalid), hasValidAccents: validWords >= invalid.length }
}
