import { describeYear, toIsoYear } from '../../chrono/bounds.js'
import type { AtlasFilters } from '../../common/atlas/filters.js'
import type { RecordTypeMeta } from '../../common/record-types.js'

export const formatCount = (count: number) => count.toLocaleString('en')

/** "1 place", "1,200 places". Without a kind, "3 records". */
export function countOf(count: number, kind: RecordTypeMeta | undefined): string {
  const labels = kind?.labels ?? { one: 'record', many: 'records' }
  return `${formatCount(count)} ${labels[count === 1 ? 'one' : 'many'].toLowerCase()}`
}

/** "a place", "an inscription". */
export function oneOf({ labels }: RecordTypeMeta): string {
  return `${/^([aeio]|u(?!ni))/i.test(labels.one) ? 'an' : 'a'} ${labels.one.toLowerCase()}`
}

/** Fits in a cluster's mark, whose tooltip has every digit. Never rounds up. */
export function shortCount(count: number): string {
  if (count < 10_000) return String(count)
  return count < 1e6 ? `${Math.floor(count / 1000)}k` : `${Math.floor(count / 1e5) / 10}M`
}

export const nameYear = (historicalYear: number) => describeYear(toIsoYear(historicalYear))

export function namePeriod({ fromYear, toYear }: AtlasFilters): string | null {
  if (fromYear === null) return toYear === null ? null : `Until ${nameYear(toYear)}`
  return toYear === null
    ? `From ${nameYear(fromYear)}`
    : `${nameYear(fromYear)} – ${nameYear(toYear)}`
}
