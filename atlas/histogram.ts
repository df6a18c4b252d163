import type { Histogram } from '../common/atlas/answers.js'
import { openEnd, openStart, undated, type RecordTable } from './record-table.js'
import { hidden, type RecordFilter } from './record-filter.js'

const evenBars = 60
const sampleSize = 5000
/** The share of dates at each end that may lie outside the evenly spaced bars. */
const outlierShare = 0.02

/**
 * Round years that span every date. They are evenly spaced where most dates lie and grow apart
 * beyond, so that one Palaeolithic cave does not squeeze all of antiquity into a single bar.
 */
export function yearEdges(tables: RecordTable[]): number[] {
  const sample: number[] = []
  let [earliest, latest] = [Infinity, -Infinity]
  const every = Math.ceil(tables.reduce((sum, table) => sum + table.size, 0) / sampleSize)
  for (const { firstYear, lastYear, size } of tables) {
    for (const years of [firstYear, lastYear]) {
      for (let row = 0, seen = 0; row < size; row++) {
        const year = years[row]
        if (year === undated || year === openStart || year === openEnd) continue
        if (year < earliest) earliest = year
        if (year > latest) latest = year
        if (seen++ % every === 0) sample.push(year)
      }
    }
  }
  if (sample.length === 0) return []

  sample.sort((a, b) => a - b)
  const outliers = Math.floor(sample.length * outlierShare)
  const [low, high] = [sample[outliers], sample[sample.length - 1 - outliers]]
  const step = roundStep((high - low) / evenBars)
  const edges = [Math.floor(low / step) * step]
  while (edges[edges.length - 1] <= high) edges.push(edges[edges.length - 1] + step)
  for (let gap = step; edges[0] > earliest; gap = roundStep(gap * 2)) {
    edges.unshift(Math.floor((edges[0] - gap) / gap) * gap)
  }
  for (let gap = step; edges[edges.length - 1] <= latest; gap = roundStep(gap * 2)) {
    edges.push(Math.ceil((edges[edges.length - 1] + gap) / gap) * gap)
  }
  // There is no year zero.
  return [...new Set(edges.map(year => year || 1))]
}

export function countByYear(recordFilters: RecordFilter[], edges: number[]): Histogram {
  const bars = Math.max(0, edges.length - 1)
  // A period adds one where it starts and takes it away after its end; a running sum does the rest.
  const changes = new Int32Array(bars + 1)
  for (const filter of bars > 0 ? recordFilters : []) {
    const { firstYear, lastYear, size, combinations, combinationNumber } = filter.table
    for (let row = 0; row < size; row++) {
      if (firstYear[row] === undated || filter.colourAt(row) === hidden) continue
      changes[barOf(firstYear[row], edges)]++
      changes[barOf(lastYear[row], edges) + 1]--
      const { gaps } = combinations[combinationNumber[row]]
      if (gaps?.length) leaveOutGaps(changes, gaps, edges)
    }
  }
  let running = 0
  return { edges, counts: Array.from({ length: bars }, (_, bar) => (running += changes[bar])) }
}

function leaveOutGaps(changes: Int32Array, gaps: [number, number][], edges: number[]): void {
  for (const [after, before] of gaps) {
    const [firstEmpty, resumed] = [barOf(after, edges) + 1, barOf(before, edges)]
    if (firstEmpty >= resumed) continue
    changes[firstEmpty]--
    changes[resumed]++
  }
}

function barOf(year: number, edges: number[]): number {
  let [low, high] = [0, edges.length - 2]
  while (low < high) {
    const middle = (low + high + 1) >> 1
    if (edges[middle] <= year) low = middle
    else high = middle - 1
  }
  return low
}

/** The first of 1, 2, 5, 10, 20, 50… that is at least `years`. */
function roundStep(years: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, years)))
  return [1, 2, 5, 10].map(factor => factor * power).find(step => step >= years)!
}
