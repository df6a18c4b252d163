import { noModifierKeys, shiftKeyOnly } from 'ol/events/condition.js'
import DoubleClickZoom from 'ol/interaction/DoubleClickZoom.js'
import DragPan from 'ol/interaction/DragPan.js'
import DragRotate from 'ol/interaction/DragRotate.js'
import DragZoom from 'ol/interaction/DragZoom.js'
import Interaction, { zoomByDelta } from 'ol/interaction/Interaction.js'
import KeyboardPan from 'ol/interaction/KeyboardPan.js'
import KeyboardZoom from 'ol/interaction/KeyboardZoom.js'
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom.js'
import PinchRotate from 'ol/interaction/PinchRotate.js'
import PinchZoom from 'ol/interaction/PinchZoom.js'
import Kinetic from 'ol/Kinetic.js'
import type OlMap from 'ol/Map.js'
import type MapBrowserEvent from 'ol/MapBrowserEvent.js'
import type { Tool } from '../tool.js'
import type { Latest } from '../use-latest.js'

/** A gesture over the map that scrolled the page. */
export type PageGesture = 'wheel' | 'swipe'

const arrowStepPixels = 64
const fineArrowStepPixels = 4

/**
 * Pans, zooms and rotates. Unless the map owns all gestures, the wheel and a single finger are left
 * to the page, so that a form scrolls past its map.
 */
export function navigate(
  ownsGestures: Latest<boolean>,
  onPageGesture: (gesture: PageGesture) => void,
): Tool {
  function shouldZoom({ type, originalEvent }: MapBrowserEvent): boolean {
    if (type !== 'wheel') return false
    // A pinch on a trackpad arrives as a wheel event with Ctrl.
    if (ownsGestures.current || originalEvent.ctrlKey || originalEvent.metaKey) return true
    onPageGesture('wheel')
    return false
  }

  function shouldPan(event: MapBrowserEvent): boolean {
    const { pointerType, button } = event.originalEvent as PointerEvent
    if (pointerType !== 'touch') return button === 0 && noModifierKeys(event)
    return ownsGestures.current || (event.activePointers?.length ?? 0) > 1
  }

  /** The browser cancels a touch when it starts to scroll with it. That must not end as a click. */
  function noticeSwipe(event: MapBrowserEvent): boolean {
    if (event.originalEvent?.type === 'pointercancel') {
      event.preventDefault()
      if (!ownsGestures.current) onPageGesture('swipe')
    }
    return true
  }

  return map => {
    const duration = animationMilliseconds()
    const interactions = [
      new DragRotate({ duration }),
      new DoubleClickZoom({ duration }),
      new DragPan({
        condition: shouldPan,
        kinetic: duration ? new Kinetic(-0.005, 0.05, 100) : undefined,
      }),
      new PinchRotate({ duration }),
      new PinchZoom({ duration }),
      // Not animated, so that Enter straight after an arrow acts where the crosshair ends up.
      new KeyboardPan({ duration: 0, pixelDelta: arrowStepPixels }),
      new KeyboardPan({ duration: 0, pixelDelta: fineArrowStepPixels, condition: shiftKeyOnly }),
      new KeyboardZoom({ duration: 0 }),
      new MouseWheelZoom({ duration, condition: shouldZoom }),
      new DragZoom({ duration }),
      new Interaction({ handleEvent: noticeSwipe }),
    ]
    // OpenLayers asks the last interaction first, and every other tool comes before these.
    interactions.forEach((interaction, index) => map.getInteractions().insertAt(index, interaction))
    return () => {
      for (const interaction of interactions) map.removeInteraction(interaction)
    }
  }
}

export function zoomBy(map: OlMap, levels: number): void {
  const view = map.getView()
  // A second press in mid-animation counts from the level that the first was heading for.
  const zoom = view.getZoom()!
  const rounding = view.getAnimating()
    ? (levels > 0 ? Math.ceil(zoom) : Math.floor(zoom)) - zoom
    : 0
  zoomByDelta(view, levels + rounding, undefined, animationMilliseconds())
}

function animationMilliseconds(): number {
  return matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : 200
}
