import Layer from 'ol/layer/Layer.js'
import { clusterRadius, type Cluster, type PlaceMark } from '../../../common/atlas/answers.js'
import { toMapCoordinate } from '../../map/projection.js'
import { symbolInk, symbols } from '../symbols.js'
import { shortCount } from '../wording.js'
import { frameOf, spotsOf, type Spot } from './frame.js'
import { mapFont, placeRadius } from './mark-styles.js'
import { drawNames } from './names.js'

/** Further outside the map than this, no part of a mark or a name shows. */
const marginPixels = 200

type Contents = { clusters: Cluster[]; named: PlaceMark[] }

/** Draws the clusters and the names upright, however the map is turned. */
export function createClusterLayer(
  { className, zIndex }: { className: string; zIndex: number },
  contents: () => Contents,
): Layer {
  const canvas = Object.assign(document.createElement('canvas'), { className })
  Object.assign(canvas.style, { position: 'absolute', width: '100%', height: '100%' })
  const context = canvas.getContext('2d')!
  return new Layer({
    zIndex,
    render({ viewState, size, pixelRatio }) {
      const [width, height] = size.map(pixels => Math.round(pixels * pixelRatio))
      if (canvas.width !== width || canvas.height !== height)
        Object.assign(canvas, { width, height })
      context.setTransform(pixelRatio, 0, 0, pixelRatio, 0, 0)
      context.clearRect(0, 0, size[0], size[1])

      const frame = frameOf(viewState, size)
      const place = <Mark extends Cluster | PlaceMark>(marks: Mark[]) =>
        marks.flatMap(mark =>
          spotsOf(frame, toMapCoordinate(mark), marginPixels).map(spot => ({ ...mark, ...spot })),
        )
      const [clusters, named] = [place(contents().clusters), place(contents().named)]
      // The largest come first, and lie on top while the map zooms out.
      for (const cluster of clusters.toReversed()) drawCluster(context, cluster)
      const marks = [
        ...clusters.map(({ x, y, count }) => ({ x, y, radius: clusterRadius(count) })),
        ...named.map(mark => ({ ...mark, radius: placeRadius })),
      ]
      drawNames(context, marks, { size: 12 })
      return canvas
    },
  })
}

/** A ring that shows the share of each colour, around the count. */
function drawCluster(context: CanvasRenderingContext2D, cluster: Cluster & Spot): void {
  const { x, y } = cluster
  const radius = clusterRadius(cluster.count)
  const ringWidth = 1 + radius / 5
  const arc = (arcRadius: number, from: number, to: number) => {
    context.beginPath()
    context.arc(x, y, arcRadius, (from - 0.25) * 2 * Math.PI, (to - 0.25) * 2 * Math.PI)
  }
  arc(radius + 1, 0, 1)
  Object.assign(context, { fillStyle: '#fff', strokeStyle: '#0006', lineWidth: 0.75 })
  context.fill()
  context.stroke()
  let share = 0
  cluster.colours.forEach((count, colour) => {
    if (count === 0) return
    arc(radius - ringWidth / 2, share, (share += count / cluster.count))
    Object.assign(context, { strokeStyle: symbols[colour].fill, lineWidth: ringWidth }).stroke()
  })
  Object.assign(context, { fillStyle: symbolInk, font: mapFont(10.5, 600) })
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle' })
  context.fillText(shortCount(cluster.count), x, y + 0.5)
}
