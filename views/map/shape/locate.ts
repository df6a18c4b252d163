// Finds the vertex or edge under the pointer. It works in degrees, so that a vertex is returned
// exactly as stored, and a point on an edge lies on the edge as GeoJSON defines it.
import type { Position } from 'geojson'
import { roundDegrees } from '../../../geo/position.js'
import type { Address, Sketch } from './sketch.js'

/** The pointer's position, on any copy of the world, and its reach in degrees of longitude. */
export type Probe = { position: Position; reachDegrees: number }

export type Hit = {
  kind: 'vertex' | 'edge'
  /** Of the vertex, or of a vertex that would be inserted here. */
  address: Address
  position: Position
  /** The multiple of 360 that takes `position` to the pointer's copy of the world. */
  lonShift: number
  /** In degrees of longitude. */
  distance: number
}

/** A vertex within reach wins over any edge. `ignored` leaves out one vertex and its two edges. */
export function locate(sketch: Sketch, probe: Probe, ignored?: Address): Hit | undefined {
  const [lon, lat] = probe.position
  // On a Mercator map a degree of latitude is this much longer than one of longitude.
  const stretch = 1 / Math.cos((lat * Math.PI) / 180)
  const latReach = probe.reachDegrees / stretch
  const shiftFor = (otherLon: number) => Math.round((lon - otherLon) / 360) * 360
  let best: Hit | undefined

  function consider(kind: Hit['kind'], address: Address, position: Position, lonShift: number) {
    const distance = Math.hypot(position[0] + lonShift - lon, (position[1] - lat) * stretch)
    if (distance > probe.reachDegrees) return
    best = closer(best, { kind, address, position, lonShift, distance })
  }

  // A plain scan: the test of latitude rejects nearly every edge, and no index has to be rebuilt.
  sketch.parts.forEach((paths, part) =>
    paths.forEach((vertices, path) => {
      const skipped = ignored?.part === part && ignored.path === path ? ignored.index : -1
      for (let index = 0; index < vertices.length; index++) {
        const next = (index + 1) % vertices.length
        const [from, to] = [vertices[index], vertices[next]]
        if (Math.min(from[1], to[1]) > lat + latReach) continue
        if (Math.max(from[1], to[1]) < lat - latReach || index === skipped) continue
        consider('vertex', { part, path, index }, from, shiftFor(from[0]))

        if (next === skipped || (next === 0 && sketch.family !== 'Polygon')) continue
        const lonShift = shiftFor((from[0] + to[0]) / 2)
        const onEdge = closestOnEdge(from, to, [lon - lonShift, lat], stretch)
        consider('edge', { part, path, index: index + 1 }, onEdge, lonShift)
      }
    }),
  )
  return best?.kind === 'edge' ? { ...best, position: best.position.map(roundDegrees) } : best
}

export function closer(first: Hit | undefined, second: Hit | undefined): Hit | undefined {
  if (!first || !second) return first ?? second
  if (first.kind !== second.kind) return first.kind === 'vertex' ? first : second
  return second.distance < first.distance ? second : first
}

function closestOnEdge(from: Position, to: Position, point: Position, stretch: number): Position {
  const [lonSpan, latSpan] = [to[0] - from[0], to[1] - from[1]]
  const along = (point[0] - from[0]) * lonSpan + (point[1] - from[1]) * latSpan * stretch ** 2
  const share = Math.min(Math.max(along / (lonSpan ** 2 + (latSpan * stretch) ** 2) || 0, 0), 1)
  return [from[0] + lonSpan * share, from[1] + latSpan * share]
}
