import { distance } from 'ol/coordinate.js'
import type { LatLon } from '../../../geo/position.js'
import { listenForGestures, type Spot } from '../gestures.js'
import { nearestCopy, toLatLon, toMapCoordinate } from '../projection.js'
import type { Tool } from '../tool.js'
import type { Latest } from '../use-latest.js'

export type PointEditing = {
  point: LatLon | null
  /** The marker is being dragged here, or, with null, no longer is. */
  preview(point: LatLon | null): void
  commit(point: LatLon): void
}

/** The marker is a little wider than the reach of a mouse. */
const markerReach = 1.3

/** Click, tap or press Enter to place the point, and drag its marker to adjust it. */
export function placePoint(editing: Latest<PointEditing>): Tool {
  function markerAt({ coordinate, reach }: Spot) {
    const { point } = editing.current
    const marker = point && nearestCopy(toMapCoordinate(point), coordinate)
    return marker && distance(marker, coordinate) <= reach * markerReach ? marker : undefined
  }

  return map =>
    listenForGestures(map, {
      press: ({ coordinate }) => editing.current.commit(toLatLon(coordinate)),
      hover: spot => (spot && markerAt(spot) ? 'grab' : 'crosshair'),
      grab(start) {
        const marker = markerAt(start)
        if (!marker) return
        let dragged: LatLon
        return {
          // The marker keeps its offset from the pointer, so that taking hold does not move it.
          move({ coordinate }) {
            dragged = toLatLon(marker.map((at, i) => at + coordinate[i] - start.coordinate[i]))
            editing.current.preview(dragged)
          },
          drop() {
            editing.current.commit(dragged)
            editing.current.preview(null)
          },
          cancel: () => editing.current.preview(null),
        }
      },
    })
}
