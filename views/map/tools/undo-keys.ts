import type { Tool } from '../tool.js'
import type { Latest } from '../use-latest.js'

/** Each is absent while there is nothing for it to do. */
export type UndoActions = { undo?(): void; redo?(): void; cancel?(): void }

/** Ctrl+Z, Ctrl+Shift+Z or Ctrl+Y, and Escape, while the focus is on the map or its buttons. */
export function undoKeys(actions: Latest<UndoActions>): Tool {
  function actionFor({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent) {
    const { undo, redo, cancel } = actions.current
    if (key === 'Escape') return cancel
    if (!ctrlKey && !metaKey) return
    if (key.toLowerCase() === 'z') return shiftKey ? redo : undo
    if (key.toLowerCase() === 'y') return redo
  }

  function onKeyDown(event: KeyboardEvent) {
    // The search box has an undo of its own.
    if (event.defaultPrevented || event.target instanceof HTMLInputElement) return
    const action = actionFor(event)
    if (!action) return
    event.preventDefault()
    action()
  }

  return map => {
    const mapAndControls = map.getTargetElement()!.parentElement!
    mapAndControls.addEventListener('keydown', onKeyDown)
    return () => mapAndControls.removeEventListener('keydown', onKeyDown)
  }
}
