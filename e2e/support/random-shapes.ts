import { roundDegrees, wrapLongitude, type Box, type LatLon } from '../../geo/position.js'
import { parseGeometry } from '../../geo/shape/parse.js'
import type { Shape } from '../../geo/shape/shape.js'

/** A repeatable `Math.random`: the Park-Miller generator. */
export function seededRandom(seed: number) {
  let state = seed
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647
  for (let round = 0; round < 4; round++) next() // a small seed starts with small numbers
  return next
}

// Rome, and the places where spatial code goes wrong.
const hubs: LatLon[] = [
  { lat: 41.9, lon: 12.5 },
  { lat: 0, lon: 0 },
  { lat: -17, lon: 180 },
  { lat: 89, lon: 40 },
  { lat: -88.5, lon: -170 },
]

const clamp = (value: number, limit: number) => Math.max(-limit, Math.min(limit, value))

/** Positions, boxes and shapes that crowd together and often share a grid, so that borders are hit. */
export function randomGeography(seed: number) {
  const random = seededRandom(seed)
  const between = (low: number, high: number) => low + random() * (high - low)
  const pick = <T>(choices: readonly T[]) => choices[Math.floor(random() * choices.length)]
  const snap = (degrees: number, step: number) => roundDegrees(Math.round(degrees / step) * step)

  function position(): LatLon {
    const hub = pick(hubs)
    const spread = pick([0.3, 2, 2, 10, 180])
    const step = pick([1e-7, 0.1, 0.5])
    return {
      lat: snap(clamp(hub.lat + between(-spread, spread) / 2, 90), step),
      lon: snap(wrapLongitude(hub.lon + between(-spread, spread)), step),
    }
  }

  function box(): Box {
    const { lat, lon } = position()
    const size = () => snap(pick([0, 0.5, 3, 20, 170]) * random(), 0.1)
    return {
      south: roundDegrees(clamp(lat - size(), 90)),
      north: roundDegrees(clamp(lat + size(), 90)),
      west: roundDegrees(wrapLongitude(lon - size())),
      east: roundDegrees(wrapLongitude(lon + size())),
    }
  }

  function star(center: LatLon, size: number, step: number) {
    const count = pick([3, 4, 7, 25])
    return Array.from({ length: count }, (_, index) => {
      const angle = (2 * Math.PI * index) / count
      const reach = size * between(0.4, 1)
      return [
        snap(clamp(center.lon + reach * Math.cos(angle), 180), step),
        snap(clamp(center.lat + reach * Math.sin(angle), 90), step),
      ]
    })
  }

  function shape(kinds: Shape['type'][]): Shape {
    const type = pick(kinds)
    const parts = Array.from({ length: type.startsWith('Multi') ? 2 : 1 }, () => {
      const center = position()
      const size = pick([0.2, 1, 4, 30])
      const step = pick([1e-7, 0.1])
      if (type.endsWith('Point')) return [center.lon, center.lat]
      if (type.endsWith('LineString')) return star(center, size, step).slice(0, pick([2, 5]))
      return [star(center, size, step), star(center, size / 4, step)].slice(0, pick([1, 2]))
    })
    try {
      return parseGeometry({ type, coordinates: parts.length > 1 ? parts : parts[0] })
    } catch {
      return shape(kinds) // snapping made it invalid
    }
  }

  const meters = () => pick([2e4, 1e5, 5e5, 5e6, 2.1e7]) * random()
  return { random, pick, position, box, shape, meters }
}

/** As WKT, a polygon around 40;20 whose radii are 2° and 18° in turn. */
export function star(vertices: number): string {
  const corners = Array.from({ length: vertices + 1 }, (_, index) => {
    const [angle, radius] = [((index % vertices) / vertices) * 2 * Math.PI, index % 2 ? 18 : 2]
    return `${(20 + radius * Math.cos(angle)).toFixed(7)} ${(40 + radius * Math.sin(angle)).toFixed(7)}`
  })
  return `POLYGON((${corners.join(',')}))`
}
