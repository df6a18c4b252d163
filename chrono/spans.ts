import { type Bounds, dayNumber, daysInMonth, OPEN_END, OPEN_START, yearOf } from './bounds.js'
import { readEdtf } from './edtf.js'

/**
 * The unbroken stretches of a period, in order. Only a set, such as `{1200..1250,1400}`, has more
 * than one. Text that was written to the column by SQL may be anything, and then has none.
 */
export function spansOf(edtf: string): Bounds[] {
  let ranges
  try {
    ranges = readEdtf(edtf)?.ranges ?? []
  } catch {
    return []
  }
  const members = ranges
    .map(({ start, end }) => ({
      earliest: start?.earliest ?? OPEN_START,
      latest: end?.latest ?? OPEN_END,
    }))
    .sort((a, b) => a.earliest - b.earliest)
  const spans: Bounds[] = []
  for (const member of members) {
    const last = spans.at(-1)
    if (!last || member.earliest > dayAfter(last.latest)) spans.push(member)
    else last.latest = Math.max(last.latest, member.latest)
  }
  return spans
}

/** What a period leaves out lies strictly between these two days. */
export type Gap = { after: number; before: number }

export function gapsIn(edtf: string): Gap[] {
  if (!edtf.includes(',')) return []
  const spans = spansOf(edtf)
  return spans.slice(1).map(({ earliest }, at) => ({ after: spans[at].latest, before: earliest }))
}

function dayAfter(day: number): number {
  const year = yearOf(day)
  const month = Math.floor((day - year * 10_000) / 100)
  if (day < dayNumber(year, month, daysInMonth(year, month))) return day + 1
  return month < 12 ? dayNumber(year, month + 1, 1) : dayNumber(year + 1, 1, 1)
}
