import type { AtlasFilters } from '../common/atlas/filters.js'
import { openEnd, openStart, undated, type RecordTable, type FacetValues } from './record-table.js'

export const hidden = 255

/** Filters and colours, worked out once per combination of facet values: a row costs a look-up. */
export class RecordFilter {
  private readonly colours: Uint8Array
  private readonly isInGap: Uint8Array
  private readonly fromYear: number
  private readonly toYear: number
  private readonly showsUndated: boolean
  private readonly looksAtYears: boolean

  constructor(
    readonly table: RecordTable,
    filters: AtlasFilters,
    colourOf: (values: FacetValues) => number = () => 0,
  ) {
    this.colours = Uint8Array.from(table.combinations, values =>
      passes(values, filters) ? colourOf(values) : hidden,
    )
    this.fromYear = filters.fromYear ?? openStart
    this.toYear = filters.toYear ?? openEnd
    this.isInGap = Uint8Array.from(table.combinations, ({ gaps = [] }) =>
      Number(gaps.some(([after, before]) => this.fromYear > after && this.toYear < before)),
    )
    this.showsUndated = filters.showsUndated
    this.looksAtYears = !this.showsUndated || filters.fromYear !== null || filters.toYear !== null
  }

  /** The row's colour, or `hidden`. */
  colourAt(row: number): number {
    if (this.looksAtYears && !this.isInPeriod(row)) return hidden
    return this.colours[this.table.combinationNumber[row]]
  }

  isInPeriod(row: number): boolean {
    const first = this.table.firstYear[row]
    if (first === undated) return this.showsUndated
    const isWithinEnds = first <= this.toYear && this.table.lastYear[row] >= this.fromYear
    return isWithinEnds && !this.isInGap[this.table.combinationNumber[row]]
  }
}

export function passes(values: FacetValues, { types, datasets, statuses }: AtlasFilters): boolean {
  const isAmong = (wanted: string[], key: string | null) =>
    wanted.length === 0 || (key !== null && wanted.includes(key))
  return (
    (types.length === 0 || values.types.some(type => types.includes(type.key))) &&
    isAmong(datasets, values.dataset) &&
    isAmong(statuses, values.status)
  )
}
