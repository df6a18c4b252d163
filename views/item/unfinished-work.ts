// Imports nothing but React, so that the map can use it.
import { createContext, useContext, useEffect } from 'react'
import { useLatest } from '../map/use-latest.js'

/**
 * Brings work into the field's value through its `onChange`, at once or by a promise that Save
 * waits for. A string is the reason why it cannot, and stops the save.
 */
export type Finish = () => string | void | Promise<string | void>

/** Tells the form around a field of unfinished work, until the returned function is called. */
export const UnfinishedWorkContext = createContext<(finish: Finish) => () => void>(() => () => {})

/**
 * For work that is not in a field's value yet, such as half a line or a running upload. While
 * `isUnfinished`, the form counts as unsaved and Save calls `finish` first. Reset mounts the field
 * anew. On Keystone's own pages this does nothing.
 */
export function useUnfinishedWork(isUnfinished: boolean, finish: Finish): void {
  const announce = useContext(UnfinishedWorkContext)
  const latest = useLatest(finish)
  useEffect(
    () => (isUnfinished ? announce(() => latest.current()) : undefined),
    [isUnfinished, announce, latest],
  )
}
