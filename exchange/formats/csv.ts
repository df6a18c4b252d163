import { parse as parseStream, type Options } from 'csv-parse'
import { parse } from 'csv-parse/sync'
import { pipeline, Readable } from 'node:stream'
import { InputError } from '../../errors/input-error.js'
import { writeDegrees } from '../../geo/position.js'
import { countKnownHeaders } from '../import/columns/headers.js'
import type { ExportJob } from '../export/export-job.js'
import { checkLimit, limitError, limits } from '../limits.js'
import { refuseBibliographyText } from './bibliography.js'
import { readTable, type GridRow } from './reading/table.js'
import type { TextFile } from './reading/text.js'
import { recordCells, tableColumns, type Cell } from '../record-cells.js'
import { OWN_FORMAT_COLUMN } from '../layout.js'
import type { ReadContext, FileContents } from './file-contents.js'

const ROOM_FOR_HEADER = 1
const DELIMITERS = ['\t', ';', ',', '|', '#', '~', '^', ' ']

const dialect = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  // Seconds of arc are written with a quote mark, in the middle of an unquoted cell.
  relax_quotes: true,
  max_record_size: limits.rowCharacters,
})

export async function readCsv(text: TextFile, context: ReadContext): Promise<FileContents> {
  refuseBibliographyText(text.head)
  await refuseTooManyRows(text)
  const declared = /^"?sep=(.)"?\s*[\r\n]/i.exec(text.head)?.[1]
  const delimiter = context.options.delimiter ?? declared ?? findDelimiter(text.head)
  const isOwn = /^[^\r\n]*/.exec(text.head)![0].includes(OWN_FORMAT_COLUMN)
  const rows = readRows(text, delimiter, { isOwn, skipsFirst: declared !== undefined })
  return readTable(delimiter === '\t' ? 'TSV' : 'CSV', rows, context)
}

/** Counting lines takes a second, where reading up to the limit would take a minute. */
async function refuseTooManyRows({ head, size, chunks }: TextFile): Promise<void> {
  const estimate = (head.split(/[\r\n]+/).length * size) / head.length
  if (estimate < limits.rows / 2) return
  let [count, isQuoted] = [0, false]
  for await (const chunk of chunks()) {
    for (const [mark] of chunk.matchAll(/"|[^\s,;"][\r\n]|(?<=")[\r\n]/g)) {
      if (mark === '"') isQuoted = !isQuoted
      else if (!isQuoted) count++
    }
    checkLimit('rows', count - ROOM_FOR_HEADER)
  }
}

/** The one that reveals most known headings, and then the one that gives rows of equal width. */
export function findDelimiter(head: string): string {
  const scores = DELIMITERS.map(delimiter => {
    if (!head.includes(delimiter)) return 0
    const options = { ...dialect(delimiter), skip_records_with_error: true, to: 60 }
    const rows = parse(head, options).filter(row => row.join('').trim() !== '')
    const widths = rows.map(row => row.length)
    const share = (width: number) => widths.filter(other => other === width).length / rows.length
    const headings = rows.map(row =>
      row.length > 1 ? countKnownHeaders(row) * Math.min(1, 4 * share(row.length)) : 0,
    )
    const evenness = Math.max(0, ...widths.filter(width => width > 1).map(share))
    const score = Math.max(0, ...headings) + evenness
    // Any title splits at its spaces, so they count only when nothing else explains the rows.
    return delimiter === ' ' && (evenness < 1 || score < 3) ? 0 : score
  })
  if (Math.max(...scores.slice(0, -1)) >= 2) scores.pop()
  const best = Math.max(...scores)
  const firstLine = /[^\r\n]*/.exec(head.trimStart())![0]
  const isOneColumn = countKnownHeaders([firstLine]) === 1 && /^[\p{L} _"]+$/u.test(firstLine)
  return best < 0.5 || (isOneColumn && best < 2) ? '\t' : DELIMITERS[scores.indexOf(best)]
}

async function* readRows(
  text: TextFile,
  delimiter: string,
  { isOwn, skipsFirst }: { isOwn: boolean; skipsFirst: boolean },
): AsyncGenerator<GridRow> {
  const parser = parseStream({ ...dialect(delimiter), ltrim: !isOwn && delimiter.trim() !== '' })
  pipeline(Readable.from(text.chunks()), parser, () => {}) // errors surface in the loop below
  let [number, width] = [0, 0]
  try {
    for await (const cells of parser as AsyncIterable<string[]>) {
      if (++number === 1 && skipsFirst) continue
      width = Math.max(width, cells.length)
      const hasOpenQuote =
        !isOwn && cells.some((cell, at) => swallowsRows(cell, delimiter, width - at))
      const fault = hasOpenQuote
        ? 'A quote mark opens a cell and is never closed, so the rows below ran into this one.'
        : undefined
      yield { number, cells: cells.map(unguard), fault }
    }
  } catch (error) {
    const { code, records } = error as { code?: string; records: number }
    if (code === 'CSV_MAX_RECORD_SIZE') throw limitError('rowCharacters')
    if (!code?.startsWith('CSV_')) throw error
    throw new InputError(`Row ${records + 1} has a quote mark that is not closed, or is misplaced.`)
  }
}

/** The parser keeps the quote of a cell that closed badly; its first line is then a whole row. */
const swallowsRows = (cell: string, delimiter: string, cellsLeft: number) =>
  cell.startsWith('"') &&
  /[\r\n]/.test(cell) &&
  cell.split(/[\r\n]/, 1)[0].split(delimiter).length === cellsLeft

const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/
const NEGATIVE_NUMBER = /^-\d+([.,]\d+)?$/

/** An apostrophe keeps a spreadsheet from running a cell; `unguard` takes exactly that one off. */
const guard = (text: string) =>
  FORMULA.test(text) && !NEGATIVE_NUMBER.test(text) ? `'${text}` : text
const unguard = (text: string) => (text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text)

export function csvLine(cells: Cell[]): string {
  const written = cells.map(cell => {
    if (typeof cell === 'number') return Math.abs(cell) < 1e-6 ? writeDegrees(cell) : String(cell)
    const text = guard(cell)
    // Semicolons and tabs are quoted too: some locales split at them, which would start a new cell.
    return /[",;\t\r\n]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text
  })
  return `${written.join(',')}\r\n`
}

/** Excel takes a file for UTF-8 only when it starts with this. */
export const BYTE_ORDER_MARK = '\ufeff'

export async function* writeCsv({ type, records }: ExportJob): AsyncGenerator<string> {
  const columns = await tableColumns(type, records())
  const known = new Set(columns)
  yield BYTE_ORDER_MARK + csvLine(columns)
  for await (const record of records()) {
    const cells = recordCells(record, key => known.has(key))
    yield csvLine(columns.map(column => cells.get(column) ?? ''))
  }
}
