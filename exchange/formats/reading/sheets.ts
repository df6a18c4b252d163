import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import type { ReadContext } from '../file-contents.js'

/** Picks one of a workbook's sheets or an archive's files: the one asked for, else the best. */
export async function chooseSheet<Sheet extends { name: string }>(
  sheets: Sheet[],
  score: (sheet: Sheet) => number | Promise<number>,
  { options, notes }: ReadContext,
): Promise<Sheet> {
  const list = (some: Sheet[]) => some.map(({ name }) => quote(name)).join(', ')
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
