// A form is built anew after each save on Keystone's item page, and for the next record on ours.
// Without this, someone who is working close up would be thrown back to the opening view.
import type OlMap from 'ol/Map.js'
import type { State } from 'ol/View.js'

const keptViews = new Map<string, State>()

/**
 * Gives a new map the view of the one with the same label that this page has just removed. Call
 * `keep` when the new one is removed in turn.
 */
export function inheritView(map: OlMap, label: string): { isInherited: boolean; keep(): void } {
  const page = location.pathname
  const key = `${page} ${label}`
  const view = map.getView()
  const kept = keptViews.get(key)
  keptViews.delete(key)
  if (kept) {
    view.setCenter(kept.center)
    view.setResolution(kept.resolution)
    view.setRotation(kept.rotation)
  }
  return {
    isInherited: !!kept,
    keep() {
      // A map that was hidden has not been pointed at its value yet.
      const isShown = map.getSize()?.every(pixels => pixels > 0)
      if (isShown && location.pathname === page) keptViews.set(key, view.getState())
    },
  }
}
