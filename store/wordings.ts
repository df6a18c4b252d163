// How a record's periods get their wording fields, and what a mutation stores in them.
import { parseTypedPeriod } from '../chrono/index.js'
import { wordingFor } from '../common/wording.js'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { isPeriod } from '../fields/period/index.js'
import { periodWording } from '../fields/period/wording.js'
import type { Row, TrackedType } from '../records/record-type.js'
import { type WordedPeriod, wordedPeriods } from '../records/wordings.js'
import type { List } from './tracked-list.js'

/**
 * `whenWording` for `when`, and so for each period of `declared`. For a list of the release those
 * are the release's own, since its migrations make the columns.
 */
export function wordingFields(declared: List['fields'], own: List['fields']): List['fields'] {
  const keys = Object.keys(declared).filter(key => isPeriod(declared[key]))
  return Object.fromEntries(keys.map(key => [`${key}Wording`, periodWording(key, own[key])]))
}

type Mutation = { item?: Row; inputData?: Row; resolvedData?: Row }

/** The words that came with the date, or else those that it had, for as long as they fit it. */
export function resolveWordings(type: TrackedType, mutation: Mutation): Row {
  const resolved: Row = {}
  for (const worded of wordedPeriods(type)) {
    const { edtf, given, stored } = readMutation(worded, mutation)
    const date = mutation.inputData?.[worded.period.key]
    const text =
      given !== undefined && given !== stored ? given : date && date !== edtf ? date : stored
    resolved[worded.wording.key] = wordingFor(edtf, text) ?? wordingFor(edtf, date) ?? null
  }
  return resolved
}

/** A new wording must say the date. The stored one may be sent back beside a changed date. */
export function findWordingFaults(type: TrackedType, mutation: Mutation): string[] {
  return wordedPeriods(type).flatMap(worded => {
    const { edtf, given, stored } = readMutation(worded, mutation)
    if (typeof given !== 'string' || !given.trim() || given === stored || says(given, edtf))
      return []
    return `${quote(given)} is not the date in ${worded.period.key}. To change the date, send the words as ${worded.period.key}.`
  })
}

function readMutation(
  { period, wording }: WordedPeriod,
  { item, inputData, resolvedData }: Mutation,
) {
  // A project's hook may have put plain text in place of the columns.
  const resolved = resolvedData?.[period.key] as Row | string | null | undefined
  const text = resolved && typeof resolved === 'object' ? resolved.text : resolved
  return {
    edtf: text === undefined ? item?.[period.column] : text,
    given: inputData?.[wording.key],
    stored: item?.[wording.column],
  }
}

function says(text: string, edtf: unknown): boolean {
  try {
    return parseTypedPeriod(text).edtf === edtf
  } catch (error) {
    if (error instanceof InputError) return false
    throw error
  }
}
