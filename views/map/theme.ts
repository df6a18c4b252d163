/** The look of a map's controls. An admin restyles them by setting these variables on an ancestor. */
export const theme = {
  surface: 'var(--atlas-map-surface, #fff)',
  surfaceMuted: 'var(--atlas-map-surface-muted, #f0f1f3)',
  text: 'var(--atlas-map-text, #24292f)',
  textMuted: 'var(--atlas-map-text-muted, #5b636e)',
  border: 'var(--atlas-map-border, #d5d9df)',
  accent: 'var(--atlas-map-accent, #2563eb)',
  onAccent: 'var(--atlas-map-on-accent, #fff)',
  critical: 'var(--atlas-map-critical, #c62a2f)',
  radius: 'var(--atlas-map-radius, 6px)',
  font: 'var(--atlas-map-font, system-ui, sans-serif)',
}

/** Colours drawn on the map. They ignore the theme, because tiles are light in a dark admin too. */
export const ink = {
  value: '#c8194b',
  halo: '#ffffff',
  faint: '#4b5563',
  before: '#334155',
  position: '#1971e8',
  snap: '#087f5b',
}

/** Base maps lie below all of these. */
export const zIndex = { overlay: 100, nearby: 200, data: 300, editing: 400, top: 500 }

export const defaultMapHeight = 360

/** One of the `ink` colours with an opacity from 0 to 1. */
export function translucent(color: string, opacity: number): string {
  const alpha = Math.round(opacity * 255).toString(16)
  return color + alpha.padStart(2, '0')
}
