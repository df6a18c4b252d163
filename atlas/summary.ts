import type { SummaryAnswer } from '../common/atlas/answers.js'
import { recordKinds, type AtlasFilters, type RecordKind } from '../common/atlas/filters.js'
import { countFacet, type DatasetTitles, type FacetName, type Tally } from './facets.js'
import { countByYear, yearEdges } from './histogram.js'
import { undated, type RecordTable } from './record-table.js'
import { hidden, passes, Sieve } from './record-filter.js'
import { toBox } from './unit-square.js'

export type Tables = Record<RecordKind, RecordTable>

const maxFacets = 500

/** Each figure beside a control is counted under all filters but that control's own. */
export function summarise(
  tables: Tables,
  filters: AtlasFilters,
  datasets: DatasetTitles,
): SummaryAnswer {
  const anyTime = { ...filters, fromYear: null, toYear: null, showsUndated: true }
  const shown = recordKinds.filter(kind => !filters.hiddenKinds.includes(kind))
  const square = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity }
  const counts = { places: 0, routes: 0, regions: 0 }
  const tallies: Tally[] = []
  let undatedCount = 0

  for (const kind of recordKinds) {
    const table = tables[kind]
    const isShown = shown.includes(kind)
    const [sieve, timeless] = [new Sieve(table, filters), new Sieve(table, anyTime)]
    const inPeriod = new Uint32Array(table.traits.length)
    let count = 0
    for (let row = 0; row < table.size; row++) {
      const hasTraits = timeless.colourAt(row) !== hidden
      if (isShown && hasTraits && table.firstYear[row] === undated) undatedCount++
      if (!sieve.isInPeriod(row)) continue
      inPeriod[table.traitsNumber[row]]++
      if (hasTraits) count++
      if (!hasTraits || !isShown) continue
      if (table.left[row] < square.left) square.left = table.left[row]
      if (table.top[row] < square.top) square.top = table.top[row]
      if (table.right[row] > square.right) square.right = table.right[row]
      if (table.bottom[row] > square.bottom) square.bottom = table.bottom[row]
    }
    counts[kind] = count
    if (isShown) table.traits.forEach((traits, i) => tallies.push({ traits, count: inPeriod[i] }))
  }

  const facet = (name: FacetName, own: 'types' | 'datasets' | 'statuses') => {
    const others = { ...filters, [own]: [] }
    const passing = tallies.map(one => (passes(one.traits, others) ? one : { ...one, count: 0 }))
    return countFacet(name, passing, datasets).filter(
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
      shown.map(kind => new Sieve(tables[kind], anyTime)),
      yearEdges(Object.values(tables)),
    ),
    types: facet('type', 'types'),
    datasets: facet('dataset', 'datasets'),
    statuses: facet('status', 'statuses'),
  }
}
