import { useLayoutEffect, useRef } from 'react'

export type Latest<T> = { readonly current: T }

/** Lets a tool read the newest props without being attached again at every render. */
export function useLatest<T>(value: T): Latest<T> {
  const latest = useRef(value)
  useLayoutEffect(() => {
    latest.current = value
  })
  return latest
}
