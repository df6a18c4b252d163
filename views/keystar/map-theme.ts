import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'

const { color, size, typography } = tokenSchema

/** Put on any ancestor of a map, so that its controls follow the admin's light or dark theme. */
export const keystarMapTheme = css({
  '--atlas-map-surface': color.background.canvas,
  '--atlas-map-surface-muted': color.background.surfaceSecondary,
  '--atlas-map-text': color.foreground.neutralEmphasis,
  '--atlas-map-text-muted': color.foreground.neutralSecondary,
  '--atlas-map-border': color.alias.borderIdle,
  '--atlas-map-accent': color.background.accentEmphasis,
  '--atlas-map-on-accent': color.foreground.onEmphasis,
  '--atlas-map-critical': color.foreground.critical,
  '--atlas-map-radius': size.radius.regular,
  '--atlas-map-font': typography.fontFamily.base,
})
