import { css } from '@emotion/css'
import { theme } from '../theme.js'

const focusRing = { outline: `2px solid ${theme.accent}`, outlineOffset: 1 }

export const panel = css({
  position: 'absolute',
  top: 8,
  right: 50,
  width: 268,
  maxWidth: 'calc(100% - 58px)',
  maxHeight: 'calc(100% - 40px)',
  padding: '10px 12px',
  display: 'grid',
  gap: 10,
  overflowY: 'auto',
  fontSize: 13,
  fieldset: { minWidth: 0, margin: 0, padding: 0, border: 0 },
  input: { flex: 'none', margin: 0, accentColor: theme.accent },
  'input[type=range]': { flex: 1, minWidth: 0, height: 24 },
  select: {
    width: '100%',
    padding: '4px 6px',
    border: `1px solid ${theme.border}`,
    borderRadius: theme.radius,
    background: theme.surface,
    color: theme.text,
    font: 'inherit',
  },
  ':is(input, select, button):focus-visible': focusRing,
})

export const heading = css({
  display: 'block',
  margin: '0 0 3px',
  padding: 0,
  color: theme.textMuted,
  fontSize: 11,
  fontWeight: 600,
})

export const row = css({
  display: 'flex',
  alignItems: 'center',
  gap: 8,
  label: {
    flex: 1,
    display: 'flex',
    alignItems: 'center',
    gap: 8,
    minHeight: 26,
    overflowWrap: 'anywhere',
    cursor: 'pointer',
    '@media (pointer: coarse)': { minHeight: 36 },
  },
  button: {
    display: 'grid',
    placeItems: 'center',
    flex: 'none',
    width: 26,
    height: 26,
    padding: 0,
    border: 0,
    borderRadius: theme.radius,
    background: 'none',
    color: theme.textMuted,
    cursor: 'pointer',
    '&:hover': { background: theme.surfaceMuted, color: theme.text },
  },
})

export const detail = css({
  display: 'flex',
  alignItems: 'center',
  gap: 8,
  marginLeft: 21,
  color: theme.textMuted,
  fontSize: 11,
  fontVariantNumeric: 'tabular-nums',
  '& > span': { width: 30, textAlign: 'end' },
})
