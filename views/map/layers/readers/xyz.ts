import XYZ from 'ol/source/XYZ.js'
import { createXYZ } from 'ol/tilegrid.js'
import { InputError } from '../../../../errors/input-error.js'
import { highestZoom } from '../../../../common/map-options.js'
import { tileLayer, type LayerReader } from './reader.js'

export const open: LayerReader = async (description, tiles) => {
  const { kind, minZoom, maxZoom = highestZoom } = description
  const projection = description.projection?.toUpperCase() ?? 'EPSG:3857'
  if (projection !== 'EPSG:3857' && projection !== 'EPSG:4326') {
    throw new InputError(
      'XYZ and TMS tiles have a known grid only in EPSG:3857 and EPSG:4326. Add this map as WMTS or WMS.',
    )
  }
  // In degrees, level 0 is two square tiles side by side.
  const grid =
    projection === 'EPSG:4326' ? { extent: [-180, -90, 180, 90], maxResolution: 180 / 256 } : {}
  // {s} and {r} are the subdomain and the retina suffix of URLs that were written for Leaflet.
  const url = description.url.replace('{s}', '{a-c}').replace('{r}', '')
  const source = new XYZ({
    url: kind === 'tms' ? url.replace('{y}', '{-y}') : url,
    projection,
    tileGrid: createXYZ({ ...grid, minZoom, maxZoom }),
    tileLoadFunction: tiles.fromUrl,
  })
  return { layer: tileLayer(description, source) }
}
