import type { SummaryAnswer } from '../common/atlas/answers.js'
import type { AtlasFilters } from '../common/atlas/filters.js'
import { countFacet, type DatasetTitles, type Tally } from './facets.js'
import { countByYear, yearEdges } from './histogram.js'
import { undated, type RecordTable } from './record-table.js'
import { hidden, passes, RecordFilter } from './record-filter.js'
import { toBox } from './unit-square.js'

const maxFacets = 500

/** Each figure beside a control is counted under all filters but that control's own. */
export function summarise(
  tables: Record<string, RecordTable>,
  filters: AtlasFilters,
  datasets: DatasetTitles,
): SummaryAnswer {
  const anyTime = { ...filters, fromYear: null, toYear: null, showsUndated: true }
  const shown = Object.keys(tables).filter(kind => !filters.hiddenKinds.includes(kind))
  const square = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
  const counts: Record<string, number> = {}
  const tallies: Tally[] = []
  let undatedCount = 0

  for (const [kind, table] of Object.entries(tables)) {
    const isShown = shown.includes(kind)
    const [filter, timeless] = [new RecordFilter(table, filters), new RecordFilter(table, anyTime)]
    const inPeriod = new Uint32Array(table.combinations.length)
    let count = 0
    for (let row = 0; row < table.size; row++) {
      const isWanted = timeless.colourAt(row) !== hidden
      if (isShown && isWanted && table.firstYear[row] === undated) undatedCount++
      if (!filter.isInPeriod(row)) continue
      inPeriod[table.combinationNumber[row]]++
      if (isWanted) count++
      if (!isWanted || !isShown) continue
      if (table.left[row] < square.left) square.left = table.left[row]
      if (table.top[row] < square.top) square.top = table.top[row]
      if (table.right[row] > square.right) square.right = table.right[row]
      if (table.bottom[row] > square.bottom) square.bottom = table.bottom[row]
    }
    counts[kind] = count
    if (isShown)
      table.combinations.forEach((values, i) => tallies.push({ values, count: inPeriod[i] }))
  }

  const facet = (name: string, own: 'types' | 'datasets' | 'statuses') => {
    const others = { ...filters, [own]: [] }
    const passing = tallies.map(one => (passes(one.values, others) ? one : { ...one, count: 0 }))
    return countFacet({ key: name }, passing, datasets).filter(
      ({ key, count }, rank) => (count > 0 && rank < maxFacets) || filters[own].includes(key),
    )
  }
  const crossesAntimeridian = square.right > 1
  if (crossesAntimeridian) Object.assign(square, { left: 0, right: 1 })
  return {
    box: square.left === Infinity ? null : toBox(square),
    counts,
    undated: undatedCount,
    histogram: countByYear(
      shown.map(kind => new RecordFilter(tables[kind], anyTime)),
      yearEdges(Object.values(tables)),
    ),
    types: facet('type', 'types'),
    datasets: facet('dataset', 'datasets'),
    statuses: facet('status', 'statuses'),
  }
}
