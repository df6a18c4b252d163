import { splitBox } from '../box.js'
import { subtractSpans, uniteSpans, type Span } from '../spans.js'
import { growBox, spansSurelyWithin } from '../sphere.js'
import type { Zone } from '../zone.js'
import { boundsOfEdge, pointAlong, type Edge } from './edges.js'
import type { IndexedShape } from './indexed-shape.js'

// Keeps the point that is tested between two edges clear of both, once it is rounded.
const MARGIN = 2e-7

/** The ground that a shape covers. */
export function shapeZone(shape: IndexedShape): Zone {
  return {
    bounds: shape.bounds,
    contains: shape.covers,
    slice(south, north) {
      const border = uniteSpans(edgesBetween(shape, south, north).map(spanOf))
      // No edge crosses a gap, so one point speaks for all of it.
      const sure = subtractSpans([{ west: -180, east: 180 }], border).filter(({ west, east }) =>
        shape.covers({ lat: south, lon: (west + east) / 2 }),
      )
      return { sure, possible: uniteSpans([...border, ...sure]) }
    },
  }
}

/** The ground within a distance of a shape. */
export function surroundingZone(shape: IndexedShape, meters: number): Zone {
  const inner = shapeZone(shape)
  return {
    bounds: growBox(shape.bounds, meters),
    contains: position => shape.comesWithin(position, meters),
    slice(south, north) {
      const { sure, possible } = inner.slice(south, north)
      const reach = growBox({ south, north, west: -180, east: 180 }, meters)
      for (const edge of edgesBetween(shape, reach.south, reach.north)) {
        possible.push(...splitBox(growBox(boundsOfEdge(edge), meters)))
        for (const [lon, lat] of [...edge, pointAlong(edge, 0.5)]) {
          sure.push(...spansSurelyWithin({ lat, lon }, meters, south, north))
        }
      }
      return { sure: uniteSpans(sure), possible: uniteSpans(possible) }
    },
  }
}

/** The shape's edges, cut off at two latitudes. */
function edgesBetween(shape: IndexedShape, south: number, north: number): Edge[] {
  return shape.edgesIn({ south, north, west: -180, east: 180 }).map(edge => {
    const [[, fromLat], [, toLat]] = edge
    if (fromLat === toLat) return edge
    const cutAt = (lat: number) =>
      pointAlong(edge, Math.min(1, Math.max(0, (lat - fromLat) / (toLat - fromLat))))
    return [cutAt(south), cutAt(north)]
  })
}

function spanOf(edge: Edge): Span {
  const { west, east } = boundsOfEdge(edge)
  return { west: Math.max(west - MARGIN, -180), east: Math.min(east + MARGIN, 180) }
}
