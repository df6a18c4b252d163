import { splitBox } from '../../geo/box.js'
import type { Box } from '../../geo/position.js'
import type { Condition } from '../conditions.js'

/** The shapes whose bounding boxes meet a box. */
export function boundsMeet(box: Box): Condition {
  return {
    south: { lte: box.north },
    north: { gte: box.south },
    OR: splitBox(box).map(({ west, east }) => ({ west: { lte: east }, east: { gte: west } })),
  }
}
