import { useState } from 'react'

const mostSteps = 200

type History<T> = { past: T[]; present: T; future: T[] }

/**
 * Undo and redo for a value that is held elsewhere. Every change counts as a step, wherever it came
 * from, so pasted text and Clear can be undone too.
 */
export function useHistory<T>(value: T, onChange: ((value: T) => void) | undefined) {
  const [{ past, present, future }, setHistory] = useState<History<T>>({
    past: [],
    present: value,
    future: [],
  })

  if (value !== present) {
    // After a save the same value comes back as a new object.
    const isSame = JSON.stringify(value) === JSON.stringify(present)
    if (isSame) setHistory({ past, present: value, future })
    else setHistory({ past: [...past, present].slice(-mostSteps), present: value, future: [] })
  }

  function goTo(history: History<T>) {
    setHistory(history)
    onChange?.(history.present)
  }

  const undo = () =>
    goTo({ past: past.slice(0, -1), present: past.at(-1)!, future: [present, ...future] })
  const redo = () => goTo({ past: [...past, present], present: future[0], future: future.slice(1) })
  return { undo: past.length ? undo : undefined, redo: future.length ? redo : undefined }
}
