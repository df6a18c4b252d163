import { splitBox } from '../../geo/box.js'
import type { Box } from '../../geo/position.js'
import { stripsOf } from '../../geo/strips.js'
import type { Condition } from '../conditions.js'

/** The points in a box. The strips add no rule: they let the database use the index. */
export function pointInBox(box: Box): Condition {
  return {
    strip: { in: stripsOf(box) },
    lat: { gte: box.south, lte: box.north },
    OR: splitBox(box).map(({ west, east }) => ({ lon: { gte: west, lte: east } })),
  }
}
