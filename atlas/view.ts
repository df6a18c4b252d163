import type { Cluster, PlacesAnswer, ViewAnswer } from '../common/atlas/answers.js'
import { readList } from '../fields/record/values.js'
import type { Box } from '../geo/position.js'
import { fieldOfKind } from '../records/record-type.js'
import { groupPoints, type Group } from './clusters.js'
import { chooseShapes, pointAt, positionOf, readMarks, readOutlines, readPoints } from './marks.js'
import { cell } from './record-index.js'
import type { AtlasRequest, FilteredLayer } from './request.js'
import { pointsNearestTheMiddle } from './rows-in-view.js'
import { toBox, toSquare } from './unit-square.js'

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

  const { read, outlined } = await readPoints(alone, zoom)
  return {
    legend: legend.entries,
    clusters: groups.filter(({ count }) => count > 1).map(group => toCluster(group, pointLayers)),
    places: read.map(({ mark, position }) => ({ ...mark, ...position })),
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
    places: read.map(({ mark, position, layer, stored }) => ({
      ...mark,
      ...position,
      types: readList<string>(cell(stored, typesColumn(layer))).slice(0, 3),
      when: cell(stored, layer.type.period?.column),
      isDraft: stored.status === 'draft',
    })),
  }
}

function toCluster({ x, y, count, colours, square, layer }: Group, layers: FilteredLayer[]) {
  const onlyKind = layer === null ? null : layers[layer].type.name
  return { ...positionOf(x, y), count, colours, box: toBox(square), onlyKind } satisfies Cluster
}
