import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import { countKnownHeaders } from '../../import/columns/headers.js'
import type { FileContents, ReadContext } from '../file-contents.js'
import { peek } from './peek.js'
import { readTable, type GridRow } from './table.js'

export type Sheet = { name: string; isHidden: boolean; rows(): AsyncIterable<GridRow> }

/** Reads one sheet of a workbook in any format. */
export async function readSheets(
  format: string,
  sheets: Sheet[],
  context: ReadContext,
): Promise<FileContents> {
  if (sheets.length === 0) throw new InputError('The workbook has no sheets.')
  const chosen = await chooseSheet(sheets, scoreSheet, context)
  const source = await readTable(format, chosen.rows(), context)
  return { ...source, sheets: { names: sheets.map(({ name }) => name), chosen: chosen.name } }
}

/** A workbook often starts with a cover sheet, so the first is not always the data. */
async function scoreSheet(sheet: Sheet): Promise<number> {
  const [top, all] = await peek(sheet.rows(), 30)
  await all[Symbol.asyncIterator]().return?.()
  if (sheet.isHidden || top.length === 0) return -1
  return Math.min(3, Math.max(...top.map(row => countKnownHeaders(row.cells))))
}

/** Picks one of a workbook's sheets or an archive's files: the one asked for, else the best. */
export async function chooseSheet<Named extends { name: string }>(
  sheets: Named[],
  score: (sheet: Named) => number | Promise<number>,
  { options, notes }: ReadContext,
): Promise<Named> {
  const list = (some: Named[]) => some.map(({ name }) => quote(name)).join(', ')
  if (options.sheet !== undefined) {
    const wanted = options.sheet.toLowerCase()
    const asked = sheets.find(({ name }) => name.toLowerCase() === wanted) ?? sheets[+wanted - 1]
    if (asked) return asked
    throw new InputError(`There is no sheet ${quote(options.sheet)}. The file has ${list(sheets)}.`)
  }
  if (sheets.length === 1) return sheets[0]
  const scores: number[] = []
  for (const sheet of sheets) scores.push(await score(sheet))
  const chosen = sheets[scores.indexOf(Math.max(...scores))]
  notes.warn(
    `Only ${quote(chosen.name)} was read. The file also has ` +
      `${list(sheets.filter(sheet => sheet !== chosen))}; import each by itself (--sheet).`,
  )
  return chosen
}
