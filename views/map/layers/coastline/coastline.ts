import { css } from '@emotion/css'
import ImageLayer from 'ol/layer/Image.js'
import ImageCanvas from 'ol/source/ImageCanvas.js'
import type { Tool } from '../../tool.js'
import { describeShownLayer } from '../shown-layers.js'
import { drawGeography, seaColour } from './draw-geography.js'
import { loadDetail, loadOverview, type Geography } from './outlines.js'

export const coastlineTitle = 'Coastlines (offline)'
export const coastlineCredit = { text: 'Natural Earth', url: 'https://www.naturalearthdata.com/' }

/** Metres per pixel at which the overview starts to look coarse: about zoom level 6. */
const detailResolution = 2500
/** Under another map the coasts are seldom seen, so they let the tiles and records go first. */
const coveredDelayMilliseconds = 2000

// A filter and not a second palette, so that an exported picture is fit for paper in either theme.
const themed = css({ filter: 'var(--atlas-map-coastline-filter, none)' })

/**
 * The bundled base map, under all others. It is drawn as one image, because as tiles it would
 * queue behind the requests to a host that does not answer.
 */
export function coastline(): { tool: Tool; setUncovered(isUncovered: boolean): void } {
  let isUncovered = false
  let overview: Geography | undefined
  let detail: Geography | undefined
  let pending: Promise<unknown> | undefined

  const source = new ImageCanvas({
    ratio: 1.4,
    interpolate: false, // which would blur an image that lies between pixels
    canvasFunction(extent, resolution, pixelRatio, [width, height]) {
      const wantsDetail = resolution < detailResolution
      if (wantsDetail && !detail && isUncovered) load(loadDetail, data => (detail = data))
      const canvas = Object.assign(document.createElement('canvas'), { width, height })
      const context = canvas.getContext('2d')!
      const data = (wantsDetail && detail) || overview
      context.scale(pixelRatio, pixelRatio)
      if (data) drawGeography(context, data, { extent, resolution })
      return canvas
    },
  })

  function load(download: () => Promise<Geography>, keep: (data: Geography) => void) {
    // Should the download fail, the coarser data or the plain background is the fallback.
    const loading = download()
      .then(keep)
      .then(
        () => source.changed(),
        () => {},
      )
    pending = Promise.all([pending, loading])
  }

  const showOverview = () => load(loadOverview, data => (overview = data))

  /** The detailed coasts are worth their download only where no other map hides them. */
  function setUncovered(value: boolean) {
    isUncovered = value
    if (isUncovered && !overview) showOverview()
    else if (isUncovered && !detail) source.changed()
  }

  const tool: Tool = map => {
    const layer = new ImageLayer({
      source,
      className: `ol-layer atlas-layer-coastline ${themed}`,
      background: seaColour,
      zIndex: 0,
    })
    describeShownLayer(layer, () => ({
      title: coastlineTitle,
      attribution: coastlineCredit.text,
      forbidsExport: false,
      pending,
    }))
    map.addLayer(layer)
    const timer = setTimeout(() => overview || showOverview(), coveredDelayMilliseconds)
    return () => {
      clearTimeout(timer)
      map.removeLayer(layer)
      layer.dispose()
    }
  }
  return { tool, setUncovered }
}
