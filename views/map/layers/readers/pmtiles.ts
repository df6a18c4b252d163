import XYZ from 'ol/source/XYZ.js'
import { PMTiles, TileType } from 'pmtiles'
import { InputError } from '../../../../errors/input-error.js'
import { requestImage } from '../tile-loader.js'
import { checkRangedFile } from './ranged-file.js'
import { readBounds, readCredit, tileLayer, type LayerReader } from './reader.js'

export const open: LayerReader = async (description, tiles) => {
  await checkRangedFile(description.url, 'PMTiles', /^PMTiles/)
  const archive = new PMTiles(description.url)
  const header = await archive.getHeader()
  const metadata = (await archive.getMetadata()) as { attribution?: unknown } | null
  const grid = {
    url: '{z}/{x}/{y}',
    minZoom: Math.max(header.minZoom, description.minZoom ?? 0),
    maxZoom: Math.min(header.maxZoom, description.maxZoom ?? Infinity),
  }
  const facts = {
    minZoom: grid.minZoom,
    box: readBounds([header.minLon, header.minLat, header.maxLon, header.maxLat]),
    credit: readCredit(metadata?.attribution),
  }

  async function readTile(path: string) {
    const [z, x, y] = path.split('/').map(Number)
    return (await archive.getZxy(z, x, y))?.data
  }

  if (header.tileType === TileType.Mvt) {
    const { vectorTileLayer } = await import('./vector-tiles.js')
    return { ...facts, layer: vectorTileLayer(description, grid, readTile, tiles) }
  }
  const tileLoadFunction = tiles.from(async path => {
    const bytes = await readTile(path)
    return bytes ? decodeImage(bytes) : null
  })
  return { ...facts, layer: tileLayer(description, new XYZ({ ...grid, tileLoadFunction })) }
}

async function decodeImage(bytes: ArrayBuffer): Promise<HTMLImageElement> {
  const url = URL.createObjectURL(new Blob([bytes]))
  const image = await requestImage(url, null).finally(() => URL.revokeObjectURL(url))
  if (!image) throw new InputError('The archive holds tiles that this browser cannot draw.')
  return image
}
