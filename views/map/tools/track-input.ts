import type OlMap from 'ol/Map.js'
import type { Tool } from '../tool.js'

/**
 * Whether the map was last used with a pointer. The crosshair is hidden then, and Enter must not
 * act on it: someone who clicks a spot and presses Enter does not mean the middle of the map.
 */
export const isPointing = (map: OlMap) => !!map.getTargetElement()?.hasAttribute('data-pointing')

export const trackInput: Tool = map => {
  const element = map.getTargetElement()!
  const listening = new AbortController()
  const options = { capture: true, signal: listening.signal }
  const setPointing = (value: boolean) => element.toggleAttribute('data-pointing', value)
  element.addEventListener('pointerdown', () => setPointing(true), options)
  element.addEventListener('blur', () => document.hasFocus() && setPointing(false), options)
  element.addEventListener('keydown', e => e.key.startsWith('Arrow') && setPointing(false), options)
  return () => listening.abort()
}
