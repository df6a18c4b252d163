import type { Geometry } from 'geojson'
import type {
  Cluster,
  PlaceMark,
  PlacesAnswer,
  RecordMark,
  ShapeMark,
  ViewAnswer,
} from '../common/atlas/answers.js'
import type { RecordKind } from '../common/atlas/filters.js'
import { roundDegrees, type Box, type LatLon } from '../geo/position.js'
import { readList } from '../fields/record/values.js'
import type { Row } from '../store/scope.js'
import { groupPlaces, type Group } from './clusters.js'
import { fitOutlines, outlineOf, toleranceOf } from './outlines.js'
import type { Question } from './request.js'
import { largestShapes, placesNearestTheMiddle } from './rows-in-view.js'
import type { Sieve } from './record-filter.js'
import { sources } from './record-index.js'
import { toBox, toLatLon, toSquare } from './unit-square.js'

const maxShapes = { regions: 500, routes: 1500 }
const shapesPerRead = 100
const footprintZoom = 10
const maxTitleLength = 80

/** A record that the index chose, before it has been read. */
type Choice = Omit<RecordMark, 'title'>

export async function answerView(question: Question, box: Box, zoom: number): Promise<ViewAnswer> {
  const view = toSquare(box)
  const legend = question.legend()
  const placeSieve = question.sieve('places', legend)
  const groups = groupPlaces(placeSieve, view, zoom)
  const alone = groups.filter(({ count }) => count === 1).map(({ row }) => placeAt(placeSieve, row))
  let shapesLeftOut = 0
  const outlined = (['regions', 'routes'] as const).map(kind => {
    const sieve = question.sieve(kind, legend)
    const { rows, total } = largestShapes(sieve, view, maxShapes[kind])
    shapesLeftOut += total - rows.length
    return rows.map(row => choiceAt(kind, sieve, row))
  })

  const placeRows = await question.read('places', ['title', 'footprint_south'], idsOf(alone))
  if (zoom >= footprintZoom) {
    outlined.push(alone.filter(({ id }) => typeof placeRows.get(id)?.footprint_south === 'number'))
  }
  return {
    legend: legend.entries,
    clusters: groups.filter(({ count }) => count > 1).map(toCluster),
    places: titled(alone, placeRows),
    shapes: await readOutlines(question, outlined, box, zoom),
    shapesLeftOut,
  }
}

export async function answerPlaces(
  question: Question,
  box: Box,
  take: number,
): Promise<PlacesAnswer> {
  const sieve = question.sieve('places', question.legend())
  const { rows, total } = placesNearestTheMiddle(sieve, toSquare(box), take)
  const choices = rows.map(row => placeAt(sieve, row))
  const columns = ['title', 'types_json', 'when_text', 'status']
  const details = await question.read('places', columns, idsOf(choices))
  const places = titled(choices, details).map(place => {
    const { types_json, when_text, status } = details.get(place.id) as Record<string, string | null>
    const types = readList<string>(types_json).slice(0, 3)
    return { ...place, types, when: when_text, isDraft: status === 'draft' }
  })
  return { total, places }
}

async function readOutlines(question: Question, lists: Choice[][], box: Box, zoom: number) {
  const tolerance = toleranceOf(box, zoom)
  const marks: ShapeMark[] = []
  for (const choices of lists) {
    // A few at a time, since a geometry may run to megabytes before it is simplified.
    for (let start = 0; start < choices.length; start += shapesPerRead) {
      const some = choices.slice(start, start + shapesPerRead)
      const column = `${sources[some[0].kind].shapeField}_text`
      const rows = await question.read(some[0].kind, ['title', column], idsOf(some))
      for (const { kind, id, title, colour } of titled(some, rows)) {
        const text = rows.get(id)![column]
        if (typeof text !== 'string') continue
        const geometry = outlineOf(JSON.parse(text) as Geometry, box, tolerance)
        marks.push({ kind, id, title, colour, geometry })
      }
    }
  }
  const outlines = marks.map(mark => mark.geometry)
  return fitOutlines(outlines, box, tolerance).map((geometry, i) => ({ ...marks[i], geometry }))
}

function choiceAt(kind: RecordKind, sieve: Sieve, row: number): Choice {
  return { kind, id: sieve.table.idAt(row), colour: sieve.colourAt(row) }
}

function placeAt(sieve: Sieve, row: number): Omit<PlaceMark, 'title'> {
  const { left, top } = sieve.table
  return { ...choiceAt('places', sieve, row), ...positionOf(left[row], top[row]) }
}

function toCluster({ x, y, count, colours, square }: Group): Cluster {
  return { ...positionOf(x, y), count, colours, box: toBox(square) }
}

function positionOf(x: number, y: number): LatLon {
  const { lat, lon } = toLatLon(x, y)
  return { lat: roundDegrees(lat), lon: roundDegrees(lon) }
}

/** Leaves out any record that has been deleted or hidden since the index chose it. */
function titled<Chosen extends Choice>(choices: Chosen[], rows: Map<string, Row>) {
  return choices.flatMap(choice => {
    const row = rows.get(choice.id)
    if (!row) return []
    const letters = [...String(row.title ?? 'Untitled')]
    const ellipsis = letters.length > maxTitleLength ? '…' : ''
    return { ...choice, title: letters.slice(0, maxTitleLength).join('') + ellipsis }
  })
}

function idsOf(choices: Choice[]): string[] {
  return choices.map(({ id }) => id)
}
