import { unByKey } from 'ol/Observable.js'
import type { Pixel } from 'ol/pixel.js'
import type { Tool } from '../../map/tool.js'
import type { Mark, Marks } from './marks.js'

export type Hover = { mark: Mark; pixel: Pixel }

type Listeners = {
  onHover(hover: Hover | null): void
  onPick(mark: Mark | null, pixel: Pixel): void
}

const reachPixels = { fine: 3, finger: 10 }

/** Reports the mark under the pointer. Enter stands for a click in the middle of the map. */
export function pointAtMarks(marks: Marks, { onHover, onPick }: Listeners): Tool {
  return map => {
    const target = map.getTargetElement()!
    const hover = (now: Hover | null) => {
      target.style.cursor = now ? 'pointer' : ''
      onHover(now)
    }
    const leave = () => hover(null)
    const pick = (pixel: Pixel, reach: number) => {
      leave()
      onPick(marks.at(pixel, reach), pixel)
    }
    const onKeyDown = (event: KeyboardEvent) => {
      if (event.key !== 'Enter' || event.target !== target) return
      pick(
        map.getSize()!.map(pixels => pixels / 2),
        reachPixels.finger,
      )
    }
    const isFinger = (event: Event) => (event as PointerEvent).pointerType === 'touch'
    const keys = [
      map.on('pointermove', ({ pixel, dragging, originalEvent }) => {
        if (dragging || isFinger(originalEvent)) return leave()
        const mark = marks.at(pixel, reachPixels.fine)
        hover(mark && { mark, pixel })
      }),
      map.on('singleclick', ({ pixel, originalEvent }) =>
        pick(pixel, reachPixels[isFinger(originalEvent) ? 'finger' : 'fine']),
      ),
      map.on('movestart', leave),
    ]
    target.addEventListener('pointerleave', leave)
    target.addEventListener('keydown', onKeyDown)
    return () => {
      unByKey(keys)
      target.removeEventListener('pointerleave', leave)
      target.removeEventListener('keydown', onKeyDown)
      leave()
    }
  }
}
