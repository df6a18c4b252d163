import { useEffect, useRef, useState } from 'react'
import type { Box } from '../../geo/position.js'

export type Answer<Data> = {
  /** The last that arrived. It stays while the next is on its way, so nothing flickers. */
  data: Data | null
  error: string | null
  isLoading: boolean
}

type Arrived<Data> = Omit<Answer<Data>, 'isLoading'> & { url: string | null }

/**
 * Asks one of the atlas's routes, and again whenever `round` changes. One request is under way at
 * a time and only the newest waits behind it, so a dragged slider cannot flood the server.
 */
export function useAnswer<Data>(route: string, query: string | null, round: number): Answer<Data> {
  const url = query === null ? null : `/api/atlas/${route}?${query}#${round}`
  const [arrived, setArrived] = useState<Arrived<Data>>({ data: null, error: null, url: null })
  const isAsking = useRef(false)

  useEffect(() => {
    if (url === null || url === arrived.url || isAsking.current) return
    isAsking.current = true
    const settle = (outcome: Partial<Arrived<Data>>) => {
      isAsking.current = false
      setArrived(before => ({ ...before, ...outcome, url }))
    }
    ask<Data>(url).then(
      data => settle({ data, error: null }),
      (error: Error) => settle({ error: error.message }),
    )
  }, [url, arrived])

  const isLoading = url !== null && url !== arrived.url
  return { data: arrived.data, error: isLoading ? null : arrived.error, isLoading }
}

export async function ask<Data>(url: string): Promise<Data> {
  const response = await fetch(url).catch(() => null)
  const body = await response?.json().catch(() => null)
  if (response?.ok && body) return body
  throw new Error(body?.error ?? 'The server did not answer.')
}

/** Counts up when the user comes back to this tab, perhaps from an edit, and when told to. */
export function useRound(): [number, () => void] {
  const [round, setRound] = useState(0)
  const [next] = useState(() => () => setRound(count => count + 1))
  useEffect(() => {
    const onReturn = () => document.visibilityState === 'visible' && next()
    document.addEventListener('visibilitychange', onReturn)
    return () => document.removeEventListener('visibilitychange', onReturn)
  }, [next])
  return [round, next]
}

export function writeBbox({ west, south, east, north }: Box): string {
  return [west, south, east, north].join(',')
}
