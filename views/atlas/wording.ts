import { describeYear, toIsoYear } from '../../chrono/bounds.js'
import type { AtlasFilters, Colouring, RecordKind } from '../../common/atlas/filters.js'

export const kindNames: Record<RecordKind, { one: string; many: string }> = {
  places: { one: 'Place', many: 'Places' },
  routes: { one: 'Route', many: 'Routes' },
  regions: { one: 'Region', many: 'Regions' },
}

export const colouringNames: Record<Colouring, string> = {
  type: 'Type',
  certainty: 'Certainty',
  dataset: 'Dataset',
}

export const formatCount = (count: number) => count.toLocaleString('en')

/** "1 place", "1,200 places". */
export function countOf(count: number, kind: RecordKind): string {
  return `${formatCount(count)} ${kindNames[kind][count === 1 ? 'one' : 'many'].toLowerCase()}`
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
