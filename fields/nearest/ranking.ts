import { distanceMeters } from '../../geo/geodesy.js'
import type { LatLon } from '../../geo/position.js'
import { arcBetween, greatestMeters, leastMeters } from '../../geo/sphere.js'

export type Located = { id: string; position: LatLon }
export type Ranked<Entry extends Located> = Entry & { distanceMeters: number }

/** The closest entries in order. Ids break ties, so that pages never overlap. */
export function closest<Entry extends Located>(
  entries: Entry[],
  { to, count, maxMeters }: { to: LatLon; count: number; maxMeters: number },
): Ranked<Entry>[] {
  // The geodesic is slow to solve, so the sphere first rules out most entries.
  const arcs = Float64Array.from(entries, entry => arcBetween(to, entry.position))
  const reach = Math.min(greatestMeters(arcs.toSorted()[count - 1] ?? Infinity), maxMeters)
  return entries
    .filter((_, index) => leastMeters(arcs[index]) <= reach)
    .map(entry => ({ ...entry, distanceMeters: distanceMeters(to, entry.position) }))
    .filter(entry => entry.distanceMeters <= maxMeters)
    .sort((a, b) => a.distanceMeters - b.distanceMeters || (a.id < b.id ? -1 : 1))
    .slice(0, count)
}
