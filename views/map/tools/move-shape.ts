import { wrapLongitude } from '../../../geo/position.js'
import { boundsOf, polygonsOf } from '../../../geo/shape/shape.js'
import { areaTest } from '../../../geo/shape/area-test.js'
import { listenForGestures, type Spot } from '../gestures.js'
import { unproject } from '../projection.js'
import { type ShapeEditing, toProbe } from '../shape/editing.js'
import { locate } from '../shape/locate.js'
import { shiftSketch, type Sketch, toShape } from '../shape/sketch.js'
import type { Tool } from '../tool.js'
import type { Latest } from '../use-latest.js'

/** Drag the shape, by its outline or its inside, to move all of it. */
export function moveShape(editing: Latest<ShapeEditing>): Tool {
  let inside: { sketch: Sketch; test: ReturnType<typeof areaTest> } | undefined

  function isOnShape(spot: Spot): boolean {
    const { sketch } = editing.current
    if (inside?.sketch !== sketch) inside = { sketch, test: areaTest(polygonsOf(toShape(sketch)!)) }
    const [lon, lat] = unproject(spot.coordinate)
    return inside.test([wrapLongitude(lon), lat]) || !!locate(sketch, toProbe(spot))
  }

  return map =>
    listenForGestures(map, {
      hover: spot => (spot && isOnShape(spot) ? 'move' : undefined),
      grab(start) {
        if (!isOnShape(start)) return
        const { sketch, commit, preview } = editing.current
        const { south, north } = boundsOf(toShape(sketch)!)
        const [startLon, startLat] = unproject(start.coordinate)
        let moved = sketch
        return {
          move({ coordinate }) {
            const [lon, lat] = unproject(coordinate)
            const latChange = Math.min(Math.max(lat - startLat, -90 - south), 90 - north)
            moved = shiftSketch(sketch, lon - startLon, latChange)
            preview(moved)
          },
          drop: () => commit(moved),
          cancel: () => preview(null),
        }
      },
    })
}
