import type { Position } from 'geojson'
import { splitBox } from '../box.js'
import type { Box, LatLon } from '../position.js'
import { boxAround } from '../sphere.js'
import { areaTest } from './area-test.js'
import { edgesComeWithin } from './distance.js'
import { boundsOfEdge, edgesOf, indexEdges, type Edge } from './edges.js'
import { boundsOf, linesOf, polygonsOf, positionsOf, type Shape } from './shape.js'
import { edgesMeet } from './topology.js'

/** A shape made ready for many tests. Borders count as part of it. */
export type IndexedShape = {
  bounds: Box
  /** The edges whose own bounds meet a box with `west <= east`. */
  edgesIn(box: Box): Edge[]
  covers(position: LatLon): boolean
  intersects(other: Shape): boolean
  comesWithin(position: LatLon, meters: number): boolean
}

export function indexShape(shape: Shape): IndexedShape {
  const own = edgesOf(shape)
  const edges = [...own, ...own.flatMap(twinAcrossAntimeridian)]
  const search = indexEdges(edges)
  const polygons = polygonsOf(shape)
  const isInArea = areaTest(polygons)
  const starts = startsOf(shape)

  const edgesIn = (box: Box) => search(box).map(index => edges[index])
  const meetsEdge = (edge: Edge) => edgesIn(boundsOfEdge(edge)).some(near => edgesMeet(near, edge))
  // The area test knows an area's border, but not its twin across the antimeridian.
  const coversPoint = (point: Position) =>
    isInArea(point) ||
    ((polygons.length === 0 || Math.abs(point[0]) === 180) && meetsEdge([point, point]))

  return {
    bounds: boundsOf(shape),
    edgesIn,
    covers: ({ lat, lon }) => coversPoint([lon, lat]),
    // When no edges meet, each part lies wholly in or wholly out of the other shape.
    intersects: other =>
      startsOf(other).some(isInArea) ||
      edgesOf(other).some(meetsEdge) ||
      starts.some(areaTest(polygonsOf(other))),
    comesWithin: (position, meters) =>
      coversPoint([position.lon, position.lat]) ||
      edgesComeWithin(splitBox(boxAround(position, meters)).flatMap(edgesIn), position, meters),
  }
}

/** One position of each point, line or ring. */
function startsOf(shape: Shape): Position[] {
  const lines = linesOf(shape)
  return lines.length ? lines.map(line => line[0]) : positionsOf(shape)
}

/** Whatever lies on longitude 180 also lies on -180. */
function twinAcrossAntimeridian(edge: Edge): Edge[] {
  const twins = edge.filter(([lon]) => Math.abs(lon) === 180).map(([lon, lat]) => [-lon, lat])
  if (twins.length === 2 && twins[0][0] === twins[1][0]) return [twins as Edge]
  return twins.map(twin => [twin, twin])
}
