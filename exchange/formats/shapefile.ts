import { isAscii, isUtf8 } from 'node:buffer'
import { setImmediate } from 'node:timers/promises'
import iconv from 'iconv-lite'
import { parseShp } from 'shpjs'
import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import { checkLimit } from '../limits.js'
import { dbfCodePage } from './reading/code-page.js'
import { announceCodePage, knownEncoding, readBytes } from './reading/text.js'
import type { InputFile, Json, ReadContext, FileContents, FileRow } from './file-contents.js'

const SHP_HEADER_BYTES = 100

export async function readShapefile(
  main: InputFile,
  entries: InputFile[],
  context: ReadContext,
): Promise<FileContents> {
  const companion = async (extension: string) => {
    const wanted = main.name.toLowerCase().replace(/shp$/, extension)
    const entry = entries.find(({ name }) => name.toLowerCase() === wanted)
    return entry && readBytes(entry)
  }
  const damaged = () =>
    new InputError(`The shapefile ${quote(main.name)} is damaged or incomplete.`)
  const shp = await readBytes(main)
  if (shp.length < SHP_HEADER_BYTES || shp.readInt32BE(0) !== 9994) throw damaged()
  const dbf = await companion('dbf')
  if (!dbf) context.notes.warn('The archive has no .dbf file, so the shapes have no names.')
  const table = dbf && openDbf(dbf, (await companion('cpg'))?.toString().trim(), context)

  async function* rows(): AsyncGenerator<FileRow> {
    const header = shp.subarray(0, SHP_HEADER_BYTES)
    const length = shp.readUInt32BE(24) * 2
    if (length > shp.length) throw damaged()
    // shpjs is given one shape at a time, so that a large file neither fills memory nor blocks.
    for (let start = SHP_HEADER_BYTES, number = 1; start + 8 <= length; number++) {
      const end = start + 8 + shp.readUInt32BE(start + 4) * 2
      let geometry: Json
      try {
        geometry = parseShp(Buffer.concat([header, shp.subarray(start, end)]))[0] as Json
      } catch {
        throw damaged()
      }
      if (end > length) throw damaged()
      start = end
      const values = table ? table.readRow(number - 1) : new Map()
      if (values) yield { number, values, geometry }
      if (number % 500 === 0) await setImmediate()
    }
  }
  const crs = (await companion('prj'))?.toString().trim() || undefined
  return { format: 'Shapefile', kind: 'features', crs, rows: rows() }
}

/** Read here because shpjs revives deleted rows, and turns blank flags and dates into values. */
function openDbf(dbf: Buffer, codePage: string | undefined, context: ReadContext) {
  const damaged = () => new InputError('The shapefile’s .dbf table is damaged or incomplete.')
  if (dbf.length < 32) throw damaged()
  const [count, headerBytes, rowBytes] = [
    dbf.readUInt32LE(4),
    dbf.readUInt16LE(8),
    dbf.readUInt16LE(10),
  ]
  checkLimit('rows', count)
  if (headerBytes + count * rowBytes > dbf.length) throw damaged()

  const declared = codePage
    ?.replace(/^(ansi |oem )/i, '')
    .replace(/^8859-?/, 'iso-8859-')
    .replace(/^65001$/, 'utf-8')
  const body = dbf.subarray(headerBytes)
  const accented = () =>
    body.toString('latin1', 0, 20_000_000).match(/\w{0,20}[\x80-\xff]\S{0,40} ?/g) ?? []
  const encoding =
    knownEncoding(context.options.encoding) ??
    (declared && iconv.encodingExists(declared) ? declared : undefined) ??
    // Programs that write UTF-8 often leave an old language id in place.
    (isAscii(body) || !isUtf8(body) ? dbfCodePage(dbf[29]) : undefined) ??
    (isUtf8(body)
      ? 'utf-8'
      : announceCodePage(Buffer.from(accented().slice(0, 2000).join(' '), 'latin1'), context))
  const decode = (start: number, length: number) =>
    iconv
      .decode(dbf.subarray(start, start + length), encoding)
      .split('\0')[0]
      .trim()

  const fields: { name: string; type: string; offset: number; length: number }[] = []
  for (let at = 32, offset = 1; at + 32 <= headerBytes && dbf[at] !== 0x0d; at += 32) {
    fields.push({
      name: decode(at, 11),
      type: String.fromCharCode(dbf[at + 11]),
      offset,
      length: dbf[at + 16],
    })
    offset += dbf[at + 16]
  }
  return {
    /** Null for a row that is marked as deleted. */
    readRow(index: number): Map<string, Json> | null {
      if (index >= count) throw damaged()
      const start = headerBytes + index * rowBytes
      if (dbf[start] === 0x2a) return null
      return new Map(
        fields.map(({ name, type, offset, length }) => [
          name,
          dbfValue(type, decode(start + offset, length)),
        ]),
      )
    },
  }
}

function dbfValue(type: string, text: string): Json {
  if (text === '') return null
  if (type === 'L') return text === '?' ? null : /[ty]/i.test(text)
  if (type === 'D')
    return /^0+$/.test(text) ? null : text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
  if (type !== 'N' && type !== 'F') return text
  if (text.startsWith('*')) return null
  return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? Number(text) : text
}
