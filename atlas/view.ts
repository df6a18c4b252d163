import type { Cluster, PlacesAnswer, ViewAnswer } from '../common/atlas/answers.js'
import { readList } from '../fields/record/values.js'
import type { Box } from '../geo/position.js'
import { columnOf, fieldOfKind } from '../records/record-type.js'
import { groupPoints, type Group } from './clusters.js'
import { chooseShapes, pointAt, positionOf, readMarks, readOutlines } from './marks.js'
import { cell } from './record-index.js'
import type { AtlasRequest, FilteredLayer } from './request.js'
import { pointsNearestTheMiddle } from './rows-in-view.js'
import { toBox, toSquare } from './unit-square.js'

/** From here on, a point that stands alone shows its shape too. */
const footprintZoom = 10

const isPoints = ({ type }: FilteredLayer) => type.drawnAs === 'points'
const filterOf = ({ filter }: FilteredLayer) => filter

export async function answerView(
  request: AtlasRequest,
  box: Box,
  zoom: number,
): Promise<ViewAnswer> {
  const view = toSquare(box)
  const { legend, layers } = request.applyFilters()
  const pointLayers = layers.filter(isPoints)
  const groups = groupPoints(pointLayers.map(filterOf), view, zoom)
  const alone = groups
    .filter(({ count }) => count === 1)
    .map(({ layer, row }) => pointAt(pointLayers[layer!], row))
  const shapes = chooseShapes(layers, view)

  const sideOfShape = ({ type }: FilteredLayer) => columnOf(type.shape, 'south')
  const points = await readMarks(alone, layer => [sideOfShape(layer)])
  const outlined = points.filter(
    ({ layer, row }) => zoom >= footprintZoom && cell(row, sideOfShape(layer)) !== null,
  )
  return {
    legend: legend.entries,
    clusters: groups.filter(({ count }) => count > 1).map(group => toCluster(group, pointLayers)),
    places: points.map(({ mark, position }) => ({ ...mark, ...position })),
    shapes: await readOutlines([...shapes.choices, ...outlined], box, zoom),
    shapesLeftOut: shapes.leftOut,
  }
}

export async function answerPlaces(
  request: AtlasRequest,
  box: Box,
  take: number,
): Promise<PlacesAnswer> {
  const layers = request.applyFilters().layers.filter(isPoints)
  const { points, totals } = pointsNearestTheMiddle(layers.map(filterOf), toSquare(box), take)
  const choices = points.map(({ layer, row }) => pointAt(layers[layer], row))
  const typesColumn = ({ type }: FilteredLayer) => fieldOfKind(type, 'types')?.column
  const read = await readMarks(choices, layer => [
    'status',
    typesColumn(layer),
    layer.type.period?.column,
  ])
  return {
    total: totals.reduce((sum, total) => sum + total, 0),
    counts: Object.fromEntries(layers.map(({ type }, at) => [type.name, totals[at]])),
    places: read.map(({ mark, position, layer, row }) => ({
      ...mark,
      ...position,
      types: readList<string>(cell(row, typesColumn(layer))).slice(0, 3),
      when: cell(row, layer.type.period?.column),
      isDraft: row.status === 'draft',
    })),
  }
}

function toCluster({ x, y, count, colours, square, layer }: Group, layers: FilteredLayer[]) {
  const onlyKind = layer === null ? null : layers[layer].type.name
  return { ...positionOf(x, y), count, colours, box: toBox(square), onlyKind } satisfies Cluster
}
