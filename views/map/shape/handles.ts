import type { Position } from 'geojson'
import type { Coordinate } from 'ol/coordinate.js'
import { buffer, containsCoordinate, type Extent, getCenter } from 'ol/extent.js'
import { nearestCopy, project } from '../projection.js'
import type { Sketch } from './sketch.js'

/** More than this would hide the outline. The vertices can still be dragged. */
const mostHandles = 400
const shortestEdgeWithMidpointPixels = 48

export type Handles = { vertices: Coordinate[]; midpoints: Coordinate[] }

/** The handles in and around the view, or null if there are too many to show. */
export function findHandles(sketch: Sketch, extent: Extent, resolution: number): Handles | null {
  const surroundings = buffer(extent, 100 * resolution)
  const center = getCenter(extent)
  const isNear = (at: Coordinate) => containsCoordinate(surroundings, nearestCopy(at, center))
  const handles: Handles = { vertices: [], midpoints: [] }

  for (const path of sketch.parts.flat()) {
    let previous: Position | undefined = sketch.family === 'Polygon' ? path.at(-1) : undefined
    let start = previous && project(previous)
    for (const position of path) {
      const end = project(position)
      if (isNear(end) && handles.vertices.push(end) > mostHandles) return null
      const pixels = start ? Math.hypot(end[0] - start[0], end[1] - start[1]) / resolution : 0
      if (previous && pixels >= shortestEdgeWithMidpointPixels) {
        const middle = project([(previous[0] + position[0]) / 2, (previous[1] + position[1]) / 2])
        if (isNear(middle)) handles.midpoints.push(middle)
      }
      previous = position
      start = end
    }
  }
  return handles
}
