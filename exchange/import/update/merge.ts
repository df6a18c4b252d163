// A three-way merge of stored rows: as it was exported (`base`), as the file has it (`theirs`) and
// as it is now (`current`). It knows no field by name.
import type { RecordField, RecordType, Row } from '../../../records/record-type.js'
import { valueOf } from '../../../records/rows.js'

/** A row's values by column, with an entry for each attribute. An empty cell holds null. */
export type Cells = Map<string, unknown>

/** A cell that the person changed, and that does not hold their value yet. */
export type Edit = {
  cell: string
  current: unknown
  theirs: unknown
  /** The record's own value has changed too. */
  isConflict: boolean
  /** Columns that change if this cell does. */
  along?: Row
}

/** Whether a value that came back in a file is the one that was written to it. */
export type Sameness = (stored: unknown, given: unknown) => boolean

const ATTRIBUTES = 'attributes'

export const attributeCell = (key: string): string => `${ATTRIBUTES}.${key}`

export const attributeKeyOf = (cell: string): string | undefined =>
  cell.startsWith(`${ATTRIBUTES}.`) ? cell.slice(ATTRIBUTES.length + 1) : undefined

export const fieldOfCell = (type: RecordType, cell: string): RecordField =>
  type.fields.find(({ column }) => column === cell.split('.', 1)[0])!

const attributesOf = (row: Row): [string, unknown][] =>
  row[ATTRIBUTES] ? Object.entries(JSON.parse(String(row[ATTRIBUTES]))) : []

/** Undefined columns give no cell. */
export function cellsOf(type: RecordType, row: Row): Cells {
  const cells: Cells = new Map()
  for (const field of type.fields) {
    const stored = row[field.column]
    if (field.column === ATTRIBUTES || field.kind === 'wording' || stored === undefined) continue
    // A time or a decimal has one form in Prisma's rows, and another in history and in files.
    const value = field.fromFile && !field.derive ? valueOf(field, stored) : stored
    const isEmpty = field.kind !== 'json' && Array.isArray(value) && value.length === 0
    cells.set(field.column, isEmpty ? null : value)
  }
  for (const [key, value] of attributesOf(row)) cells.set(attributeCell(key), value)
  return cells
}

/** A cell that `theirs` lacks, or holds as it was in `base`, is never an edit. */
export function findEdits(
  { base, theirs, current }: Record<'base' | 'theirs' | 'current', Cells>,
  isSame: Sameness,
): Edit[] {
  const edits: Edit[] = []
  for (const [cell, given] of theirs) {
    const [before, now] = [base.get(cell) ?? null, current.get(cell) ?? null]
    if (isSame(before, given) || isSame(now, given)) continue
    edits.push({ cell, current: now, theirs: given, isConflict: !isEqual(before, now) })
  }
  return edits
}

/** The columns that these edits change. */
export function editedColumns(type: RecordType, row: Row, edits: Edit[]): Row {
  const edited: Row = {}
  let attributes: Map<string, unknown> | undefined
  for (const { cell, theirs, along } of edits) {
    Object.assign(edited, along)
    const key = attributeKeyOf(cell)
    if (key === undefined) edited[cell] = theirs ?? fieldOfCell(type, cell).blank ?? null
    else if (theirs === null) (attributes ??= new Map(attributesOf(row))).delete(key)
    else (attributes ??= new Map(attributesOf(row))).set(key, theirs)
  }
  if (attributes)
    edited[ATTRIBUTES] = attributes.size > 0 ? JSON.stringify(Object.fromEntries(attributes)) : null
  return edited
}

/** Compares in depth, and whatever the order of keys. `plain` is applied to each single value. */
function sameness(plain: (value: unknown) => unknown): Sameness {
  return function isSame(stored, given): boolean {
    if (stored === given) return true
    // A spreadsheet keeps fifteen digits.
    if (typeof stored === 'number' && typeof given === 'number' && !Number.isInteger(stored))
      return stored.toPrecision(15) === given.toPrecision(15)
    const [a, b] = [plain(stored ?? ''), plain(given ?? '')]
    if (typeof a !== 'object' || typeof b !== 'object') return a === b
    const [left, right] = [new Map(Object.entries(a!)), new Map(Object.entries(b!))]
    return (
      Array.isArray(a) === Array.isArray(b) &&
      left.size === right.size &&
      [...left].every(([key, value]) => right.has(key) && isSame(value, right.get(key)))
    )
  }
}

/** Editors and spreadsheets rewrite the line ends of a whole file, so those are no edit. */
export const isEqual = sameness(value =>
  typeof value === 'string' ? value.replace(/\r\n?/g, '\n') : value,
)

/** For XML, which holds no control characters and is careless of blank lines and outer spaces. */
export const isAlike = sameness(value => {
  if (typeof value === 'object') return value
  const text = String(value)
  try {
    if (/^[[{]/.test(text)) return JSON.parse(text)
  } catch {
    // Text that only starts like JSON.
  }
  return text
    .replace(/\r\n?/g, '\n')
    .replace(/(?![\t\n])\p{Cc}|[\ufffe\uffff]/gu, '')
    .replace(/\n\s*\n/g, '\n\n')
    .trim()
})
