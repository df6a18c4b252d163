// Reads the fields that no role stands for: a project's own, and a few of the built-in lists'.
import { readMeters } from '../../../common/numbers.js'
import { wordingFor } from '../../../common/wording.js'
import type { Notation } from '../../../fields/value-type.js'
import type { RecordField, RecordType, Row } from '../../../records/record-type.js'
import type { FileRow, Json } from '../../formats/file-contents.js'
import { layoutOf } from '../../layout.js'
import { asList, asText, cellText, listItems, valueText } from '../columns/cells.js'
import { headerKey } from '../columns/headers.js'
import { fitShape, readParts } from './geometry.js'
import { readPeriodCell } from './period.js'
import type { RowCheck } from './problem.js'
import type { RowRules } from './rules.js'

export type FieldColumns = [column: string, field: RecordField][]

/** The column of someone else's file that has the key or the label of one of the project's fields. */
export function columnNamedLike(field: RecordField | undefined, columns: string[]) {
  if (!field || field.isStandard) return undefined
  const named = (name: string) =>
    columns.find(column => headerKey(column) !== '' && headerKey(column) === headerKey(name))
  return columns.includes(field.key) ? field.key : (named(field.key) ?? named(field.label))
}

export function fieldColumns(type: RecordType, columns: string[]): FieldColumns {
  return [...layoutOf(type).others.values()].flatMap((field): FieldColumns => {
    const column = field.isWritable ? columnNamedLike(field, columns) : undefined
    return column === undefined ? [] : [[column, field]]
  })
}

/** What the numbers of these columns show, for the sake of those that do not: 1,250. */
export function findDecimalMark(
  columns: FieldColumns,
  uncertainty: string | undefined,
  sample: FileRow[],
): Notation['decimalMark'] {
  const numeric = columns.filter(([, { kind }]) => kind === 'float' || kind === 'decimal')
  const names = [...numeric.map(([name]) => name), ...(uncertainty ? [uncertainty] : [])]
  const texts = sample.flatMap(({ values }) => names.map(name => valueText(values.get(name))))
  const shows = (mark: string) =>
    new RegExp(`^-?0[${mark}]|\\d[${mark}](\\d\\d?|\\d{4,})( ?[a-z]+)?$|^[${mark}]\\d`)
  return (['.', ','] as const).find(mark => texts.some(text => shows(mark).test(text)))
}

export function notationOf(rules: RowRules, isOwnFormat: boolean): Notation {
  const { frame, join, dateRules, hasTypedValues, decimalMark } = rules
  return {
    isTyped: hasTypedValues,
    decimalMark,
    text: isOwnFormat ? asText : given => cellText(given as Json).replace(/\r\n?/g, '\n'),
    token: given => valueText(given as Json),
    items: given =>
      (isOwnFormat || /^\[.*]$/s.test(String(given)) ? asList : listItems)(given as Json).map(
        cellText,
      ),
    period: text => readPeriodCell(text, dateRules),
    shape(given, kinds) {
      const parts = readParts(given as Json, frame)
      return parts.length > 0 ? fitShape(join(parts), kinds, join) : null
    },
  }
}

export const readUncertainty = (given: unknown, { token, decimalMark }: Notation): number | null =>
  readMeters(token(given), typeof given === 'number' ? '.' : decimalMark)

/** By field key, the wording of a date that was written in words. */
export function wordingIn(
  period: RecordField | undefined,
  edtf: unknown,
  text: string | undefined,
): Row | undefined {
  const wording = period?.wordingKey && wordingFor(edtf, text)
  return wording ? { [period.wordingKey!]: wording } : undefined
}

/** By field key, the values to store. A relationship's are still the ids or labels of the file. */
export function readFields(check: RowCheck, columns: FieldColumns, notation: Notation): Row {
  const fields: Row = {}
  for (const [column, field] of columns) {
    const given = check.row.values.get(column) ?? ''
    // "Unknown" and "none" are no number or date, but may be somebody's text or option.
    const isWorded = field.searchTexts !== undefined || field.kind === 'json'
    const isOption = field.options?.some(({ value, label }) =>
      [value, label].some(word => String(word).toLowerCase() === String(given).toLowerCase()),
    )
    const text = isWorded && (isOption ?? true) ? notation.text(given) : notation.token(given)
    fields[field.key] =
      text === '' ? field.blank : check.read([column], () => field.fromFile!(given, notation))
  }
  for (const [column, field] of columns) {
    if (!field.wordingKey) continue
    Object.assign(
      fields,
      wordingIn(field, fields[field.key], cellText(check.row.values.get(column))),
    )
  }
  return fields
}
