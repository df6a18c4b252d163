import type { Geometry } from 'geojson'
import { distance } from 'ol/coordinate.js'
import { buffer } from 'ol/extent.js'
import Feature from 'ol/Feature.js'
import VectorLayer from 'ol/layer/Vector.js'
import type MapBrowserEvent from 'ol/MapBrowserEvent.js'
import { unByKey } from 'ol/Observable.js'
import VectorSource from 'ol/source/Vector.js'
import Stroke from 'ol/style/Stroke.js'
import Style from 'ol/style/Style.js'
import type { Box } from '../../../geo/position.js'
import { dot } from '../looks.js'
import type { NearbyRecord } from '../map-data.js'
import { nearestCopy, toMapGeometry, visibleBox } from '../projection.js'
import { offerSnapShapes } from '../snap-shapes.js'
import { ink, translucent, zIndex } from '../theme.js'
import type { Tool } from '../tool.js'

export type HoveredRecord = { title: string; pixel: number[] }

const reachPixels = 7
const restMilliseconds = 150

// Areas have no fill: inside a province, it would tint the whole map.
const faint = [
  new Style({ stroke: new Stroke({ color: translucent(ink.halo, 0.35), width: 3 }) }),
  new Style({ stroke: new Stroke({ color: translucent(ink.faint, 0.7), width: 1.25 }) }),
  dot(3.5, translucent(ink.faint, 0.65), ink.halo, 1),
]

/** Draws the records in view faintly, offers them for snapping, and names the one under the pointer. */
export function nearbyRecords(
  find: (box: Box) => Promise<NearbyRecord[]>,
  onHover: (hovered: HoveredRecord | null) => void,
): Tool {
  return map => {
    const source = new VectorSource()
    const layer = new VectorLayer({ source, style: faint, zIndex: zIndex.nearby })
    // Projecting a large region takes a while, and it stays in view from one move to the next.
    const features = new WeakMap<Geometry, Feature>()
    let latestRequest = 0
    let timer: ReturnType<typeof setTimeout> | undefined

    function toFeature({ title, geometry }: NearbyRecord): Feature {
      const feature = features.get(geometry) ?? new Feature(toMapGeometry(geometry))
      features.set(geometry, feature)
      feature.set('title', title, true)
      return feature
    }

    async function load() {
      if (!map.getSize()?.every(pixels => pixels > 0)) return
      const request = ++latestRequest
      // They are only a help, so after a failure the last ones stay until the next move.
      const records = await find(visibleBox(map)).catch(() => null)
      if (!records || request !== latestRequest) return
      source.clear()
      source.addFeatures(records.map(toFeature))
      offerSnapShapes(
        map,
        records.map(({ geometry }) => geometry),
      )
    }

    function loadAtRest() {
      clearTimeout(timer)
      timer = setTimeout(load, restMilliseconds)
    }

    function hover({ coordinate, pixel, dragging }: MapBrowserEvent) {
      if (dragging) return onHover(null)
      const spot = nearestCopy(coordinate, [0, 0])
      const reach = reachPixels * map.getView().getResolution()!
      const [closest] = source
        .getFeaturesInExtent(buffer([...spot, ...spot], reach))
        .map(feature => {
          const geometry = feature.getGeometry()!
          const gap = distance(geometry.getClosestPoint(spot), spot)
          // A place comes before the roads that meet at it.
          return { feature, gap, rank: gap + (geometry.getType() === 'Point' ? 0 : reach) }
        })
        .filter(({ gap }) => gap <= reach)
        .sort((a, b) => a.rank - b.rank)
      onHover(closest ? { title: closest.feature.get('title'), pixel } : null)
    }

    const leave = () => onHover(null)
    const keys = [
      map.on('moveend', loadAtRest),
      map.on('movestart', leave),
      map.on('pointermove', hover),
    ]
    const viewport = map.getViewport()!
    viewport.addEventListener('pointerleave', leave)
    map.addLayer(layer)
    loadAtRest()
    return () => {
      latestRequest++
      clearTimeout(timer)
      unByKey(keys)
      viewport.removeEventListener('pointerleave', leave)
      offerSnapShapes(map, [])
      map.removeLayer(layer)
    }
  }
}
