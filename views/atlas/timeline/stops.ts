import type { AtlasFilters } from '../../../common/atlas/filters.js'

export type Years = Pick<AtlasFilters, 'fromYear' | 'toYear'>
/** Where the slider's thumbs stand, as indexes into the histogram's edges. */
export type Stops = [from: number, to: number]

/** The closest stops that hold the years between them, at least one bar apart. */
export function stopsOf({ fromYear, toYear }: Years, edges: number[]): Stops {
  const last = edges.length - 1
  const before = fromYear === null ? 0 : edges.findLastIndex(edge => edge <= fromYear)
  const after = toYear === null ? -1 : edges.findIndex(edge => edge >= toYear)
  const from = Math.min(last - 1, Math.max(0, before))
  return [from, after < 0 ? last : Math.max(from + 1, after)]
}

/** A thumb at the end of the track sets no limit. */
export function yearsOf([from, to]: Stops, edges: number[]): Years {
  return {
    fromYear: from === 0 ? null : edges[from],
    toYear: to === edges.length - 1 ? null : edges[to],
  }
}

/** The roundest years that are far enough apart to be labelled. */
export function labelledStops(edges: number[]): number[] {
  const last = edges.length - 1
  const gap = last / 7
  const roundness = (year: number) =>
    year === 1 ? Infinity : ([1e4, 5000, 1000, 500, 100, 50, 10, 5].find(n => year % n === 0) ?? 0)
  const chosen = [0, last]
  for (const stop of [...edges.keys()].sort((a, b) => roundness(edges[b]) - roundness(edges[a]))) {
    // The labels at the ends are set inwards, and need more room.
    const isClear = (other: number) => Math.abs(stop - other) >= gap * (other % last ? 1 : 1.4)
    if (chosen.every(isClear)) chosen.push(stop)
  }
  return chosen.sort((a, b) => a - b)
}
