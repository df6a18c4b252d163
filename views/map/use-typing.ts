import { useState } from 'react'

let isMouseDown = false
if (typeof window !== 'undefined') {
  addEventListener('mousedown', () => (isMouseDown = true), true)
  for (const type of ['mouseup', 'keydown'])
    addEventListener(type, () => (isMouseDown = false), true)
}

/**
 * Whether an input is being typed in, during which half-typed text is not a mistake yet. An input
 * loses the focus on mouse-down, and a message shown then would move a button from under the
 * pointer, so `onBlur` waits for the click.
 */
export function useTyping() {
  const [isTyping, setTyping] = useState(false)
  function onBlur() {
    const stop = () => setTyping(false)
    if (isMouseDown)
      addEventListener('mouseup', () => setTimeout(stop), { once: true, capture: true })
    else stop()
  }
  return { isTyping, setTyping, onBlur }
}
