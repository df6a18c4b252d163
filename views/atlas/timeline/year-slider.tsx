import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import { useRef, type PointerEvent } from 'react'
import type { Histogram } from '../../../common/atlas/answers.js'
import { muted, whenNarrow } from '../layout.js'
import { formatCount, nameYear } from '../wording.js'
import { labelledStops, stopsOf, yearsOf, type Stops, type Years } from './stops.js'

const { color } = tokenSchema
const thumbPixels = 20
const barsHeight = 38

const thumb = {
  appearance: 'none',
  boxSizing: 'border-box',
  width: thumbPixels,
  height: thumbPixels,
  border: `3px solid ${color.background.canvas}`,
  borderRadius: '50%',
  background: color.background.accentEmphasis,
  boxShadow: `0 0 0 1px ${color.border.emphasis}`,
  cursor: 'ew-resize',
  pointerEvents: 'auto',
} as const
const focusedThumb = { boxShadow: `0 0 0 2px ${color.alias.focusRing}` }

// Two native sliders lie on one track, so keys, touch and screen readers need no help from us.
const slider = css({
  position: 'relative',
  height: barsHeight + 30,
  input: {
    appearance: 'none',
    position: 'absolute',
    top: barsHeight - thumbPixels / 2,
    width: '100%',
    height: thumbPixels,
    margin: 0,
    background: 'none',
    outline: 0,
    pointerEvents: 'none',
    '&::-webkit-slider-thumb': thumb,
    '&::-moz-range-thumb': thumb,
    '&:focus-visible::-webkit-slider-thumb': focusedThumb,
    '&:focus-visible::-moz-range-thumb': focusedThumb,
  },
})
const bars = css({
  display: 'flex',
  height: barsHeight,
  marginInline: thumbPixels / 2,
  borderBottom: `1px solid ${color.border.emphasis}`,
  boxSizing: 'border-box',
  touchAction: 'pan-y',
  userSelect: 'none',
  cursor: 'col-resize',
  '& > div': { flex: 1, display: 'flex', alignItems: 'end', minWidth: 0 },
  span: {
    flex: 1,
    marginInline: 0.5,
    borderRadius: '2px 2px 0 0',
    background: color.border.neutral,
  },
  '[data-chosen] span': { background: color.background.accentEmphasis, opacity: 0.75 },
  '[data-movable]': { cursor: 'grab' },
})
const ticks = css({
  position: 'relative',
  margin: `11px ${thumbPixels / 2}px 0`,
  span: { position: 'absolute', whiteSpace: 'nowrap', fontSize: 11 },
  [whenNarrow]: { 'span:nth-of-type(even)': { display: 'none' } },
})

type Props = { histogram: Histogram | null; years: Years; onChange(years: Years): void }

export function YearSlider({ histogram, years, onChange }: Props) {
  const drag = useRef<{ bar: number; window: Stops | null } | null>(null)
  if (!histogram?.counts.length) {
    return (
      <div className={`${slider} ${muted}`} style={{ display: 'grid', placeItems: 'center' }}>
        {histogram && 'Give records a period, and they can be followed through time here.'}
      </div>
    )
  }

  const { edges, counts } = histogram
  const last = counts.length
  const [from, to] = stopsOf(years, edges)
  const isWindow = from > 0 || to < last
  const tallest = Math.max(1, ...counts)
  const percent = (stop: number) => `${(100 * stop) / last}%`

  // Dragging over the bars chooses them; dragging the chosen ones moves them through time.
  function onPointer(event: PointerEvent<HTMLElement>) {
    const { left, width } = event.currentTarget.getBoundingClientRect()
    const bar = Math.min(last - 1, Math.max(0, Math.floor(((event.clientX - left) / width) * last)))
    if (event.type === 'pointerdown') {
      event.currentTarget.setPointerCapture(event.pointerId)
      drag.current = { bar, window: isWindow && bar >= from && bar < to ? [from, to] : null }
    }
    const start = drag.current
    if (start?.window && event.type === 'pointermove') {
      const [low, high] = start.window
      const shift = Math.min(last - high, Math.max(-low, bar - start.bar))
      onChange(yearsOf([low + shift, high + shift], edges))
    } else if (start && !start.window) {
      onChange(yearsOf([Math.min(bar, start.bar), Math.max(bar, start.bar) + 1], edges))
    }
  }

  const end = (label: string, stop: number, year: number | null, move: (stop: number) => void) => (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={year === null ? 'No limit' : nameYear(year)}
      max={last}
      value={stop}
      onChange={event => move(event.target.valueAsNumber)}
      // Where the thumbs meet, the one with room to move lies on top.
      style={{ zIndex: (stop === from) === from > last / 2 ? 1 : 0 }}
    />
  )

  return (
    <div className={slider}>
      <div
        role="img"
        aria-label={`Records through time, from ${nameYear(edges[0])} to ${nameYear(edges[last])}`}
        className={bars}
        onPointerDown={onPointer}
        onPointerMove={onPointer}
        onLostPointerCapture={() => (drag.current = null)}
      >
        {counts.map((count, bar) => {
          const isChosen = bar >= from && bar < to
          return (
            <div
              key={bar}
              title={`${nameYear(edges[bar])} – ${nameYear(edges[bar + 1])}: ${formatCount(count)}`}
              data-chosen={isChosen || undefined}
              data-movable={(isChosen && isWindow) || undefined}
            >
              <span style={{ height: count && `max(2px, ${(100 * count) / tallest}%)` }} />
            </div>
          )
        })}
      </div>
      {end('Start of the period', from, years.fromYear, stop =>
        onChange({ ...years, fromYear: yearsOf([Math.min(stop, to - 1), to], edges).fromYear }),
      )}
      {end('End of the period', to, years.toYear, stop =>
        onChange({ ...years, toYear: yearsOf([from, Math.max(stop, from + 1)], edges).toYear }),
      )}
      <div aria-hidden className={`${ticks} ${muted}`}>
        {labelledStops(edges).map(stop => {
          const shift = stop === 0 ? '-10px' : stop === last ? 'calc(10px - 100%)' : '-50%'
          return (
            <span key={stop} style={{ left: percent(stop), translate: shift }}>
              {nameYear(edges[stop])}
            </span>
          )
        })}
      </div>
    </div>
  )
}
