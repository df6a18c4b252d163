import type { Geometry } from 'geojson'
import type { RecordMark, ShapeMark } from '../common/atlas/answers.js'
import { roundDegrees, type Box, type LatLon } from '../geo/position.js'
import { columnOf } from '../records/record-type.js'
import type { Row } from '../store/scope.js'
import { fitOutlines, outlineOf, toleranceOf } from './outlines.js'
import { cell } from './record-index.js'
import type { FilteredLayer } from './request.js'
import { largestShapes } from './rows-in-view.js'
import { toLatLon, type Square } from './unit-square.js'

const maxShapes = { areas: 500, lines: 1500 }
const shapesPerRead = 100
const maxTitleLength = 80
/** From here on, a point that stands alone shows its shape too. */
const footprintZoom = 10

/** A record that the index chose, before it has been read. Its `row` holds until the next await. */
export type Choice = { layer: FilteredLayer; row: number; id: string; colour: number }

export function choiceAt(layer: FilteredLayer, row: number): Choice {
  return { layer, row, id: layer.table.idAt(row), colour: layer.filter.colourAt(row) }
}

export function pointAt(layer: FilteredLayer, row: number): Choice & { position: LatLon } {
  const position = positionOf(layer.table.left[row], layer.table.top[row])
  return { ...choiceAt(layer, row), position }
}

export function positionOf(x: number, y: number): LatLon {
  const { lat, lon } = toLatLon(x, y)
  return { lat: roundDegrees(lat), lon: roundDegrees(lon) }
}

/** Areas and then lines, the largest of each layer first, and how many more there are. */
export function chooseShapes(layers: FilteredLayer[], view: Square) {
  const choices: Choice[] = []
  let leftOut = 0
  for (const drawnAs of ['areas', 'lines'] as const) {
    for (const layer of layers.filter(({ type }) => type.drawnAs === drawnAs)) {
      const { rows, total } = largestShapes(layer.filter, view, maxShapes[drawnAs])
      leftOut += total - rows.length
      choices.push(...rows.map(row => choiceAt(layer, row)))
    }
  }
  return { choices, leftOut }
}

/** Leaves out any record that has been deleted or hidden since the index chose it. */
export async function readMarks<Chosen extends Choice>(
  choices: Chosen[],
  columnsOf: (layer: FilteredLayer) => (string | undefined)[],
): Promise<(Chosen & { mark: RecordMark; stored: Row })[]> {
  const rows = new Map<string, Row>()
  for (const layer of new Set(choices.map(choice => choice.layer))) {
    const ids = choices.filter(choice => choice.layer === layer).map(({ id }) => id)
    const columns = ['title', ...columnsOf(layer).filter(column => column !== undefined)]
    for (const row of await layer.read(columns, ids)) rows.set(row.id, row)
  }
  return choices.flatMap(choice => {
    const { layer, id, colour } = choice
    const stored = rows.get(id)
    if (!stored) return []
    return {
      ...choice,
      stored,
      mark: { kind: layer.type.name, id, title: titleIn(stored), colour },
    }
  })
}

/** `outlined` are those of them whose shape is drawn too. */
export async function readPoints<Chosen extends Choice>(choices: Chosen[], zoom: number) {
  const sideOfShape = ({ type }: FilteredLayer) => columnOf(type.shape, 'south')
  const read = await readMarks(choices, layer => [sideOfShape(layer)])
  const outlined = read.filter(({ layer, stored }) => cell(stored, sideOfShape(layer)) !== null)
  return { read, outlined: zoom >= footprintZoom ? outlined : [] }
}

export async function readOutlines(choices: Choice[], box: Box, zoom: number) {
  const tolerance = toleranceOf(box, zoom)
  const marks: ShapeMark[] = []
  // A few at a time, since a geometry may run to megabytes before it is simplified.
  for (let start = 0; start < choices.length; start += shapesPerRead) {
    const some = choices.slice(start, start + shapesPerRead)
    for (const { mark, stored, layer } of await readMarks(some, ({ type }) => [
      type.shape!.column,
    ])) {
      const text = stored[layer.type.shape!.column]
      if (typeof text !== 'string') continue
      const geometry = outlineOf(JSON.parse(text) as Geometry, box, tolerance)
      marks.push({ ...mark, drawnAs: layer.type.drawnAs!, geometry })
    }
  }
  const outlines = marks.map(mark => mark.geometry)
  return fitOutlines(outlines, box, tolerance).map((geometry, i) => ({ ...marks[i], geometry }))
}

function titleIn(row: Row): string {
  const letters = [...String(row.title ?? 'Untitled')]
  return letters.slice(0, maxTitleLength).join('') + (letters.length > maxTitleLength ? '…' : '')
}
