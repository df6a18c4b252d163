import { isDeepStrictEqual } from 'node:util'
import {
  isoDate,
  lastDayOf,
  LONGEST_PERIOD,
  OPEN_START,
  spansOf,
  yearOf,
} from '../../../chrono/index.js'
import { wordingFor } from '../../../common/wording.js'
import { isBlankDate } from '../../import/rows/period.js'
import { isJsonObject, type Json, type JsonObject } from '../file-contents.js'
import { member, objects } from './json.js'

/** The schema has no year after 9999, and no day before -9999. */
const LAST_DAY = lastDayOf(9999)
const writeDay = (day: number, usualEnding: RegExp) =>
  yearOf(day) < -9999 ? String(yearOf(day)) : isoDate(day).replace(usualEnding, '')

function toTimespans(edtf: string): JsonObject[] {
  return spansOf(edtf).map(({ earliest, latest }) => {
    const start = earliest !== OPEN_START && writeDay(Math.min(earliest, LAST_DAY), /-01-01$/)
    const end = latest <= LAST_DAY && writeDay(latest, /-12-31$/)
    // The format requires a start, so an unknown one is given as no later than the end.
    return {
      start: start ? { in: start } : { latest: end || '9999' },
      ...(end && { end: { in: end } }),
    } as JsonObject
  })
}

/** The EDTF goes along, for the "about" and the precision that timespans cannot hold. */
export const toWhen = (edtf: string | null | undefined, label?: Json): JsonObject | undefined =>
  edtf ? { timespans: toTimespans(edtf), ...(label ? { label } : {}), atlas_edtf: edtf } : undefined

/** Undefined in others' files, and when someone has since edited the timespans. */
function ownEdtf(when: Json | undefined): string | undefined {
  const edtf = member(when, 'atlas_edtf')
  if (typeof edtf !== 'string') return undefined
  return isDeepStrictEqual(toTimespans(edtf), member(when, 'timespans')) ? edtf : undefined
}

/** Whether a `when` says more than its period does. */
export const whenSaysMore = (when: Json): boolean =>
  !ownEdtf(when) &&
  (objects(member(when, 'timespans')).length !== 1 ||
    /"(earliest|latest|periods|label|duration|certainty)"/.test(JSON.stringify(when)))

/** The cells of a start and an end column. A period that has no two such ends stands in both. */
export function readWhen(when: Json | undefined, blank?: string[]): { start: Json; end: Json } {
  const read = (end: Json | undefined, outer: string) => {
    const text = String((isJsonObject(end) ? (end.in ?? end[outer]) : end) ?? '')
    return isBlankDate(text, { blank }) ? '' : text
  }
  const spans = objects(member(when, 'timespans'))
    .map(({ start, end }) => [read(start, 'earliest'), read(end, 'latest')])
    .filter(ends => ends.some(Boolean))
  const edtf = ownEdtf(when)
  const wording = wordingFor(edtf, member(when, 'label'))
  // This format's negative years are ISO's, and those of a wording are not.
  const whole = wording && !/-\d/.test(wording) ? wording : (edtf ?? setWithGaps(spans))
  if (whole) return { start: whole, end: whole }
  const sorted = (side: number) =>
    spans
      .map(ends => ends[side])
      .filter(Boolean)
      .sort((a, b) => parseInt(a) - parseInt(b) || a.localeCompare(b))
  return { start: sorted(0).at(0) ?? null, end: sorted(1).at(-1) ?? null }
}

function setWithGaps(spans: string[][]): string | undefined {
  if (spans.length < 2) return undefined
  const pad = (date: string) =>
    date.replace(
      /^(-?)(\d+)/,
      (_, sign, year) => (year.length > 4 ? 'Y' : '') + sign + year.padStart(4, '0'),
    )
  const members = new Set(spans.map(ends => [...new Set(ends.map(pad))].join('..')))
  const set = `{${[...members].join(',')}}`
  return set.length <= LONGEST_PERIOD && spansOf(set).length > 1 ? set : undefined
}
