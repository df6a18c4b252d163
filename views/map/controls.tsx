import { css } from '@emotion/css'
import { type ReactNode, useLayoutEffect, useState } from 'react'
import { createPortal } from 'react-dom'
import { type SlotName, useMapState } from './map-context.js'
import { theme } from './theme.js'

/** The look of anything that floats over the map. */
export const surface = css({
  boxSizing: 'border-box',
  borderRadius: theme.radius,
  background: theme.surface,
  color: theme.text,
  boxShadow: '0 0 0 1px rgb(0 0 0 / 0.12), 0 1px 4px rgb(0 0 0 / 0.18)',
})

const button = css({
  display: 'grid',
  placeItems: 'center',
  flex: 'none',
  width: 30,
  height: 30,
  margin: 0,
  padding: 0,
  border: 0,
  cursor: 'pointer',
  touchAction: 'manipulation',
  '@media (pointer: coarse)': { width: 36, height: 36 },
  '@media (hover: hover)': { '&:hover': { background: theme.surfaceMuted } },
  '&:focus-visible': { outline: `2px solid ${theme.accent}`, outlineOffset: 1, zIndex: 1 },
  '&[aria-pressed=true], &[aria-expanded=true]': {
    background: theme.accent,
    color: theme.onAccent,
  },
  '&[aria-disabled=true]': { background: theme.surface, cursor: 'default', svg: { opacity: 0.3 } },
})

const group = css({ display: 'flex', width: 'fit-content', '&& > button': { boxShadow: 'none' } })

const notice = css({ padding: '4px 10px', textAlign: 'center', overflowWrap: 'anywhere' })

type MapSlotProps = { at: SlotName; order?: number; children: ReactNode }

/** Puts controls at an edge of the map. Those with a lower `order` come first. */
export function MapSlot({ at, order = 0, children }: MapSlotProps) {
  const slot = useMapState().slots[at]
  const [holder] = useState(() => document.createElement('div'))

  // Ordered in the DOM and not by CSS, so that Tab visits the controls in the order shown.
  useLayoutEffect(() => {
    holder.dataset.order = String(order)
    const siblings = [...slot.children] as HTMLElement[]
    slot.insertBefore(holder, siblings.find(other => Number(other.dataset.order) > order) ?? null)
    return () => holder.remove()
  }, [holder, order, slot])

  return createPortal(children, holder)
}

/** A stroked path in a 24-unit square. */
export function MapIcon({ d }: { d: string }) {
  return (
    <svg
      aria-hidden
      width="17"
      height="17"
      viewBox="0 0 24 24"
      fill="none"
      stroke="currentColor"
      strokeWidth="2"
      strokeLinecap="round"
      strokeLinejoin="round"
    >
      <path d={d} />
    </svg>
  )
}

type MapButtonProps = {
  label: string
  icon: ReactNode
  pressed?: boolean
  expanded?: boolean
  disabled?: boolean
  onClick(): void
}

export function MapButton({ label, icon, pressed, expanded, disabled, onClick }: MapButtonProps) {
  return (
    <button
      type="button"
      className={`${surface} ${button}`}
      title={label}
      aria-label={label}
      aria-pressed={pressed}
      aria-expanded={expanded}
      // Not `disabled`, which would drop the focus of someone who has just pressed it.
      aria-disabled={disabled || undefined}
      // The input that loses the focus may show a message, which would move the map in mid-click.
      onMouseDown={event => event.preventDefault()}
      onClick={({ currentTarget }) => {
        currentTarget.focus({ preventScroll: true })
        if (!disabled) onClick()
      }}
    >
      {icon}
    </button>
  )
}

type MapButtonGroupProps = { label?: string; direction?: 'column' | 'row'; children: ReactNode }

export function MapButtonGroup({ label, direction = 'column', children }: MapButtonGroupProps) {
  return (
    <div
      role="group"
      aria-label={label}
      className={`${surface} ${group}`}
      style={{ flexDirection: direction }}
    >
      {children}
    </div>
  )
}

export function MapNotice({ children }: { children: ReactNode }) {
  return (
    <div role="status" className={`${surface} ${notice}`}>
      {children}
    </div>
  )
}
