import MVT from 'ol/format/MVT.js'
import VectorTileLayer from 'ol/layer/VectorTile.js'
import type RenderFeature from 'ol/render/Feature.js'
import VectorTileSource from 'ol/source/VectorTile.js'
import { createXYZ } from 'ol/tilegrid.js'
import TileState from 'ol/TileState.js'
import type VectorTile from 'ol/VectorTile.js'
import type { LayerDescription } from '../../../../common/map-options.js'
import type { TileLoader } from '../tile-loader.js'
import { ownCanvas } from './reader.js'

const sepia = '#7a4b22'

/** Vector tiles carry no style, so all features are drawn in one quiet ink. */
export function vectorTileLayer(
  description: LayerDescription,
  { url, ...levels }: { url: string; minZoom: number; maxZoom: number },
  readTile: (path: string) => Promise<ArrayBuffer | undefined>,
  tiles: TileLoader,
) {
  const format = new MVT()

  async function load(tile: VectorTile<RenderFeature>, path: string) {
    const bytes = await readTile(path)
    const place = { extent: tile.extent!, featureProjection: tile.projection! }
    tile.setFeatures(bytes ? format.readFeatures(bytes, place) : [])
  }

  const source = new VectorTileSource({
    url,
    format,
    tileGrid: createXYZ(levels),
    tileLoadFunction: (tile, path) =>
      load(tile as VectorTile<RenderFeature>, path).catch(failure => {
        tiles.lastFailure = failure
        tile.setState(TileState.ERROR)
      }),
  })
  return new VectorTileLayer({
    source,
    className: ownCanvas(description),
    style: {
      'stroke-color': sepia,
      'stroke-width': 1.5,
      'fill-color': `${sepia}22`,
      'circle-radius': 3,
      'circle-fill-color': sepia,
    },
  })
}
