import { gapsIn, periodYears, toHistoricalYear, yearOf } from '../chrono/index.js'
import type { RecordKind } from '../common/atlas/filters.js'
import type { Box } from '../geo/position.js'
import type { LiveIndex, TableSource } from '../store/live-index.js'
import { readList } from '../fields/record/values.js'
import { readByIds, type Row } from '../store/scope.js'
import { RecordTable, type IndexedRecord } from './record-table.js'
import { toSquare, toX, toY, type Square } from './unit-square.js'

export type AtlasIndex = LiveIndex<IndexedRecord, RecordTable>

/** Rows that have no position are left out. */
export type Source = TableSource<IndexedRecord, RecordTable> & {
  /** The field with the geometry that is drawn as an outline. */
  shapeField: string
}

const commonColumns = [
  'status',
  'certainty',
  'datasetId',
  'types_json',
  'when_text',
  'when_earliest',
  'when_latest',
]
const sides = ['south', 'west', 'north', 'east'] as const

export const boundsColumns = (field: string) => sides.map(side => `${field}_${side}`)

const places: Source = {
  listKey: 'Place',
  newTable: () => new RecordTable('points'),
  shapeField: 'footprint',
  columns: [...commonColumns, 'location_lat', 'location_lon', 'footprint_south'],
  async toRecords(rows, scope) {
    // A place known only by its footprint stands in the middle of it.
    const outlined = rows.filter(row => row.location_lat === null && row.footprint_south !== null)
    const ids = outlined.map(row => row.id)
    const footprints = await readByIds(scope, boundsColumns('footprint'), ids)
    const boxes = new Map(footprints.map(row => [row.id, boxOf(row, 'footprint')]))
    return rows.flatMap(row => {
      const box = boxes.get(row.id)
      if (!box && row.location_lat === null) return []
      const x = toX(box ? (box.west + box.east) / 2 : (row.location_lon as number))
      const y = toY(box ? (box.south + box.north) / 2 : (row.location_lat as number))
      return toRecord(row, { left: x, right: x, top: y, bottom: y })
    })
  },
}

function shapes(listKey: string, shapeField: string): Source {
  return {
    listKey,
    newTable: () => new RecordTable('shapes'),
    shapeField,
    columns: [...commonColumns, ...boundsColumns(shapeField)],
    async toRecords(rows) {
      return rows.flatMap(row => {
        const box = boxOf(row, shapeField)
        return box ? toRecord(row, toSquare(box)) : []
      })
    },
  }
}

export const sources: Record<RecordKind, Source> = {
  places,
  routes: shapes('Route', 'path'),
  regions: shapes('Region', 'boundary'),
}

function boxOf(row: Row, field: string): Box | null {
  const [south, west, north, east] = boundsColumns(field).map(column => row[column] as number)
  return south === null ? null : { south, west, north, east }
}

const historicalYear = (day: number) => toHistoricalYear(yearOf(day))

function toRecord(row: Row, square: Square): IndexedRecord {
  const { status, certainty, datasetId, types_json } = row as Record<string, string | null>
  const period = { earliest: row.when_earliest as number, latest: row.when_latest as number }
  const years = row.when_earliest === null ? null : periodYears(period, 'historical')
  const gaps = gapsIn((row.when_text as string | null) ?? '').map(
    ({ after, before }): [number, number] => [historicalYear(after), historicalYear(before)],
  )
  return {
    id: row.id,
    square,
    years: years && { first: years.start ?? -Infinity, last: years.end ?? Infinity },
    traitsKey: `${status} ${certainty} ${datasetId} ${types_json} ${gaps}`,
    readTraits: () => ({
      status,
      certainty,
      dataset: datasetId,
      gaps,
      types: readList<string>(types_json).map(label => ({ key: label.toLowerCase(), label })),
    }),
  }
}
