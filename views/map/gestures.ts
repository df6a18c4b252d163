import type { Coordinate } from 'ol/coordinate.js'
import Interaction from 'ol/interaction/Interaction.js'
import type OlMap from 'ol/Map.js'
import type MapBrowserEvent from 'ol/MapBrowserEvent.js'
import { centerOf } from './camera.js'
import { isPointing } from './tools/track-input.js'

/** Where a person is pointing, with a mouse, a finger or the keyboard's crosshair. */
export type Spot = {
  coordinate: Coordinate
  /** How close, in map units, something must be to count as pointed at. */
  reach: number
  altKey: boolean
}

export type Drag = { move(spot: Spot): void; drop(): void; cancel(): void }

export type Gestures = {
  /** A click, a tap, or Enter at the crosshair. Returns false if there was nothing to act on. */
  press?(spot: Spot): void | false
  /** Returns the CSS cursor to show, if any. The spot is null once the pointer has left. */
  hover?(spot: Spot | null): string | undefined
  /** Returns a drag if there is something to take hold of here. Otherwise the map pans. */
  grab?(spot: Spot): Drag | undefined
  /** Returns whether it used the key. */
  key?(event: KeyboardEvent): boolean
}

const reachPixels = { mouse: 10, touch: 20 }

/** Turns the map's events into an editing tool's gestures, and returns the clean-up. */
export function listenForGestures(map: OlMap, gestures: Gestures): () => void {
  const viewport = map.getViewport()!
  let held: { drag: Drag; hasMoved: boolean } | undefined
  let cursor: string | undefined
  let hasUsedClick = false
  // Pressing the map can blur an input above it, whose warning moves the map before the click.
  let pressedAt: Spot | undefined

  function spotAt(coordinate: Coordinate, event?: Event): Spot {
    const { pointerType, altKey = false } = (event ?? {}) as Partial<PointerEvent>
    const pixels = pointerType === 'touch' ? reachPixels.touch : reachPixels.mouse
    return { coordinate, reach: pixels * map.getView().getResolution()!, altKey }
  }

  function hover(spot: Spot | null) {
    const previous = cursor
    cursor = gestures.hover?.(spot)
    // Several tools share the cursor, and one with nothing to say leaves it alone.
    if (cursor || viewport.style.cursor === previous) viewport.style.cursor = cursor ?? ''
  }

  function letGo(how: 'drop' | 'cancel') {
    const released = held
    held = undefined
    if (released?.hasMoved) released.drag[how]()
  }

  function handleKey(event: KeyboardEvent): boolean {
    if (event.key === 'Escape' && held) letGo('cancel')
    else if (gestures.key?.(event)) return true
    else if (isPressKey(event) && gestures.press && !isPointing(map)) {
      if (!event.repeat) gestures.press(spotAt(centerOf(map)))
    } else return false
    return true
  }

  /** Returns whether the event goes on to the other tools. */
  function handleEvent(event: MapBrowserEvent): boolean {
    const { type, originalEvent } = event
    const spot = () => spotAt(event.coordinate, originalEvent)
    if (type === 'keydown' && handleKey(originalEvent as KeyboardEvent)) {
      originalEvent.preventDefault()
      return false
    }
    if (type === 'pointerdown') {
      letGo('cancel') // A second finger means a pinch.
      const { isPrimary, button } = originalEvent as PointerEvent
      pressedAt = spot()
      const drag = isPrimary && button === 0 ? gestures.grab?.(pressedAt) : undefined
      held = drag && { drag, hasMoved: false }
      return !held
    }
    if (type === 'pointerdrag' && held) {
      originalEvent.preventDefault() // Keeps a finger from scrolling the page.
      held.hasMoved = true
      held.drag.move(spot())
      return false
    }
    if (type === 'pointerup') letGo(originalEvent.type === 'pointercancel' ? 'cancel' : 'drop')
    if (type === 'pointermove' && !event.dragging) hover(spot())
    if (type === 'click' && gestures.press) {
      hasUsedClick = gestures.press(pressedAt ?? spot()) !== false
      pressedAt = undefined
    }
    // A double click that has edited must not also zoom.
    return !(type === 'dblclick' && hasUsedClick)
  }

  const interaction = new Interaction({ handleEvent })
  const leave = () => held || hover(null)
  const followCrosshair = () => {
    const hasKeyboard = document.activeElement === map.getTargetElement() && !isPointing(map)
    if (hasKeyboard) gestures.hover?.(spotAt(centerOf(map)))
  }
  map.addInteraction(interaction)
  map.on('moveend', followCrosshair)
  viewport.addEventListener('pointerleave', leave)

  return () => {
    letGo('cancel')
    viewport.style.cursor = ''
    viewport.removeEventListener('pointerleave', leave)
    map.un('moveend', followCrosshair)
    map.removeInteraction(interaction)
  }
}

const isPressKey = ({ key, ctrlKey, metaKey }: KeyboardEvent) =>
  (key === 'Enter' || key === ' ') && !ctrlKey && !metaKey
