import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import { countKnownHeaders, headerKey } from '../../import/columns/headers.js'
import { checkLimit } from '../../limits.js'
import type { Notes } from '../../notes.js'
import type { ReadContext, FileContents, FileRow } from '../file-contents.js'
import { peek } from './peek.js'

/** A line of a CSV file or a row of a sheet. */
export type GridRow = { number: number; cells: string[]; fault?: string }

const HEADER_SEARCH_ROWS = 50
const NUMBER = /^[-−+]?\d+([.,]\d+)?$/
const UNIT = /^([([].*[)\]]|°.?|deg(rees?)?( ?[nsew])?|decimal degrees|dd|dms|k?m|years?|text|-)$/i
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|totale|somme|suma)\s*:?$/i
const FOOTNOTE = /^(#\s|\*|(sources?|notes?|quelle|anmerkung|fuente|fonte|nota)\s*:)/i

const filled = ({ cells }: GridRow) => cells.filter(cell => cell.trim() !== '')

/** Turns a grid as people keep it, with titles, gaps and footnotes, into a header and rows. */
export async function readTable(
  format: string,
  grid: AsyncIterable<GridRow>,
  { options, notes }: ReadContext,
): Promise<FileContents> {
  const [top, all] = await peek(grid, Math.max(options.headerRow ?? 0, HEADER_SEARCH_ROWS) + 150)
  const rows = top.filter(row => filled(row).length > 0)
  if (rows.length === 0) throw new InputError('The file is empty.')
  const header =
    options.headerRow === undefined
      ? findHeader(rows)
      : rows.find(({ number }) => number === options.headerRow)
  if (options.headerRow && !header) {
    throw new InputError(`Row ${options.headerRow} is empty, so it cannot be the header.`)
  }
  if (!header) notes.say('The table has no header, so its columns are numbered (--header-row).')
  else if (header !== rows[0]) notes.say(`The header is row ${header.number} (--header-row).`)

  const headings = header ? headingsOf(header, rows[rows.indexOf(header) - 1]) : []
  // A sheet's cells cannot slip sideways as those of a text file can, so all of them are columns.
  const isRagged = !header || /^(XLSX?|ODS)$/.test(format)
  const width = Math.max(headings.length, ...(isRagged ? rows.map(row => row.cells.length) : []))
  checkLimit('columns', width)
  const columns = nameColumns(headings, width)
  const sourceColumn = columns.find(name => headerKey(name) === 'titlesource')
  return {
    format: sourceColumn ? `${format} (LP-TSV)` : format,
    kind: 'table',
    columns,
    years: sourceColumn ? 'historical' : undefined,
    rows: readBody(all, { header, columns, isRagged, sourceColumn }, notes),
  }
}

/** The row that names most known columns, else the first that is as wide as the data. */
export function findHeader(rows: GridRow[]): GridRow | undefined {
  const widths = rows.map(row => filled(row).length).sort((a, b) => a - b)
  const usualWidth = widths[Math.floor(widths.length / 2)]
  const candidates = rows.slice(0, HEADER_SEARCH_ROWS).filter(row => !isRule(row))
  const scores = candidates.map(row =>
    filled(row).length * 2 > usualWidth && !hasMeasurements(row) ? countKnownHeaders(row.cells) : 0,
  )
  const best = Math.max(0, ...scores)
  const firstWide = candidates.find(row => filled(row).length > usualWidth * 0.6)
  if (best >= 2) {
    const at = scores.indexOf(best)
    // The lower half of a header of two rows fills the gaps of the upper.
    const isUpperHalf =
      scores[at + 1] >= 2 &&
      scores[at + 1] * 2 > filled(candidates[at + 1]).length &&
      candidates[at].cells.some(
        (cell, column) => !cell.trim() && candidates[at + 1].cells[column]?.trim(),
      )
    return candidates[isUpperHalf ? at + 1 : at]
  }
  const firstData = candidates.findIndex(hasMeasurements)
  if (best === 1 && scores.indexOf(1) === firstData - 1) return candidates[firstData - 1]
  return firstWide && !hasMeasurements(firstWide) ? firstWide : undefined
}

/** Years may head columns, but decimals and angles never do. */
const hasMeasurements = ({ cells }: GridRow) =>
  cells.some(cell => /^\s*([NSEW]\s?|POINT\s?\()?[-−+]?\d+([.,]\d|°)/.test(cell))

const isRule = ({ cells }: GridRow) =>
  cells.every(cell => /^[\s\-=_:+|]*$/.test(cell)) || /^```\w*$/.test(cells[0])

/** In a header of two rows, a heading that spans both stands in the upper one. */
function headingsOf(header: GridRow, above: GridRow | undefined): string[] {
  const isTwoRows = above?.number === header.number - 1 && filled(above).length > 1
  return header.cells.map((cell, at) => cell.trim() || (isTwoRows && above.cells[at]) || '')
}

function nameColumns(headings: string[], width: number): string[] {
  const names = new Set<string>()
  for (let at = 0; at < width; at++) {
    const heading = headings[at]?.replace(/\0/g, '').replace(/\s+/g, ' ').trim() || unnamed(at)
    let name = heading
    for (let copy = 2; names.has(name); copy++) name = `${heading} (${copy})`
    names.add(name)
  }
  return [...names]
}

const unnamed = (at: number) => `Column ${at + 1}`

type Layout = { header?: GridRow; columns: string[]; isRagged: boolean; sourceColumn?: string }

async function* readBody(
  grid: AsyncIterable<GridRow>,
  { header, columns, isRagged, sourceColumn }: Layout,
  notes: Notes,
): AsyncGenerator<FileRow> {
  let previous = header?.number ?? 0
  let isBelowData = false
  for await (const row of grid) {
    if (row.number <= (header?.number ?? 0) || isRule(row)) continue
    const cells = row.cells.map(cell => cell.trim()).filter(Boolean)
    const values = new Map<string, string>()
    row.cells.forEach((cell, at) => cell !== '' && values.set(columns[at] ?? unnamed(at), cell))

    // The LP-TSV template keeps its instructions under the data, and every real row has a source.
    isBelowData =
      sourceColumn !== undefined &&
      (isBelowData || row.number > previous + 1) &&
      !values.has(sourceColumn) &&
      !values.has(columns[0])
    previous = row.number
    const isAside =
      isBelowData ||
      (TOTAL.test(cells[0]) && cells.slice(1).every(cell => /^[-\d.,\s]+$/.test(cell))) ||
      (cells.length === 1 && columns.length > 1 && FOOTNOTE.test(cells[0])) ||
      (header?.number === row.number - 1 && isUnitsRow(cells)) ||
      (header?.cells.every((cell, at) => cell === row.cells[at]) && columns.length > 1)
    if (isAside) {
      notes.warnAt(row.number, 'left out as a note, total or heading rather than a record.')
      continue
    }
    const surplus = isRagged ? undefined : row.cells.slice(columns.length).find(cell => cell.trim())
    const surplusFault =
      surplus &&
      `The row has more cells than the header's ${columns.length}, such as ${quote(surplus)}. ` +
        'Put quotes round any value that holds the delimiter, or give the column a heading.'
    yield { number: row.number, values, fault: row.fault ?? surplusFault }
  }
}

const isUnitsRow = (cells: string[]) =>
  !cells.some(cell => NUMBER.test(cell)) &&
  cells.filter(cell => UNIT.test(cell)).length > Math.max(1, cells.length / 2)
