import { readStoredPoint, type LatLon } from '../../geo/position.js'
import type { Span } from '../../geo/spans.js'
import { boxAround, spansPossiblyWithin } from '../../geo/sphere.js'
import { latitudesOf, stripOf, stripsOf } from '../../geo/strips.js'
import { readRuns, readStripRange, type Run } from '../point/index-reader.js'
import type { FieldRequest } from '../stored-field.js'
import { closest, type Located, type Ranked } from './ranking.js'

type Search = { to: LatLon; count: number; maxMeters: number }

// Entries to read in one round, shared among the runs, and its growth from round to round.
const FIRST_ALLOWANCE = 64
const GROWTH = 3
// From here on, a query that rules out the unused latitudes saves more than it costs.
const MANY_STRIPS = 40

/**
 * The closest points in the index, whoever may see them. Each strip is read outward from the
 * target's meridian. The best entries so far give a radius, and a run is finished once its unread
 * part lies beyond that. An empty ocean costs one seek per run, however wide it is.
 */
export async function closestInIndex(
  request: FieldRequest,
  search: Search,
): Promise<Ranked<Located>[]> {
  const { to, count, maxMeters } = search
  let best: Ranked<Located>[] = []
  let allowance = Math.max(FIRST_ALLOWANCE, count * 4)
  const radius = () => best[count - 1]?.distanceMeters ?? maxMeters

  /** Reads the start of each run, and returns what is left of them. */
  async function advance(runs: Run[]): Promise<Run[]> {
    const open = narrow(runs, to, radius())
    const limit = Math.ceil(allowance / open.length)
    const found = new Map<string, Located>(best.map(entry => [entry.id, entry]))
    const longitudes = open.map((): number[] => [])
    for (const { run, id, text } of await readRuns(request, open, limit)) {
      const position = readStoredPoint(text)
      found.set(id, { id, position })
      longitudes[run].push(position.lon)
    }
    best = closest([...found.values()], search)
    // Growing also carries a run past any number of points on one meridian.
    allowance *= GROWTH
    return open.flatMap((run, index) => {
      const read = longitudes[index]
      if (read.length < limit) return []
      const reached = read.reduce((a, b) => (run.backward ? Math.min(a, b) : Math.max(a, b)))
      return run.backward ? { ...run, east: reached } : { ...run, west: reached }
    })
  }

  const home = stripOf(to.lat)
  const rest = await advance(runsOf(home, to.lon))
  let others = stripsOf(boxAround(to, radius())).filter(strip => strip !== home)
  if (others.length > MANY_STRIPS) {
    const { first, last } = await readStripRange(request)
    others = others.filter(strip => first <= strip && strip <= last)
  }
  let runs = [...rest, ...others.flatMap(strip => runsOf(strip, to.lon))]
  while (runs.length > 0) runs = await advance(runs)
  return best
}

/** A strip as runs that lead away from a meridian, halfway round the earth on either side. */
function runsOf(strip: number, lon: number): Run[] {
  const { south, north } = latitudesOf(strip)
  const run = (west: number, east: number, backward: boolean) => {
    return { strip, south, north, west, east, backward }
  }
  return lon < 0
    ? [run(lon, lon + 180, false), run(-180, lon, true), run(lon + 180, 180, true)]
    : [run(lon - 180, lon, true), run(lon, 180, false), run(-180, lon - 180, false)]
}

/** The parts of the runs that may lie within a distance. */
function narrow(runs: Run[], to: LatLon, meters: number): Run[] {
  if (meters === Infinity) return runs
  const circle = boxAround(to, meters)
  const spansByStrip = new Map<number, Span[]>()
  const parts: Run[] = []
  for (const run of runs) {
    const { strip, backward } = run
    const [south, north] = [Math.max(run.south, circle.south), Math.min(run.north, circle.north)]
    if (south > north) continue
    if (!spansByStrip.has(strip))
      spansByStrip.set(strip, spansPossiblyWithin(to, meters, south, north))
    for (const span of spansByStrip.get(strip)!) {
      const [west, east] = [Math.max(run.west, span.west), Math.min(run.east, span.east)]
      if (west <= east) parts.push({ strip, backward, south, west, north, east })
    }
  }
  return parts
}
