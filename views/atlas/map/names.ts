import { containsExtent, intersects, type Extent } from 'ol/extent.js'
import { ink, translucent } from '../../map/theme.js'
import { symbolInk } from '../symbols.js'
import type { Spot } from './frame.js'
import { mapFont } from './mark-styles.js'

/** A mark on the picture. A name is written over none of them. */
export type NamedMark = Spot & { radius: number; title?: string }

/** Among more marks than this, names would hide the pattern. */
const maxMarks = 250

/**
 * Writes each name beside its mark, on the first side that is free. This works on the picture as
 * it is seen: OpenLayers declutters before it rotates, where every name collides with its own mark.
 */
export function drawNames(
  context: CanvasRenderingContext2D,
  marks: NamedMark[],
  { size, within }: { size: number; within?: Extent },
): void {
  if (marks.length > maxMarks) return
  const taken = marks.map(({ x, y, radius }): Extent => [
    x - radius,
    y - radius,
    x + radius,
    y + radius,
  ])
  const isFree = (box: Extent) =>
    (!within || containsExtent(within, box)) && !taken.some(other => intersects(other, box))
  Object.assign(context, { font: mapFont(size, 500), textAlign: 'left', textBaseline: 'middle' })
  Object.assign(context, { strokeStyle: translucent(ink.halo, 0.9), lineWidth: size / 4 })
  Object.assign(context, { fillStyle: symbolInk, lineJoin: 'round' })

  for (const { x, y, radius, title } of marks) {
    if (!title) continue
    const letters = [...title]
    const text = letters.length > 32 ? `${letters.slice(0, 30).join('')}…` : title
    const [width, height, gap] = [context.measureText(text).width, size * 1.15, radius + size / 4]
    const box = [
      [x + gap, y - height / 2],
      [x - gap - width, y - height / 2],
      [x - width / 2, y - gap - height],
      [x - width / 2, y + gap],
    ]
      .map(([left, top]): Extent => [left, top, left + width, top + height])
      .find(isFree)
    if (!box) continue
    taken.push(box)
    context.strokeText(text, box[0], box[1] + height / 2)
    context.fillText(text, box[0], box[1] + height / 2)
  }
}
