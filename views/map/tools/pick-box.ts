import { type Coordinate, distance } from 'ol/coordinate.js'
import { boundingExtent, type Extent } from 'ol/extent.js'
import type { Box } from '../../../geo/position.js'
import { listenForGestures, type Spot } from '../gestures.js'
import { nearestCopy, toBox, toMapExtent } from '../projection.js'
import type { Tool } from '../tool.js'
import type { Latest } from '../use-latest.js'

export type BoxEditing = {
  box: Box | null
  preview(extent: Extent | null): void
  commit(box: Box): void
}

/** Each corner is two places before or after the one opposite. */
export function cornersOf([minX, minY, maxX, maxY]: Extent): Coordinate[] {
  // prettier-ignore
  return [[minX, minY], [maxX, minY], [maxX, maxY], [minX, maxY]]
}

/** Two clicks set opposite corners, so that dragging still pans. A corner can then be dragged. */
export function pickBox(editing: Latest<BoxEditing>): Tool {
  function oppositeOfCornerAt({ coordinate, reach }: Spot): Coordinate | undefined {
    const { box } = editing.current
    const corners = box ? cornersOf(toMapExtent(box)) : []
    for (const [index, corner] of corners.entries()) {
      const copy = nearestCopy(corner, coordinate)
      const [x, y] = corners[(index + 2) % 4]
      if (distance(copy, coordinate) <= reach) return [x + copy[0] - corner[0], y]
    }
  }

  return map => {
    let anchor: Coordinate | undefined
    let extent: Extent

    function stretchTo({ coordinate }: Spot) {
      extent = boundingExtent([anchor!, coordinate])
      editing.current.preview(extent)
    }

    function cancel() {
      anchor = undefined
      editing.current.preview(null)
    }

    function finish() {
      editing.current.commit(toBox(extent))
      cancel()
    }

    return listenForGestures(map, {
      press(spot) {
        const isSecond = anchor && distance(anchor, spot.coordinate) > spot.reach
        anchor ??= spot.coordinate
        stretchTo(spot)
        if (isSecond) finish()
      },
      hover(spot) {
        if (anchor && spot) stretchTo(spot)
        return !anchor && spot && oppositeOfCornerAt(spot) ? 'grab' : 'crosshair'
      },
      grab(start) {
        const opposite = !anchor && oppositeOfCornerAt(start)
        if (!opposite) return
        const move = (spot: Spot) => {
          anchor = opposite
          stretchTo(spot)
        }
        return { move, drop: finish, cancel }
      },
      key(event) {
        const cancels = event.key === 'Escape' && !!anchor
        if (cancels) cancel()
        return cancels
      },
    })
  }
}
