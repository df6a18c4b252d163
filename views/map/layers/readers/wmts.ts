import { containsCoordinate, getCenter } from 'ol/extent.js'
import WMTSCapabilities from 'ol/format/WMTSCapabilities.js'
import { transform, type Projection } from 'ol/proj.js'
import WMTS, { optionsFromCapabilities } from 'ol/source/WMTS.js'
import { InputError } from '../../../../errors/input-error.js'
import { fetchFile } from '../layer-failure.js'
import {
  capabilitiesUrl,
  chooseImageFormat,
  chooseLayerName,
  splitServiceUrl,
} from './ogc-service.js'
import { chooseCrs, findProjection } from './projections.js'
import { readBounds, resolveTileUrl, tileLayer, type LayerReader } from './reader.js'

type Matrix = {
  ScaleDenominator: number
  TopLeftCorner: number[]
  TileWidth: number
  TileHeight: number
  MatrixWidth: number
  MatrixHeight: number
}
type MatrixSet = {
  Identifier: string
  SupportedCRS: string
  TileMatrix: Matrix[]
  BoundingBox?: unknown
}
type WmtsLayer = {
  Identifier: string
  WGS84BoundingBox?: number[]
  BoundingBox?: unknown
  Format?: string[]
  ResourceURL?: { format: string; resourceType: string }[]
  TileMatrixSetLink: { TileMatrixSet: string }[]
}
type Capabilities = { Contents: { Layer: WmtsLayer[]; TileMatrixSet: MatrixSet[] } }

const standardPixelMeters = 0.00028
const levelZeroScale = 559_082_264

export const open: LayerReader = async (description, tiles) => {
  const { address } = splitServiceUrl(description.url)
  const isDocument = new URL(address).pathname.toLowerCase().endsWith('.xml')
  const response = await fetchFile(isDocument ? address : capabilitiesUrl(address, 'WMTS', '1.0.0'))
  const capabilities = new WMTSCapabilities().read(await response.text()) as Capabilities | null
  if (!capabilities?.Contents?.Layer) {
    throw new InputError('The URL does not answer with WMTS capabilities. Check it and the kind.')
  }
  const { Layer: layers, TileMatrixSet: allSets } = capabilities.Contents
  const name = chooseLayerName(
    description.layerName,
    layers.map(layer => layer.Identifier),
  )
  const layer = layers.find(({ Identifier }) => Identifier === name)!
  const sets = allSets.filter(({ Identifier }) =>
    layer.TileMatrixSetLink.some(link => link.TileMatrixSet === Identifier),
  )
  const crs = await chooseCrs(sets.map(({ SupportedCRS }) => SupportedCRS))
  const set = sets.find(({ SupportedCRS }) => SupportedCRS === crs)!
  keepImages(layer)
  const projection = await findProjection(description.projection ?? set.SupportedCRS)

  set.SupportedCRS = projection.getCode()
  if (hasReversedCorners(set, layer, projection)) {
    set.TileMatrix.forEach(matrix => matrix.TopLeftCorner.reverse())
    set.BoundingBox = layer.BoundingBox = undefined
  }
  const lastScale = levelZeroScale / 2 ** ((description.maxZoom ?? Infinity) + 0.5)
  set.TileMatrix = set.TileMatrix.filter((matrix, i) => !i || matrix.ScaleDenominator > lastScale)

  const options = optionsFromCapabilities(capabilities, { layer: name, matrixSet: set.Identifier })!
  const source = new WMTS({
    ...options,
    urls: options.urls?.map(url => resolveTileUrl(url, response.url)),
    tileLoadFunction: tiles.fromUrl,
  })
  const firstScale = Math.max(...set.TileMatrix.map(matrix => matrix.ScaleDenominator))
  return {
    layer: tileLayer(description, source),
    box: readBounds(layer.WGS84BoundingBox),
    minZoom: Math.max(0, Math.round(Math.log2(levelZeroScale / firstScale))),
  }
}

/** OpenLayers would take the first format, or each URL in turn, even those of vector tiles. */
function keepImages(layer: WmtsLayer): void {
  const urls = layer.ResourceURL?.filter(({ resourceType }) => resourceType === 'tile') ?? []
  const format =
    chooseImageFormat(urls.map(url => url.format)) ?? chooseImageFormat(layer.Format ?? [])
  if (!format) {
    throw new InputError(
      `The layer has no image tiles, only ${layer.Format?.join(', ')}. Only images can be drawn.`,
    )
  }
  layer.Format = [format]
  // With no URL in that format, the labels are at fault rather than the tiles.
  if (urls.some(url => url.format === format)) {
    layer.ResourceURL = urls.filter(url => url.format === format)
  }
}

/**
 * Corners should be in the axis order of their CRS, but some servers ignore that, and a PROJ string
 * does not record it. The order shows in the data: only one reading puts the layer inside its grid.
 */
function hasReversedCorners(set: MatrixSet, layer: WmtsLayer, projection: Projection): boolean {
  if (!layer.WGS84BoundingBox) return false
  const middle = transform(getCenter(layer.WGS84BoundingBox), 'EPSG:4326', projection)
  const matrix = set.TileMatrix.at(-1)!
  const pixel = (matrix.ScaleDenominator * standardPixelMeters) / projection.getMetersPerUnit()!
  const width = pixel * matrix.TileWidth * matrix.MatrixWidth
  const height = pixel * matrix.TileHeight * matrix.MatrixHeight
  const holdsLayer = ([left, top]: number[]) =>
    containsCoordinate([left, top - height, left + width, top], middle)
  const isNorthingFirst = projection.getAxisOrientation().startsWith('ne')
  const corner = isNorthingFirst ? matrix.TopLeftCorner.toReversed() : matrix.TopLeftCorner
  return !holdsLayer(corner) && holdsLayer(corner.toReversed())
}
