import Feature from 'ol/Feature.js'
import Point from 'ol/geom/Point.js'
import type Layer from 'ol/layer/Layer.js'
import VectorLayer from 'ol/layer/Vector.js'
import type OlMap from 'ol/Map.js'
import { unByKey } from 'ol/Observable.js'
import type { Pixel } from 'ol/pixel.js'
import VectorSource from 'ol/source/Vector.js'
import {
  clusterRadius,
  type Cluster,
  type PlaceMark,
  type ShapeMark,
  type ViewAnswer,
} from '../../../common/atlas/answers.js'
import { nearestCopy, toMapCoordinate, toMapGeometry } from '../../map/projection.js'
import { zIndex } from '../../map/theme.js'
import type { Tool } from '../../map/tool.js'
import { createClusterLayer } from './cluster-layer.js'
import * as styles from './mark-styles.js'
import { createPlaceLayer } from './place-layer.js'

export type Mark = Cluster | PlaceMark | ShapeMark

/** The records on the map: shows an answer, and says what lies where. */
export class Marks {
  private answer: ViewAnswer | null = null
  private showsNames = false
  private layers: Layer[] = []
  private readonly shapes = new VectorSource()
  private readonly places = new VectorSource()

  constructor(private readonly map: OlMap) {}

  readonly tool: Tool = map => {
    // A class of its own gives a layer a canvas of its own, which no tile can taint.
    const settings = (name: string, level: number) => ({
      className: `ol-layer atlas-${name}`,
      zIndex: zIndex.data + level,
    })
    const layers = [
      new VectorLayer({ source: this.shapes, ...settings('shapes', 0) }),
      createPlaceLayer({ source: this.places, ...settings('places', 1) }),
      createClusterLayer(settings('names', 2), () => ({
        clusters: this.answer?.clusters ?? [],
        named: (this.showsNames && this.answer?.places) || [],
      })),
    ]
    this.layers = layers
    for (const layer of layers) map.addLayer(layer)
    return () => {
      for (const layer of layers) {
        map.removeLayer(layer)
        layer.dispose() // gives the WebGL context back
      }
    }
  }

  show(answer: ViewAnswer, showsNames: boolean): void {
    this.answer = answer
    this.showsNames = showsNames
    const { places, shapes } = answer
    refill(this.shapes, shapes, mark =>
      styled(
        new Feature({ geometry: toMapGeometry(mark.geometry), mark }),
        styles.shapeStyle(mark),
      ),
    )
    refill(
      this.places,
      places,
      mark => new Feature({ geometry: new Point(toMapCoordinate(mark)), colour: mark.colour }),
    )
    this.map.render()
  }

  /** Unlike the map's own `rendercomplete`, this waits for no tiles. Returns its cancellation. */
  whenDrawn(callback: () => void): () => void {
    const key = this.map.on('postrender', () => {
      if (!this.layers.every(layer => layer.getRenderer()?.ready ?? true)) return
      unByKey(key)
      callback()
    })
    this.map.render()
    return () => unByKey(key)
  }

  /** A cluster or place within reach of the pixel; failing that, the uppermost shape. */
  at(pixel: Pixel, reach: number): Mark | null {
    const { map, answer } = this
    const pointer = map.getCoordinateFromPixel(pixel)
    if (!answer || !pointer) return null
    let nearest: Mark | null = null
    let shortest = reach
    for (const mark of [...answer.clusters, ...answer.places]) {
      const [x, y] = nearestCopy(toMapCoordinate(mark), pointer)
      const pixels = Math.hypot(x - pointer[0], y - pointer[1]) / map.getView().getResolution()!
      const gap = pixels - ('count' in mark ? clusterRadius(mark.count) : styles.placeRadius)
      if (gap < shortest) [nearest, shortest] = [mark, gap]
    }
    if (nearest) return nearest
    // Shapes arrive largest first, so the last one hit is the one that is hardest to hit.
    const hits: ShapeMark[] = []
    map.forEachFeatureAtPixel(pixel, shape => void hits.push(shape.get('mark')), {
      hitTolerance: reach,
      layerFilter: layer => layer.getSource() === this.shapes,
    })
    return answer.shapes.findLast(shape => hits.includes(shape)) ?? null
  }
}

function refill<Item>(source: VectorSource, items: Item[], toFeature: (item: Item) => Feature) {
  source.clear(true)
  source.addFeatures(items.map(toFeature))
}

function styled(feature: Feature, style: Parameters<Feature['setStyle']>[0]): Feature {
  feature.setStyle(style)
  return feature
}
