import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'

const { color, typography } = tokenSchema

export const rule = `1px solid ${color.border.neutral}`
export const muted = css({ color: color.foreground.neutralSecondary, fontSize: 12 })
export const focusRing = { outline: `2px solid ${color.alias.focusRing}`, outlineOffset: -2 }

/** The navigation takes a varying share of the window, so the page measures itself. */
export const whenNarrow = '@container (max-width: 760px)'

export const page = css({
  position: 'absolute',
  inset: 0,
  borderInlineStart: rule,
  containerType: 'inline-size',
  color: color.foreground.neutral,
  font: `${typography.text.regular.size}/1.4 ${typography.fontFamily.base}`,
})

export const grid = css({
  display: 'grid',
  height: '100%',
  gridTemplate: `
    'filters filters' auto
    'map panel' minmax(240px, 1fr)
    'timeline panel' auto / minmax(0, 1fr) 288px`,
  [whenNarrow]: {
    gridTemplate: `
      'filters' auto
      'map' minmax(340px, 1fr)
      'timeline' auto
      'panel' 250px / minmax(0, 1fr)`,
  },
})

export const mapArea = css({ gridArea: 'map', position: 'relative' })

export const panelArea = css({
  gridArea: 'panel',
  minHeight: 0,
  background: color.background.canvas,
  borderInlineStart: rule,
  [whenNarrow]: { borderInlineStart: 0, borderTop: rule },
})
