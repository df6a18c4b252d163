import { type Address, extendLine, pathAt, shiftPath } from '../shape/sketch.js'
import type { Drawing } from './draw-path.js'

/** Draws on from the end of a line. */
export function continueLine(end: Address): Drawing {
  return {
    family: 'LineString',
    fewestVertices: 1,
    apply(sketch, drawn) {
      const [endLon] = pathAt(sketch, end)[end.index]
      const lonShift = 360 * Math.round((endLon - drawn[0][0]) / 360)
      return extendLine(sketch, end, shiftPath(drawn, lonShift))
    },
  }
}
