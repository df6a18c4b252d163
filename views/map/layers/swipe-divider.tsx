import { css } from '@emotion/css'
import type { KeyboardEvent, PointerEvent } from 'react'
import { MapIcon, surface } from '../controls.js'
import { useMap } from '../map-context.js'
import { ink, theme } from '../theme.js'

const divider = css({
  position: 'absolute',
  insetBlock: 0,
  width: 2,
  marginLeft: -1,
  background: ink.halo,
  boxShadow: '0 0 0 1px rgb(0 0 0 / 0.25)',
  pointerEvents: 'none',
})

const handle = css({
  '&&': { borderRadius: '50%' },
  position: 'absolute',
  top: 'calc(65% - 17px)',
  left: -16,
  display: 'grid',
  placeItems: 'center',
  width: 34,
  height: 34,
  cursor: 'ew-resize',
  touchAction: 'none',
  pointerEvents: 'auto',
  '&:focus-visible': { outline: `2px solid ${theme.accent}`, outlineOffset: 1 },
})

const keySteps: Record<string, number> = {
  ArrowLeft: -5,
  ArrowDown: -5,
  ArrowRight: 5,
  ArrowUp: 5,
  Home: -100,
  End: 100,
}

type SwipeDividerProps = { title: string; position: number; onMove(position: number): void }

export function SwipeDivider({ title, position, onMove }: SwipeDividerProps) {
  const map = useMap()

  function moveTo(percent: number) {
    const next = Math.round(Math.min(100, Math.max(0, percent)))
    if (next !== position) onMove(next)
  }

  function drag({ currentTarget, pointerId, clientX }: PointerEvent) {
    if (!currentTarget.hasPointerCapture(pointerId)) return
    const { left, width } = map.getTargetElement()!.getBoundingClientRect()
    moveTo((100 * (clientX - left)) / width)
  }

  function step(event: KeyboardEvent) {
    if (!(event.key in keySteps)) return
    event.preventDefault()
    moveTo(position + keySteps[event.key])
  }

  return (
    <div className={divider} style={{ left: `${position}%` }}>
      <div
        role="slider"
        tabIndex={0}
        title={`${title} is on the left`}
        aria-label={`Swipe ${title}`}
        aria-valuenow={position}
        className={`${surface} ${handle}`}
        onPointerDown={event => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onKeyDown={step}
      >
        <MapIcon d="m9 7-5 5 5 5M15 7l5 5-5 5" />
      </div>
    </div>
  )
}
