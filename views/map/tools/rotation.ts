import type { Tool } from '../tool.js'

const keyStep = Math.PI / 12
const leastDragPixels = 4

/**
 * Makes a button the map's compass rose: drag around it or use the arrow keys to turn the map, and
 * press it to put north at the top. It can also be turned with two fingers or Alt+Shift+drag.
 */
export function rotation(button: HTMLElement): Tool {
  return map => {
    const view = map.getView()
    const listening = new AbortController()
    const { signal } = listening
    let start: PointerEvent | undefined
    let hasDragged = false

    function press(event: PointerEvent) {
      start = event
      hasDragged = false
      button.setPointerCapture(event.pointerId)
    }

    function drag({ clientX, clientY, pointerId }: PointerEvent) {
      if (!start || !button.hasPointerCapture(pointerId)) return
      hasDragged ||= Math.hypot(clientX - start.clientX, clientY - start.clientY) > leastDragPixels
      if (!hasDragged) return
      const { left, top, width, height } = button.getBoundingClientRect()
      view.setRotation(Math.atan2(clientX - left - width / 2, top + height / 2 - clientY))
    }

    function reset({ detail: clickCount }: MouseEvent) {
      // A drag ends in a click too, but a press by keyboard has no count.
      if (!hasDragged || clickCount === 0) view.setRotation(0)
    }

    function step(event: KeyboardEvent) {
      const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key]
      if (!direction) return
      event.preventDefault()
      view.setRotation(view.getRotation() + direction * keyStep)
    }

    button.addEventListener('pointerdown', press, { signal })
    button.addEventListener('pointermove', drag, { signal })
    button.addEventListener('click', reset, { signal })
    button.addEventListener('keydown', step, { signal })
    return () => listening.abort()
  }
}
