import { useRouter } from '@keystone-6/core/admin-ui/router'
import { useCallback, useEffect, useRef, useState } from 'react'
import { useRecordTypes } from '../record/use-record-types.js'
import { readAddress, writeAddress, type Address } from './address.js'

/**
 * Each change is one step for the Back button, except that changes in a row with the same `gesture`
 * (typing a name, dragging a slider) make one step together, and `'silent'` makes none. An empty
 * change ends a gesture.
 */
export type Navigate = (change: Partial<Address>, gesture?: string) => void

/** Safari throws when the history is written more than about three times a second for long. */
const rewriteDelayMs = 350

export function useAddress(): [Address, Navigate] {
  const [{ events, beforePopState }] = useState(useRouter())
  const [types] = useState(useRecordTypes())
  const [address, setAddress] = useState(() => readAddress(location.search, types))
  const [path] = useState(location.pathname)
  const history = useRef({ address, gesture: undefined as string | undefined, timer: 0 }).current

  // Not through Next's router, where a write would cancel a move to another page.
  const write = useCallback(
    (method: 'pushState' | 'replaceState') => {
      clearTimeout(history.timer)
      history.timer = 0
      const url = path + writeAddress(history.address)
      if (location.pathname !== path || url === path + location.search) return
      window.history[method]({ ...window.history.state, url, as: url }, '', url)
    },
    [history, path],
  )

  useEffect(() => {
    const follow = () => {
      clearTimeout(history.timer)
      Object.assign(history, {
        address: readAddress(location.search, types),
        gesture: undefined,
        timer: 0,
      })
      if (location.pathname === path) setAddress(history.address)
    }
    const flush = () => void (history.timer && write('replaceState'))
    // Next would write the address again a moment later, over any change made in between.
    beforePopState(() => location.pathname !== path)
    window.addEventListener('popstate', follow)
    events.on('routeChangeStart', flush)
    events.on('routeChangeComplete', follow)
    return () => {
      clearTimeout(history.timer)
      beforePopState(() => true)
      window.removeEventListener('popstate', follow)
      events.off('routeChangeStart', flush)
      events.off('routeChangeComplete', follow)
    }
  }, [beforePopState, events, history, path, types, write])

  const navigate = useCallback<Navigate>(
    (change, gesture) => {
      const next = { ...history.address, ...change }
      if (!gesture) history.gesture = undefined
      if (writeAddress(next) === writeAddress(history.address)) return
      const isNewStep = gesture !== 'silent' && (!gesture || gesture !== history.gesture)
      if (isNewStep) write('replaceState')
      history.address = next
      if (gesture !== 'silent') history.gesture = gesture
      if (isNewStep) write('pushState')
      else history.timer ||= window.setTimeout(() => write('replaceState'), rewriteDelayMs)
      setAddress(next)
    },
    [history, write],
  )
  return [address, navigate]
}
