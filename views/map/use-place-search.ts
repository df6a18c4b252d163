import { useEffect, useState } from 'react'
import type { FoundPlace, MapData } from './map-data.js'

export type PlaceSearch = NonNullable<MapData['searchPlaces']>

/** `places` is null when the search failed. */
type Answer = { text: string; places: FoundPlace[] | null }

const typingPauseMilliseconds = 100

/** The answer to the text, or to an earlier one while that is on its way. */
export function usePlaceSearch(search: PlaceSearch, text: string): Answer | null {
  const [answer, setAnswer] = useState<Answer | null>(null)
  useEffect(() => {
    if (!text) return setAnswer(null)
    let isCurrent = true
    const timer = setTimeout(async () => {
      const places = await search(text).catch(() => null)
      if (isCurrent) setAnswer({ text, places })
    }, typingPauseMilliseconds)
    return () => {
      isCurrent = false
      clearTimeout(timer)
    }
  }, [search, text])
  return answer
}
