import { InputError } from '../../../../errors/input-error.js'
import { highestZoom } from '../../../../common/map-options.js'
import { fetchFile } from '../layer-failure.js'
import { readBounds, readCredit, resolveTileUrl, type LayerReader } from './reader.js'
import * as xyz from './xyz.js'

export const open: LayerReader = async (description, tiles) => {
  const response = await fetchFile(description.url)
  const tileJson = await response.json().catch(() => null)
  if (typeof tileJson?.tiles?.[0] !== 'string') {
    throw new InputError(
      'This is not TileJSON: it has no list of "tiles". Check the URL and the kind.',
    )
  }
  if (tileJson.vector_layers?.length > 0) {
    throw new InputError('This TileJSON describes vector tiles. Only image tiles can be drawn.')
  }
  const minZoom = description.minZoom ?? readLevel(tileJson.minzoom)
  const { layer } = await xyz.open(
    {
      ...description,
      kind: tileJson.scheme === 'tms' ? 'tms' : 'xyz',
      url: resolveTileUrl(tileJson.tiles[0], response.url),
      minZoom,
      maxZoom: description.maxZoom ?? readLevel(tileJson.maxzoom),
    },
    tiles,
  )
  return {
    layer,
    minZoom,
    box: readBounds(tileJson.bounds),
    credit: readCredit(tileJson.attribution),
  }
}

function readLevel(value: unknown): number | undefined {
  const level = Number.parseInt(String(value))
  return level >= 0 ? Math.min(level, highestZoom) : undefined
}
