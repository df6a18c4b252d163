import { css } from '@emotion/css'
import Point from 'ol/geom/Point.js'
import { useEffect, useId, useMemo, useState, type KeyboardEvent } from 'react'
import { showBox } from './camera.js'
import { MapIcon, MapSlot, surface } from './controls.js'
import { caption, dot } from './looks.js'
import { useMap } from './map-context.js'
import type { FoundPlace } from './map-data.js'
import { toMapCoordinate } from './projection.js'
import { ink, theme, translucent, zIndex } from './theme.js'
import { styledFeature, useFeatures } from './use-features.js'
import { useLatest } from './use-latest.js'
import { usePlaceSearch, type PlaceSearch } from './use-place-search.js'

const box = css({
  position: 'relative',
  display: 'flex',
  alignItems: 'center',
  gap: 6,
  width: 200,
  maxWidth: '100%',
  paddingLeft: 8,
  '&:focus-within': { outline: `2px solid ${theme.accent}` },
  '& > svg': { flex: 'none', color: theme.textMuted },
  input: {
    width: '100%',
    height: 30,
    padding: '0 6px 0 0',
    border: 0,
    outline: 0,
    background: 'none',
    color: 'inherit',
    font: 'inherit',
    fontSize: 13,
    '&::placeholder': { color: theme.textMuted },
    // Safari zooms the page when smaller text gets the focus.
    '@media (pointer: coarse)': { height: 36, fontSize: 16 },
  },
})

const dropdown = css({
  position: 'absolute',
  zIndex: 1,
  top: 'calc(100% + 5px)',
  left: 0,
  width: 'min(280px, 66vw)',
  maxHeight: 250,
  padding: 4,
  overflowY: 'auto',
  overflowWrap: 'anywhere',
  fontSize: 13,
  '& > div': { padding: '4px 8px', borderRadius: 4 },
  '[role=option]': { cursor: 'pointer' },
  '[aria-selected=true]': { background: theme.surfaceMuted },
  small: { display: 'block', color: theme.textMuted, fontSize: 11 },
})

const placeZoom = 9

type SearchBoxProps = { search: PlaceSearch; onFound?: (place: FoundPlace) => void }

/** Finds records by name and goes to them. It never changes the record that is being edited. */
export function SearchBox({ search, onFound }: SearchBoxProps) {
  const map = useMap()
  const id = useId()
  const [text, setText] = useState('')
  const [isOpen, setOpen] = useState(false)
  const [activeIndex, setActiveIndex] = useState(0)
  const [isAwaited, setAwaited] = useState(false)
  const [found, setFound] = useState<FoundPlace | null>(null)
  const answer = usePlaceSearch(search, isOpen ? text.trim() : '')
  const places = answer?.places ?? []
  const active = places.at(activeIndex % places.length)
  const optionId = (place: FoundPlace) => `${id}-${place.id}`
  useFeatures(
    useMemo(() => markPlace(found), [found]),
    zIndex.nearby + 1,
  )

  function goTo(place: FoundPlace) {
    const { point, box } = place
    if (point) {
      const maxZoom = Math.max(placeZoom, map.getView().getZoom()!)
      const { lat, lon } = point
      showBox(map, { south: lat, west: lon, north: lat, east: lon }, { maxZoom })
    } else if (box) {
      showBox(map, box)
    }
    setText(place.title)
    setOpen(false)
    setFound(place)
    onFound?.(place)
  }

  // Enter may come before the answer to the last letter, and must not pick from an older one.
  const goToActive = useLatest(() => active && goTo(active))
  const isDue = isAwaited && answer?.text === text.trim()
  useEffect(() => {
    if (!isDue) return
    setAwaited(false)
    goToActive.current()
  }, [goToActive, isDue])

  function type(typed: string) {
    setText(typed)
    setOpen(true)
    setAwaited(false)
    setActiveIndex(0)
    setFound(null)
  }

  function handleKey(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (event.nativeEvent.isComposing) return
    if (step && places.length > 0) {
      const next = (activeIndex + step + places.length) % places.length
      setActiveIndex(next)
      document.getElementById(optionId(places[next]))?.scrollIntoView({ block: 'nearest' })
    } else if (step || event.key === 'Enter') {
      setOpen(true)
      setAwaited(!step)
    } else if (event.key === 'Escape' && text) {
      if (isOpen) setOpen(false)
      else type('')
    } else return
    event.preventDefault()
    event.stopPropagation()
  }

  return (
    <MapSlot at="top-left">
      <div className={`${surface} ${box}`}>
        <MapIcon d="M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M20 20l-4.8-4.8" />
        <input
          role="combobox"
          aria-label="Find a place"
          aria-autocomplete="list"
          aria-expanded={places.length > 0}
          aria-controls={places.length > 0 ? id : undefined}
          aria-activedescendant={active && optionId(active)}
          placeholder="Find a place"
          autoComplete="off"
          enterKeyHint="search"
          spellCheck={false}
          value={text}
          onChange={event => type(event.target.value)}
          onKeyDown={handleKey}
          onBlur={() => setOpen(false)}
        />
        {places.length > 0 && (
          <div
            id={id}
            role="listbox"
            aria-label="Places found"
            className={`${surface} ${dropdown}`}
            onMouseDown={event => event.preventDefault()} // keeps the focus, and so the list
          >
            {places.map((place, index) => (
              <div
                key={place.id}
                id={optionId(place)}
                role="option"
                aria-selected={place === active}
                onPointerMove={() => setActiveIndex(index)}
                onClick={() => goTo(place)}
              >
                {place.title}
                {place.detail && <small>{place.detail}</small>}
              </div>
            ))}
          </div>
        )}
        {answer && places.length === 0 && (
          <div role="status" className={`${surface} ${dropdown}`}>
            <div>{answer.places ? 'No record has this name.' : 'The search did not answer.'}</div>
          </div>
        )}
      </div>
    </MapSlot>
  )
}

function markPlace(place: FoundPlace | null) {
  if (!place?.point) return []
  const look = [dot(9, translucent(ink.halo, 0.4), ink.before), caption(place.title)]
  return [styledFeature(new Point(toMapCoordinate(place.point)), look)]
}
