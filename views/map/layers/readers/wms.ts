import WMSCapabilities from 'ol/format/WMSCapabilities.js'
import TileWMS from 'ol/source/TileWMS.js'
import { createXYZ, extentFromProjection } from 'ol/tilegrid.js'
import { InputError } from '../../../../errors/input-error.js'
import { highestZoom } from '../../../../common/map-options.js'
import { fetchFile, RequestFailure } from '../layer-failure.js'
import {
  capabilitiesUrl,
  chooseImageFormat,
  chooseLayerName,
  splitServiceUrl,
} from './ogc-service.js'
import { chooseCrs, findProjection, isWebMercator, shortCode } from './projections.js'
import { readBounds, tileLayer, type LayerReader } from './reader.js'

type WmsLayer = {
  Name?: string
  CRS?: string[]
  SRS?: string[]
  EX_GeographicBoundingBox?: number[]
  LatLonBoundingBox?: { extent: number[] }
  Layer?: WmsLayer[]
}

export const open: LayerReader = async (description, tiles) => {
  const { address, request } = splitServiceUrl(description.url)
  const wanted = description.layerName ?? request.layers
  // Images need no CORS, but capabilities do. A named layer can be drawn without them.
  const service = await readCapabilities(address, request.version).catch(failure => {
    if (!wanted) throw failure instanceof RequestFailure ? failure : new InputError(notWms)
    return null
  })
  const offered = service?.layers.flatMap(({ Name }) => Name ?? []) ?? []
  const names = wanted?.split(',').map(name => name.trim()) ?? [undefined]
  const layerNames = service ? names.map(name => chooseLayerName(name, offered)) : names
  const first = service?.layers.find(({ Name }) => Name === layerNames[0])

  const systems = [first?.CRS ?? [], first?.SRS ?? []].flat().flatMap(text => text.split(/\s+/))
  const stated = description.projection ?? (await chooseCrs(systems))
  const code = shortCode(stated ?? request.crs ?? request.srs ?? 'EPSG:3857')
  const projection = await findProjection(code)
  // WMS 1.3 orders axes as each CRS does, which servers get right only for the common ones.
  const knowsAxes = isWebMercator(code) || code === 'EPSG:4326' || code === 'CRS:84'
  const version = knowsAxes ? (service?.version ?? request.version ?? '1.3.0') : '1.1.1'

  const { minZoom, maxZoom = highestZoom } = description
  const source = new TileWMS({
    url: address,
    params: {
      LAYERS: layerNames.join(','),
      VERSION: version,
      STYLES: request.styles ?? '',
      FORMAT: request.format?.startsWith('image/')
        ? request.format
        : (chooseImageFormat(service?.formats ?? []) ?? 'image/png'),
    },
    projection,
    tileGrid: createXYZ({ extent: extentFromProjection(projection), minZoom, maxZoom }),
    hidpi: false,
    tileLoadFunction: tiles.fromUrl,
  })
  const bounds = first?.EX_GeographicBoundingBox ?? first?.LatLonBoundingBox?.extent
  const box = layerNames.length === 1 ? readBounds(bounds) : undefined
  return { layer: tileLayer(description, source), box }
}

const notWms = 'The URL does not answer with WMS capabilities. Check it, or give a layer name.'

async function readCapabilities(address: string, version: string | undefined) {
  const response = await fetchFile(capabilitiesUrl(address, 'WMS', version))
  const capabilities = new WMSCapabilities().read(await response.text()) as {
    version: string
    Capability: { Layer: WmsLayer; Request?: { GetMap?: { Format?: string[] } } }
  }
  const { Layer, Request } = capabilities.Capability
  return { version: capabilities.version, layers: flatten(Layer), formats: Request?.GetMap?.Format }
}

/** A layer inherits its parents' reference systems and bounds. */
function flatten(layer: WmsLayer): WmsLayer[] {
  const inherited = { ...layer, Name: undefined, Layer: undefined }
  const children = layer.Layer?.map(child => ({
    ...inherited,
    ...child,
    CRS: [...(child.CRS ?? []), ...(layer.CRS ?? [])],
    SRS: [...(child.SRS ?? []), ...(layer.SRS ?? [])],
  }))
  return [layer, ...(children ?? []).flatMap(flatten)]
}
