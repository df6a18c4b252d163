import { splitBox } from '../box.js'
import type { DistanceRange } from '../circle.js'
import type { Box, LatLon } from '../position.js'
import { arcBetween, arcToBox, boxAround, greatestMeters, leastMeters } from '../sphere.js'
import { edgesComeWithin } from './distance.js'
import { edgesOf } from './edges.js'
import { indexShape } from './indexed-shape.js'
import type { Shape } from './shape.js'

/** A question to put to many shapes. */
export type ShapeTest = {
  /** No shape passes unless its bounds meet these. */
  bounds: Box
  /** The answer for any shape with these bounds, or `undefined` when it depends on the shape. */
  judgeBounds(bounds: Box): boolean | undefined
  judge(shape: Shape): boolean
}

export function intersectsShape(shape: Shape): ShapeTest {
  const indexed = indexShape(shape)
  return {
    bounds: indexed.bounds,
    judgeBounds: box =>
      indexed.edgesIn(box).length ? undefined : indexed.covers({ lat: box.south, lon: box.west }),
    judge: indexed.intersects,
  }
}

export function intersectsPoint({ lat, lon }: LatLon): ShapeTest {
  return intersectsShape({ type: 'Point', coordinates: [lon, lat] })
}

export function intersectsBox(box: Box): ShapeTest {
  const coordinates = splitBox(box).map(({ south, west, north, east }) => [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ],
  ])
  return { ...intersectsShape({ type: 'MultiPolygon', coordinates }), bounds: box }
}

// Turns "comes within" into "comes closer than", so that the least distance itself is included.
const HAIR_METERS = 1e-6

/** Tests the distance to a shape's closest point, which is 0 from inside an area. */
export function liesAtDistance(center: LatLon, { minMeters, maxMeters }: DistanceRange): ShapeTest {
  const covering = intersectsPoint(center)
  return {
    bounds: boxAround(center, maxMeters),
    judgeBounds(box) {
      const corner = arcBetween(center, { lat: box.south, lon: box.west })
      const least = leastMeters(arcToBox(center, box))
      const greatest = greatestMeters(corner + (box.north - box.south) + (box.east - box.west))
      if (least > maxMeters || greatest < minMeters) return false
      return least >= minMeters && greatest <= maxMeters ? true : undefined
    },
    judge(shape) {
      const edges = edgesOf(shape)
      const comesWithin = (meters: number) =>
        edgesComeWithin(edges, center, meters) || covering.judge(shape)
      return comesWithin(maxMeters) && (minMeters === 0 || !comesWithin(minMeters - HAIR_METERS))
    },
  }
}
