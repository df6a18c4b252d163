import { fitsColumn, TOO_LONG } from '../../record-cells.js'
import { isFreeName } from '../../layout.js'
import type { Json } from '../../formats/file-contents.js'
import type { Entry } from '../entry.js'
import type { ImportRules } from '../planner.js'
import { editedPosition } from './edited-position.js'
import type { Match } from './matcher.js'
import { attributeKeyOf, cellsOf, findEdits, isAlike, isEqual } from './merge.js'
import type { Cells, Edit } from './merge.js'
import { fieldByKey, type RecordField, type Row } from '../../../records/record-type.js'
import { withMissingEnd } from './missing-end.js'
import { withWordings } from './wordings.js'

/** What a row changes, and the state of its record that it was made from. */
export type Comparison = {
  base: Row
  edits: Edit[]
  /** The record has changed since in a way that the row does not know of. */
  isOutdated: boolean
}

/** Most rows of a file that is imported again are exactly their records, and need no merge. */
export function repeats(
  { origin, columns, related }: Entry,
  { type, states: [current] }: Match,
): boolean {
  // "Unchanged" would confirm a guess at a value that the caller may not read.
  if (origin || related || type.fields.some(field => field.isGuarded || !field.isReadable))
    return false
  for (const column in columns) {
    if (columns[column] !== undefined && columns[column] !== current[column]) return false
  }
  return true
}

/** The states that a row may have been made from: the one that it names, or else any. */
export function possibleBases({ origin }: Entry, { states }: Match): Row[] {
  const named = states.find(({ version }) => version === origin?.version)
  if (named) return [named]
  // A version that is yet to come was exported from another copy of the collection.
  return (origin?.version ?? 0) > Number(states[0].version) ? [states[0]] : states
}

/**
 * Compares a row with the state that it differs from least, and of several such with the newest.
 * `given` is the row by stored column. Undefined when its two positions disagree.
 */
export function compare(
  entry: Entry,
  given: Row,
  match: Match,
  rules: ImportRules,
): Comparison | undefined {
  const isSame = rules.isExact ? isEqual : isAlike
  const current = cellsOf(match.type, match.states[0])
  let best: (Comparison & { distance: number }) | undefined
  for (const state of possibleBases(entry, match)) {
    const base = state === match.states[0] ? current : cellsOf(match.type, state)
    const theirs = theirCells(entry, given, { match, state, base }, rules)
    if (!theirs) continue
    for (const key of entry.origin?.withheld ?? [])
      restoreWithheld(fieldByKey(match.type, key), theirs, base)
    const edits = findEdits({ base, theirs, current }, isSame)
    const distance = (base === current ? edits : findEdits({ base, theirs, current: base }, isSame))
      .length
    const isNews = (cell: string) =>
      !isEqual(base.get(cell), current.get(cell)) &&
      !(theirs.has(cell) && isSame(current.get(cell), theirs.get(cell)))
    const isOutdated = base !== current && [...base.keys(), ...current.keys()].some(isNews)
    if (!best || distance < best.distance) best = { base: state, edits, isOutdated, distance }
    if (distance === 0) break
  }
  return best && { ...best, edits: withWordings(best.edits, entry, match, best.base, rules) }
}

/** What an export left out was not removed by whoever edited it. */
function restoreWithheld(field: RecordField | undefined, theirs: Cells, base: Cells): void {
  if (!field || !theirs.has(field.column)) return
  const [given, before] = [theirs.get(field.column), base.get(field.column)]
  if (!given) theirs.delete(field.column)
  else if (field.relation?.isMany)
    theirs.set(field.column, [...new Set([given, before ?? []].flat())].sort())
}

function theirCells(
  { origin }: Entry,
  given: Row,
  { match, state, base }: { match: Match; state: Row; base: Cells },
  { isOwnFormat, fileColumns, hasTypedValues, missingEnd }: ImportRules,
): Cells | undefined {
  const theirs = cellsOf(match.type, given)
  for (const [cell, value] of theirs) {
    if (value === TOO_LONG) theirs.set(cell, base.get(cell) ?? null)
  }

  const period = match.type.period?.column
  if (missingEnd && period && theirs.has(period))
    theirs.set(
      period,
      withMissingEnd(theirs.get(period) as string | null, state[period], missingEnd),
    )

  // An attribute was removed if the place where the file would have it is there, and empty.
  for (const [cell, value] of base) {
    const key = attributeKeyOf(cell)
    if (key === undefined || theirs.has(cell)) continue
    const hasColumn =
      !isOwnFormat ||
      (hasTypedValues ? isFreeName(match.type, key) : fitsColumn(match.type, key, value as Json))
    if (origin?.withheld?.includes('attributes')) continue
    if (hasColumn ? fileColumns.has(key) : origin?.hasOtherAttributes) theirs.set(cell, null)
  }

  // A list without a point field keeps even a point as its shape, which the row has given already.
  const isPointAsShape = !match.type.point && match.type.drawnAs === 'points'
  if (!origin?.position || isPointAsShape) return theirs
  const columns = { point: match.type.point?.column, shape: match.type.shape?.column }
  const stored = (column = '') => (state[column] ?? null) as string | null
  const position = editedPosition(origin.position, {
    point: stored(columns.point),
    shape: stored(columns.shape),
  })
  if (!position) return undefined
  for (const part of ['point', 'shape'] as const) {
    if (!match.type[part]?.isWritable) continue
    if (position[part] === undefined) theirs.delete(columns[part]!)
    else theirs.set(columns[part]!, position[part])
  }
  return theirs
}
