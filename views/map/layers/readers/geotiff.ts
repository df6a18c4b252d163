import { fromUrl, type GeoTIFFImage } from 'geotiff'
import { transform, transformExtent, type Projection } from 'ol/proj.js'
import TileImage from 'ol/source/TileImage.js'
import TileGrid from 'ol/tilegrid/TileGrid.js'
import { apply, create, makeInverse, type Transform } from 'ol/transform.js'
import { InputError } from '../../../../errors/input-error.js'
import { drawWindow, type Level } from './geotiff-pixels.js'
import { defineProjection, findProjection } from './projections.js'
import { checkRangedFile } from './ranged-file.js'
import { readBounds, tileLayer, type LayerReader } from './reader.js'

const tileSize = 512
const largestOverviewPixels = 4096 ** 2
const userDefined = 32767
const pixelIsPoint = 2
const geographicModel = 2

let openedCount = 0

/**
 * OpenLayers' own GeoTIFF source needs WebGL. Here the image's pixel grid is made a projection of
 * its own, so the canvas renderer also handles rotated sheets and pixels that are not square.
 */
export const open: LayerReader = async (description, tiles) => {
  await checkRangedFile(description.url, 'GeoTIFF', /^(II[*+]|MM.[*+])/)
  const levels = await readLevels(description.url)
  const [smallest, full] = [levels[0].image, levels.at(-1)!.image]
  if (smallest.getWidth() * smallest.getHeight() > largestOverviewPixels) {
    throw new InputError(
      'This GeoTIFF is large and has no overviews. Convert it with: gdal_translate -of COG in.tif out.tif',
    )
  }
  const toGround = readPlacement(full)
  const ground = await findProjection(description.projection ?? readCrsName(full))
  const projection = pixelProjection(toGround, ground)
  const extent = [0, -full.getHeight(), full.getWidth(), 0]
  const source = new TileImage({
    projection,
    tileGrid: new TileGrid({
      extent,
      tileSize,
      resolutions: levels.map(({ image }) => full.getWidth() / image.getWidth()),
    }),
    wrapX: false,
    tileUrlFunction: tileCoord => tileCoord.join('/'),
    tileLoadFunction: tiles.from((_, [z, x, y]) =>
      drawWindow(levels[z], x * tileSize, y * tileSize, tileSize),
    ),
  })
  const box = readBounds(transformExtent(extent, projection, 'EPSG:4326', 8))
  return { layer: tileLayer(description, source), box }
}

/** The overviews and the full image, smallest first, each with its transparency mask. */
async function readLevels(url: string): Promise<Level[]> {
  const tiff = await fromUrl(url)
  const images: GeoTIFFImage[] = []
  for (let i = 0, count = await tiff.getImageCount(); i < count; i++) {
    images.push(await tiff.getImage(i))
  }
  const isMask = (image: GeoTIFFImage) => (image.fileDirectory.getValue('NewSubfileType') ?? 0) & 4
  return images
    .filter(image => !isMask(image))
    .sort((a, b) => a.getWidth() - b.getWidth())
    .map(image => ({
      image,
      mask: images.find(other => isMask(other) && other.getWidth() === image.getWidth()),
      noData: images[0].getGDALNoData(),
    }))
}

/** The affine transform from `[column, -row]` to ground coordinates. */
function readPlacement(image: GeoTIFFImage): Transform {
  const matrix = image.fileDirectory.getValue('ModelTransformation')
  const scale = image.fileDirectory.getValue('ModelPixelScale')
  const tie = image.fileDirectory.getValue('ModelTiepoint')
  let placement: Transform
  if (matrix) {
    placement = [matrix[0], matrix[4], -matrix[1], -matrix[5], matrix[3], matrix[7]]
  } else if (scale && tie) {
    placement = [scale[0], 0, 0, scale[1], tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1]]
  } else {
    throw new InputError(
      'This TIFF is not georeferenced, or has only control points. Warp it with: gdalwarp -of COG in.tif out.tif',
    )
  }
  if (image.getGeoKeys()?.GTRasterTypeGeoKey !== pixelIsPoint) return placement
  return [...placement.slice(0, 4), ...apply(placement, [-0.5, 0.5])]
}

/** A projected image may also name the geographic system under it, which is not the one it is in. */
function readCrsName(image: GeoTIFFImage): string {
  const keys = image.getGeoKeys() ?? {}
  const isCode = (code: unknown) => typeof code === 'number' && code > 0 && code !== userDefined
  if (isCode(keys.ProjectedCSTypeGeoKey)) return `EPSG:${keys.ProjectedCSTypeGeoKey}`
  const esriString = [keys.PCSCitationGeoKey, keys.GTCitationGeoKey, keys.GeogCitationGeoKey]
    .map(citation => /ESRI PE String = (.*])/s.exec(String(citation))?.[1])
    .find(Boolean)
  if (esriString) return esriString
  const isGeographic = keys.GTModelTypeGeoKey
    ? keys.GTModelTypeGeoKey === geographicModel
    : !keys.ProjectedCSTypeGeoKey
  if (isGeographic && isCode(keys.GeographicTypeGeoKey)) return `EPSG:${keys.GeographicTypeGeoKey}`
  throw new InputError("This GeoTIFF names no EPSG code. Give the layer's projection.")
}

function pixelProjection(toGround: Transform, ground: Projection): Projection {
  const toPixel = makeInverse(create(), toGround)
  return defineProjection(
    {
      code: `GeoTIFF:${openedCount++}`,
      units: 'm',
      metersPerUnit: Math.hypot(toGround[0], toGround[1]) * ground.getMetersPerUnit()!,
    },
    degrees => apply(toPixel, transform(degrees, 'EPSG:4326', ground)),
    pixel => transform(apply(toGround, [...pixel]), ground, 'EPSG:4326'),
  )
}
