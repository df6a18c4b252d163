import { listen, unlistenByKey, type EventsKey } from 'ol/events.js'
import { getHeight, getWidth } from 'ol/extent.js'
import type Layer from 'ol/layer/Layer.js'
import type OlMap from 'ol/Map.js'
import { transformExtent } from 'ol/proj.js'
import { EXTENT as world } from 'ol/proj/epsg3857.js'
import type { TileSourceEvent } from 'ol/source/Tile.js'
import type UrlTile from 'ol/source/UrlTile.js'
import type { LayerDescription, LayerKind } from '../../../common/map-options.js'
import type { Box } from '../../../geo/position.js'
import { toMapExtent } from '../projection.js'
import type { Tool } from '../tool.js'
import type { LayerStatus } from './layer-status.js'
import { describeShownLayer } from './shown-layers.js'
import type { LayerReader } from './readers/reader.js'
import * as xyz from './readers/xyz.js'
import { TileLoader } from './tile-loader.js'
import { judgeTiles, type TileOutcome } from './tile-outcomes.js'

const readers: Record<LayerKind, () => Promise<{ open: LayerReader }>> = {
  xyz: async () => xyz,
  tms: async () => xyz,
  tilejson: () => import('./readers/tilejson.js'),
  wms: () => import('./readers/wms.js'),
  wmts: () => import('./readers/wmts.js'),
  pmtiles: () => import('./readers/pmtiles.js'),
  geotiff: () => import('./readers/geotiff.js'),
}

const rememberedOutcomes = 500

type Listeners = { onOpen: (layer: Layer) => void; onStatus: (status: LayerStatus) => void }

/** Reads a layer's source, adds it to the map and tells how its loading goes. */
export function showLayer(description: LayerDescription, { onOpen, onStatus }: Listeners): Tool {
  return map => {
    let isAttached = true
    let detach = () => {}
    const tiles = new TileLoader()

    async function open() {
      const reader = await readers[description.kind ?? 'xyz']()
      const opened = await reader.open(description, tiles)
      const { layer } = opened
      if (!isAttached) return layer.dispose()

      const box = description.extent ?? opened.box
      const credit = description.attribution
        ? { text: description.attribution, url: description.attributionUrl }
        : opened.credit
      const lowestZoom = findLowestZoom(description.minZoom ?? opened.minZoom ?? 0, box)
      // OpenLayers clips to one copy of the world, which would cut a box across the antimeridian.
      if (box && box.west < box.east && box.east - box.west < 359) layer.setExtent(toMapExtent(box))
      if (lowestZoom) layer.setMinZoom(lowestZoom)
      describeShownLayer(layer, () => ({
        title: description.title,
        attribution: credit?.text,
        forbidsExport: tiles.forbidsExport,
      }))
      onOpen(layer)
      map.addLayer(layer)
      let hasShownTiles = false
      const keys = watchTiles(map, layer, state => {
        hasShownTiles ||= state === 'loaded'
        // After a failure, earlier tiles stay in sight and keep their credit.
        const isBlank = state === 'failed' && !hasShownTiles
        const failure = tiles.lastFailure
        onStatus({ state, failure, box, lowestZoom, credit: isBlank ? undefined : credit })
      })
      detach = () => {
        keys.forEach(unlistenByKey)
        map.removeLayer(layer)
        layer.dispose()
      }
    }

    onStatus({ state: 'loading' })
    open().catch(failure => isAttached && onStatus({ state: 'failed', failure }))
    return () => {
      isAttached = false
      detach()
    }
  }
}

/** Far below its first level, a large layer would need thousands of tiles to fill the view. */
function findLowestZoom(firstLevel: number, box: Box | undefined): number | undefined {
  const extent = box ? toMapExtent(box) : world
  const tileWidth = getWidth(world) / 2 ** firstLevel
  const tileCount = (getWidth(extent) / tileWidth) * (getHeight(extent) / tileWidth)
  return tileCount > 64 ? firstLevel - 1.5 : undefined
}

function watchTiles(
  map: OlMap,
  layer: Layer,
  report: (state: LayerStatus['state']) => void,
): EventsKey[] {
  const source = layer.getSource() as UrlTile
  const projection = source.getProjection()!
  let outcomes: TileOutcome[] = []
  let pending = 0
  let reported: LayerStatus['state'] | undefined

  function judge() {
    const view = map.getView()
    const hiddenState = view.getZoom()! <= layer.getMinZoom() ? 'too-far' : 'outside'
    const state = layer.isVisible(view)
      ? judgeTiles(outcomes, view.calculateExtent(), view.getResolution()!)
      : hiddenState
    // A failure is told once the last tile has failed, and stands until a tile arrives.
    const isPremature =
      state === 'failed' ? pending > 0 : state === 'loading' && reported === 'failed'
    if (state === reported || isPremature) return
    reported = state
    report(state)
  }

  function finish(event: unknown) {
    const { tile, type } = event as TileSourceEvent
    const tileCoord = tile.getTileCoord()
    const extent = source.getTileGrid()!.getTileCoordExtent(tileCoord)
    const outcome = {
      level: tileCoord[0],
      extent: transformExtent(extent, projection, 'EPSG:3857'),
      isLoaded: type === 'tileloadend',
    }
    outcomes = [...outcomes.slice(-rememberedOutcomes), outcome]
    pending--
    judge()
  }

  judge()
  return [
    listen(source, 'tileloadstart', () => void pending++),
    listen(source, 'tileloadend', finish),
    listen(source, 'tileloaderror', finish),
    listen(map, 'moveend', judge),
  ]
}
