import { gapsIn, periodYears, toHistoricalYear, yearOf } from '../chrono/index.js'
import { choiceFieldsOf, colouringKeyOf } from '../common/atlas/colourings.js'
import { readList } from '../fields/record/values.js'
import type { Box } from '../geo/position.js'
import { boxColumnsOf, columnOf, fieldOfKind, type RecordType } from '../records/record-type.js'
import type { LiveIndex, TableDefinition } from '../store/live-index.js'
import { readByIds, type Row, type Scope } from '../store/scope.js'
import { RecordTable, type IndexedRecord } from './record-table.js'
import { toSquare, toX, toY, type Square } from './unit-square.js'

export type AtlasIndex = LiveIndex<IndexedRecord, RecordTable>

/** How one part of a record is read from its row. */
type Reader<Read> = { columns: (string | undefined)[]; read: Read }
type Locate = (rows: Row[], scope: Scope) => Promise<(row: Row) => Square | null>

/** The index of a kind of record that is drawn. Rows that have no position are left out. */
export function indexOf(type: RecordType): TableDefinition<IndexedRecord, RecordTable> {
  const position = type.drawnAs === 'points' ? pointReader(type) : shapeReader(type)
  const facts = factReader(type)
  return {
    listKey: type.listKey,
    newTable: () => new RecordTable(type.drawnAs === 'points' ? 'points' : 'shapes'),
    columns: [...position.columns, ...facts.columns].filter(column => column !== undefined),
    async toRecords(rows, scope) {
      const squareOf = await position.read(rows, scope)
      return rows.flatMap(row => {
        const square = squareOf(row)
        return square ? facts.read(row, square) : []
      })
    },
  }
}

/** A record that has a shape and no point stands in the middle of its shape. */
function pointReader({ point, shape }: RecordType): Reader<Locate> {
  const [lat, lon] = [columnOf(point, 'lat'), columnOf(point, 'lon')]
  const boxColumns = boxColumnsOf(shape)
  return {
    // Few have a shape, so one side tells which, and only theirs are read in full.
    columns: [lat, lon, boxColumns[0]],
    async read(rows, scope) {
      const outlined = rows.filter(
        row => cell(row, lat) === null && cell(row, boxColumns[0]) !== null,
      )
      const ids = outlined.map(row => row.id)
      const shapes = await readByIds(scope, boxColumns, ids)
      const boxes = new Map(shapes.map(row => [row.id, boxIn(row, boxColumns)]))
      return row => {
        const box = boxes.get(row.id)
        if (!box && cell(row, lat) === null) return null
        const x = toX(box ? (box.west + box.east) / 2 : cell<number>(row, lon)!)
        const y = toY(box ? (box.south + box.north) / 2 : cell<number>(row, lat)!)
        return { left: x, right: x, top: y, bottom: y }
      }
    },
  }
}

function shapeReader({ shape }: RecordType): Reader<Locate> {
  const columns = boxColumnsOf(shape)
  return {
    columns,
    read: async () => row => {
      const box = boxIn(row, columns)
      return box && toSquare(box)
    },
  }
}

function factReader(type: RecordType): Reader<(row: Row, square: Square) => IndexedRecord> {
  const [edtf, earliest, latest] = ['text', 'earliest', 'latest'].map(part =>
    columnOf(type.period, part),
  )
  const types = fieldOfKind(type, 'types')?.column
  const choices = choiceFieldsOf(type).filter(field => field.isReadable)
  const facetColumns = ['status', 'datasetId', ...choices.map(field => field.column), types]
  return {
    columns: [...facetColumns, edtf, earliest, latest],
    read(row, square) {
      const days = { earliest: cell<number>(row, earliest)!, latest: cell<number>(row, latest)! }
      const years = days.earliest === null ? null : periodYears(days, 'historical')
      const gaps = gapsIn(cell(row, edtf) ?? '').map(({ after, before }): [number, number] => [
        historicalYear(after),
        historicalYear(before),
      ])
      let facetKey = String(gaps)
      for (const column of facetColumns) facetKey += `\0${cell(row, column) ?? ''}`
      return {
        id: row.id,
        square,
        years: years && { first: years.start ?? -Infinity, last: years.end ?? Infinity },
        facetKey,
        readFacetValues: () => ({
          status: cell(row, 'status'),
          dataset: cell(row, 'datasetId'),
          types: readList<string>(cell(row, types)).map(label => ({
            key: label.toLowerCase(),
            label,
          })),
          choices: Object.fromEntries(
            choices.map(field => [colouringKeyOf(field), String(row[field.column] ?? '')]),
          ),
          gaps,
        }),
      }
    },
  }
}

/** `null` too where the list has no such field. */
export const cell = <Value = string>(row: Row, column: string | undefined): Value | null =>
  column === undefined ? null : ((row[column] ?? null) as Value | null)

function boxIn(row: Row, columns: string[]): Box | null {
  const [south, west, north, east] = columns.map(column => row[column] as number)
  return south === null ? null : { south, west, north, east }
}

const historicalYear = (day: number) => toHistoricalYear(yearOf(day))
