import { colourCount, type FigureAnswer, type FigureFacts } from '../common/atlas/answers.js'
import type { Box } from '../geo/position.js'
import { chooseShapes, pointAt, readOutlines, readPoints, type Choice } from './marks.js'
import { hidden } from './record-filter.js'
import { undated } from './record-table.js'
import type { AtlasRequest, FilteredLayer } from './request.js'
import { toSquare, worldPixels, type Square } from './unit-square.js'

/** Closer than this on the screen, one dot covers another that looks the same. */
const dotPixels = 2
const maxCellsAcross = 600
/** Among more dots than this, none has a name or a footprint. */
const maxDotsRead = 2000

/** The view without clusters, and with what a legend and credits need to know of each record. */
export async function answerFigure(
  request: AtlasRequest,
  box: Box,
  zoom: number,
): Promise<FigureAnswer> {
  const view = toSquare(box)
  const { legend, layers } = request.applyFilters()
  const points = layers
    .filter(({ type }) => type.drawnAs === 'points')
    .flatMap(layer => distinctDots(layer, view, zoom).map(row => pointAt(layer, row)))
  const shapes = chooseShapes(layers, view)
  const facts = new Map([...points, ...shapes.choices].map(one => [one.id, factsOf(one, request)]))

  const { read, outlined } = await readPoints(points.length > maxDotsRead ? [] : points, zoom)
  const titles = new Map(read.map(({ mark }) => [mark.id, mark.title]))
  const outlines = await readOutlines([...shapes.choices, ...outlined], box, zoom)
  return {
    legend: legend.entries,
    dots: points.map(({ id, colour, position }) => ({
      ...position,
      ...facts.get(id)!,
      colour,
      title: titles.get(id),
    })),
    shapes: outlines.map(outline => ({ ...outline, ...facts.get(outline.id)! })),
    shapesLeftOut: shapes.leftOut,
  }
}

function factsOf({ layer: { table }, row }: Choice, { datasets }: AtlasRequest): FigureFacts {
  const { dataset } = table.combinations[table.combinationNumber[row]]
  const isKnown = dataset !== null && datasets.has(dataset)
  return { dataset: isKnown ? dataset : null, isUndated: table.firstYear[row] === undated }
}

/** The rows in view, but only one of those on a spot that agree in all that a figure tells. */
export function distinctDots(
  { table, filter }: Pick<FilteredLayer, 'table' | 'filter'>,
  { left, top, right, bottom }: Square,
  zoom: number,
): number[] {
  const span = Math.max(right - left, bottom - top)
  const cellSize = Math.max(dotPixels / (worldPixels * 2 ** zoom), span / maxCellsAcross)
  const datasets = [...new Set(table.combinations.map(({ dataset }) => dataset))]
  const datasetNumbers = table.combinations.map(({ dataset }) => datasets.indexOf(dataset))
  const taken = new Set<number>()
  const rows: number[] = []
  for (let row = 0; row < table.size; row++) {
    const y = table.top[row]
    const x = table.left[row] < left ? table.left[row] + 1 : table.left[row]
    const colour = y < top || y > bottom || x > right ? hidden : filter.colourAt(row)
    if (colour === hidden) continue
    const [column, line] = [Math.floor((x - left) / cellSize), Math.floor((y - top) / cellSize)]
    const look = datasetNumbers[table.combinationNumber[row]] * colourCount + colour
    const spot = (look * (maxCellsAcross + 1) + line) * (maxCellsAcross + 1) + column
    const key = spot * 2 + Number(table.firstYear[row] === undated)
    if (!taken.has(key)) rows.push(row)
    taken.add(key)
  }
  return rows
}
