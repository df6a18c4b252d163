import { injectGlobal } from '@emotion/css'
import { SCHEME_AUTO, SCHEME_DARK } from '@keystar/ui/primitives'

const night = {
  '--atlas-map-coastline-filter':
    'invert(1) hue-rotate(180deg) saturate(0.7) contrast(0.84) brightness(1.3)',
}

injectGlobal({
  [`.${SCHEME_DARK}`]: night,
  '@media (prefers-color-scheme: dark)': { [`.${SCHEME_AUTO}`]: night },
})
