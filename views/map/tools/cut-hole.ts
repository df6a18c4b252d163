import { areaTest } from '../../../geo/shape/area-test.js'
import { addHole, fewestVertices, type Path, shiftPath } from '../shape/sketch.js'
import type { Drawing } from './draw-path.js'

const insideTests = new WeakMap<Path, ReturnType<typeof areaTest>>()

/** Draws a ring inside the area, and takes it out of the part that it lies in. */
export const cutHole: Drawing = {
  family: 'Polygon',
  fewestVertices: fewestVertices.Polygon,
  apply(sketch, drawn) {
    const ring = shiftPath(drawn, -360 * Math.round(drawn[0][0] / 360))
    const part = sketch.parts.findIndex(([outer]) => ring.some(insideTestOf(outer)))
    return part < 0 ? 'A hole must lie inside the area.' : addHole(sketch, part, ring)
  },
}

/** Kept, because the preview asks again at every move of the pointer. */
function insideTestOf(ring: Path) {
  if (!insideTests.has(ring)) insideTests.set(ring, areaTest([[[...ring, ring[0]]]]))
  return insideTests.get(ring)!
}
