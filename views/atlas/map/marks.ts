import Feature from 'ol/Feature.js'
import Point from 'ol/geom/Point.js'
import type Layer from 'ol/layer/Layer.js'
import VectorLayer from 'ol/layer/Vector.js'
import type OlMap from 'ol/Map.js'
import { unByKey } from 'ol/Observable.js'
import type { Pixel } from 'ol/pixel.js'
import VectorSource from 'ol/source/Vector.js'
import type { Cluster, PlaceMark, ShapeMark, ViewAnswer } from '../../../common/atlas/answers.js'
import { nearestCopy, toMapCoordinate, toMapGeometry } from '../../map/projection.js'
import { zIndex } from '../../map/theme.js'
import type { Tool } from '../../map/tool.js'
import * as styles from './mark-styles.js'
import { createPlaceLayer } from './place-layer.js'

export type Mark = Cluster | PlaceMark | ShapeMark

/** Among more places than this, names would hide the pattern. */
const maxNamedPlaces = 250

/** The records on the map: shows an answer, and says what lies where. */
export class Marks {
  private answer: ViewAnswer | null = null
  private layers: Layer[] = []
  private readonly shapes = new VectorSource()
  private readonly places = new VectorSource()
  private readonly clustersAndNames = new VectorSource()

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
      new VectorLayer({ source: this.clustersAndNames, declutter: true, ...settings('names', 2) }),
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
    const { clusters, places, shapes } = answer
    const named = showsNames && places.length + clusters.length <= maxNamedPlaces ? places : []
    const pointAt = (mark: Cluster | PlaceMark) => new Point(toMapCoordinate(mark))
    refill(this.shapes, shapes, mark =>
      styled(
        new Feature({ geometry: toMapGeometry(mark.geometry), mark }),
        styles.shapeStyle(mark),
      ),
    )
    refill(
      this.places,
      places,
      mark => new Feature({ geometry: pointAt(mark), colour: mark.colour }),
    )
    refill(this.clustersAndNames, [...clusters, ...named], mark =>
      styled(
        new Feature(pointAt(mark)),
        'count' in mark
          ? styles.clusterStyle(mark)
          : [styles.obstacle(styles.placeRadius), styles.nameStyle(mark.title)],
      ),
    )
  }

  /** Unlike the map's own `rendercomplete`, this waits for no tiles. Returns its cancellation. */
  whenDrawn(callback: () => void): () => void {
    const key = this.map.on('postrender', () => {
      if (!this.layers.every(layer => layer.getRenderer()?.ready)) return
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
      const gap = pixels - ('count' in mark ? styles.clusterRadius(mark) : styles.placeRadius)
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
