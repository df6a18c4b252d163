// A wording is no cell of the merge: it goes where its date goes, and so makes no conflict of its own
// unless it alone was edited.
import { wordingFor } from '../../../common/wording.js'
import type { RecordType, Row } from '../../../records/record-type.js'
import { wordedPeriods } from '../../../records/wordings.js'
import type { Entry } from '../entry.js'
import type { ImportRules } from '../planner.js'
import type { Match } from './matcher.js'
import type { Edit } from './merge.js'

/** The edits of a row that was made from `base`, with those of its wordings. */
export function withWordings(
  edits: Edit[],
  { columns, origin }: Entry,
  { type, states }: Match,
  base: Row,
  { isOwnFormat, overwrite }: ImportRules,
): Edit[] {
  const all = [...edits]
  for (const { period, wording } of wordedPeriods(type)) {
    const cell = wording.column
    const [theirs, current] = [columns[cell], states[0][cell] ?? null]
    if (theirs === undefined) continue
    const dated = all.findIndex(edit => edit.cell === period.column)
    if (dated >= 0) all[dated] = { ...all[dated], along: { [cell]: theirs } }
    const fits = theirs === null || wordingFor(states[0][period.column], theirs)
    if (dated >= 0 || theirs === current || !fits) continue

    // A row that names no version is taken to stem from a state that had its words, if one did.
    const known = !origin?.version && states.find(state => (state[cell] ?? null) === theirs)
    const before = (known || base)[cell] ?? null
    // A file that was imported before wordings were kept is unchanged, unless its words are asked for.
    const isEdit = before !== theirs && (before !== null || isOwnFormat || overwrite)
    if (isEdit) all.push({ cell, current, theirs, isConflict: before !== current })
  }
  return all
}

/** Whether a wording was edited into one that does not say the row's date. */
export function hasMisfitWording(type: RecordType, { columns }: Entry, base: Row): boolean {
  return wordedPeriods(type).some(({ period, wording }) => {
    const given = columns[wording.column]
    const edtf = columns[period.column] ?? base[period.column]
    return given && given !== base[wording.column] && !wordingFor(edtf, given)
  })
}
