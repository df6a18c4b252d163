import { css } from '@emotion/css'
import { ink, theme } from './theme.js'

export const mapRoot = css({
  position: 'relative',
  isolation: 'isolate',
  boxSizing: 'border-box',
  border: `1px solid ${theme.border}`,
  borderRadius: theme.radius,
  font: `12px/1.4 ${theme.font}`,
  color: theme.text,
  '&[data-fills-page]': { border: 0, borderRadius: 0 },
})

export const mapTarget = css({
  position: 'absolute',
  inset: 0,
  overflow: 'hidden',
  borderRadius: 'inherit',
  background: '#dbe7ee',
  outline: 0,
  '&:focus-visible:not([data-pointing])': { outline: `2px solid ${theme.accent}` },
  // The few rules of ol.css that a map needs. Next refuses CSS files imported by a package.
  '.ol-viewport': { userSelect: 'none', WebkitTouchCallout: 'none', touchAction: 'pan-x pan-y' },
  '.ol-viewport canvas': { all: 'unset', overflow: 'hidden' },
  '.ol-box': { border: `2px solid ${ink.position}`, background: 'rgb(255 255 255 / 0.3)' },
})

/** The crosshair and its hint, shown only to someone who is using the keyboard. */
export const keyboardGuide = css({
  display: 'none',
  position: 'absolute',
  inset: 0,
  pointerEvents: 'none',
  '[role=application]:focus:not([data-pointing]) + &': { display: 'block' },
  '& > svg': { position: 'absolute', inset: 0, margin: 'auto' },
  '& > div': {
    position: 'absolute',
    top: 'calc(50% + 48px)',
    insetInline: 52,
    width: 'fit-content',
    margin: 'auto',
    padding: '4px 10px',
    textAlign: 'center',
  },
})

export const slotGrid = css({
  position: 'absolute',
  inset: 0,
  pointerEvents: 'none',
  display: 'grid',
  gridTemplate: 'minmax(0, 1fr) auto / auto minmax(0, 1fr)',
  '& > div': { display: 'flex', flexDirection: 'column', gap: 6, minWidth: 0, minHeight: 0 },
  '& > div > div': { maxWidth: '100%', '&:empty': { display: 'none' } },
  '& > div > div > *': { pointerEvents: 'auto' },
  '& > [data-slot=top-left]': {
    gridArea: '1 / 1 / 2 / 3',
    alignItems: 'start',
    margin: '8px 52px 0 8px',
    zIndex: 1,
  },
  '& > [data-slot=top-right]': {
    gridArea: '1 / 1 / 2 / 3',
    alignItems: 'end',
    margin: '8px 8px 0',
    zIndex: 2,
  },
  '& > [data-slot=top], & > [data-slot=bottom]': {
    gridArea: '1 / 1 / 2 / 3',
    alignItems: 'center',
    margin: '50px 52px 4px',
    // A notice must not swallow a click meant for the map beneath it.
    '[role=status]': { pointerEvents: 'none', 'a, button': { pointerEvents: 'auto' } },
  },
  '& > [data-slot=bottom]': { justifyContent: 'end' },
  '& > [data-slot=bottom-left]': { gridArea: '2 / 1', justifyContent: 'end', margin: '0 8px 6px' },
  '& > [data-slot=bottom-right]': {
    gridArea: '2 / 2',
    justifyContent: 'end',
    alignItems: 'end',
    margin: '0 4px 4px 0',
  },
})

export const scaleBarHolder = css({
  '&&&': { pointerEvents: 'none' },
  '.ol-scale-line-inner': {
    boxSizing: 'border-box',
    border: `1.5px solid ${theme.text}`,
    borderTop: 0,
    background: `color-mix(in srgb, ${theme.surface} 85%, transparent)`,
    fontSize: 11,
    textAlign: 'center',
    whiteSpace: 'nowrap',
  },
})
