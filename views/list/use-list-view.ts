import { useRouter } from '@keystone-6/core/admin-ui/router'
import { useEffect, useEffectEvent, useState } from 'react'
import { readView, writeView, type ListView } from './list-view.js'
import type { Offer } from './offer.js'

export type ChangeView = (change: Partial<ListView>) => void

/** A list opens as it was last left, unless its address says what to show. */
export function useListView(listKey: string, offer: Offer): [ListView, ChangeView] {
  const router = useRouter()
  const storageKey = `atlas.list.${listKey}`
  const [view, setView] = useState(() => {
    const last = readView(new URLSearchParams(recall(storageKey)), offer, offer.usual)
    const asked = new URLSearchParams(location.search)
    return asked.size > 0 ? readView(asked, offer, { ...last, filters: offer.usual.filters }) : last
  })

  const query = writeView(view, offer.usual).toString()
  const kept = writeView({ ...view, search: '', page: 1 }, offer.usual).toString()
  const showInAddress = useEffectEvent((search: string) => {
    if (search === location.search) return
    void router.replace(location.pathname + search, undefined, { shallow: true, scroll: false })
  })
  useEffect(() => showInAddress(query && `?${query}`), [query])
  useEffect(() => keep(storageKey, kept), [storageKey, kept])

  return [view, change => setView(before => ({ ...before, page: 1, ...change }))]
}

// A browser may refuse storage. The list then only forgets.

function recall(key: string): string {
  try {
    return localStorage.getItem(key) ?? ''
  } catch {
    return ''
  }
}

function keep(key: string, text: string): void {
  try {
    localStorage.setItem(key, text)
  } catch {
    return
  }
}
