import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import { titleFont } from '../navigation/project-title.js'

const { color, size, typography } = tokenSchema
const rule = `1px solid ${color.border.neutral}`

export const page = css({
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 1fr)',
  gap: 24,
  width: '100%',
  maxWidth: 1200,
  paddingBlock: '24px 40px',
  color: color.foreground.neutral,
  font: `${typography.text.regular.size}/1.45 ${typography.fontFamily.base}`,
  'h1, h2': { margin: 0, color: color.foreground.neutralEmphasis, overflowWrap: 'anywhere' },
  h1: { font: `600 clamp(26px, 4vw, 34px)/1.2 ${titleFont}`, minHeight: '1.2em' },
  h2: { fontSize: 16, fontWeight: 600 },
})

const link = {
  color: color.foreground.neutralEmphasis,
  textDecoration: 'none',
  ':hover': { textDecoration: 'underline' },
}

export const counts = css({
  display: 'flex',
  flexWrap: 'wrap',
  gap: '4px 20px',
  minHeight: '1.45em',
  marginTop: 6,
  a: { ...link, color: color.foreground.neutralSecondary },
  b: { color: color.foreground.neutralEmphasis, fontWeight: 600 },
})

export const columns = (leastPixels: number) =>
  css({
    display: 'grid',
    gridTemplateColumns: `repeat(auto-fit, minmax(min(${leastPixels}px, 100%), 1fr))`,
    gap: 24,
  })

export const panel = css({
  header: {
    display: 'flex',
    flexWrap: 'wrap',
    justifyContent: 'space-between',
    alignItems: 'baseline',
    gap: '0 12px',
    paddingBottom: 8,
    borderBottom: rule,
    a: { ...link, color: color.foreground.accent },
  },
  ul: { margin: 0, padding: 0, listStyle: 'none' },
  li: {
    display: 'grid',
    gridTemplateColumns: 'minmax(0, 1fr) auto',
    columnGap: 12,
    paddingBlock: 8,
    borderBottom: `1px solid ${color.border.muted}`,
    a: { ...link, fontWeight: 500, overflowWrap: 'anywhere', justifySelf: 'start' },
  },
  'small, time': { color: color.foreground.neutralSecondary, fontSize: 12 },
  small: { gridColumn: '1 / -1' },
  p: { color: color.foreground.neutralSecondary },
})

export const card = css({
  display: 'grid',
  alignContent: 'start',
  gap: 8,
  padding: 20,
  border: rule,
  borderRadius: size.radius.large,
  background: color.background.canvas,
  color: color.foreground.neutralSecondary,
  textDecoration: 'none',
  ':hover': { borderColor: color.border.accent },
  b: { color: color.foreground.neutralEmphasis, fontSize: 16, fontWeight: 600 },
})
