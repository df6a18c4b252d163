import type { Box } from '../../../geo/position.js'

export type Credit = { text: string; url?: string }

export type LayerStatus = {
  /** `outside`: the view is beside the layer. `too-far`: it is well below the first zoom level. */
  state: 'loading' | 'loaded' | 'failed' | 'outside' | 'too-far'
  /** What went wrong; `explainFailure` puts it into words. */
  failure?: unknown
  /** Where the layer has tiles, and at which zoom level they start to show, if known. */
  box?: Box
  lowestZoom?: number
  credit?: Credit
}
