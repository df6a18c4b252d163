import { InputError } from '../../errors/input-error.js'
import type { LatLon } from '../../geo/position.js'
import { cellText } from './columns/cells.js'
import { findDateRules } from './columns/date-rules.js'
import { detectColumns, type Detection } from './columns/detect.js'
import type { ColumnReport } from '../../common/import/report.js'
import { columnWith } from '../../common/import/roles.js'
import { openProjection, warnOfOtherDatum } from './crs.js'
import { openContents } from '../formats/index.js'
import { checkLimit } from '../limits.js'
import type { YearNumbering } from '../../common/import/options.js'
import { peek } from '../formats/reading/peek.js'
import {
  IMPORT_COLUMN,
  isFreeName,
  layoutOf,
  OWN_FORMAT_COLUMN,
  PROBLEM_COLUMN,
} from '../layout.js'
import type { ImportedRecord } from '../record.js'
import type { Reading, Recall } from './earlier-import.js'
import { isExport, joinedImport } from './recognise.js'
import { isMarkColumn, readMark } from './rejected-file.js'
import { foreignRowReader } from './rows/foreign.js'
import { identifier } from './rows/identity.js'
import { seemsSwapped } from './rows/land.js'
import { ownMapping, ownRowReader } from './rows/own.js'
import { RowCheck } from './rows/problem.js'
import type { RowRules } from './rows/rules.js'
import type { ReadContext, FileContents, FileRow } from '../formats/file-contents.js'
import type { DrawnAs, Lists } from './lists.js'
import { fieldColumns, findDecimalMark } from './rows/fields.js'

const SAMPLE_ROWS = 1000
const MENDED =
  'the outline touched or crossed itself slightly, and was mended without changing its area.'
const POINTS_TESTED_FOR_LAND = 40

/** A row that was read has a record, and one that was not has problems in its check. */
export type ReadRow = {
  check: RowCheck
  record?: ImportedRecord
  /** Its number in the file that it first came in, and its id if an earlier row there had it too. */
  first: { row: number; repeatedId?: string }
}

export type OpenFile = {
  source: FileContents
  isOwnFormat: boolean
  columns: ColumnReport[]
  years: YearNumbering
  hasTitles: boolean
  reading: Reading
  /** The import that rejected these rows. */
  joins?: string
  rows: AsyncIterable<ReadRow>
}

/** Opens a file, works out its columns and streams its records. Without `recall` it needs no database. */
export async function readFile(
  path: string,
  name: string,
  context: ReadContext,
  lists: Lists,
  recall?: Recall,
): Promise<OpenFile> {
  const { notes } = context
  const source = await openContents(path, name, context)
  const [sample, all] = await peek(source.rows, SAMPLE_ROWS)
  context.onClose(() => void all[Symbol.asyncIterator]().return?.())
  if (sample.length === 0) {
    throw new InputError(
      `The file has no ${source.kind === 'table' ? 'rows below its header' : 'features'}.`,
    )
  }
  const columns = [
    ...new Set([...(source.columns ?? []), ...sample.flatMap(row => [...row.values.keys()])]),
  ].filter(column => !isMarkColumn(column))
  checkLimit('columns', columns.length)

  const joined = await joinedImport({ columns, sample, recall }, context.options, notes)
  const options: Reading = joined?.options ?? context.options
  const crs = options.crs ?? source.crs
  const projection = crs === undefined ? undefined : await openProjection(crs, notes)
  const isOwnFormat =
    !options.columns?.length && (await isExport({ columns, sample, recall }, lists))
  const list = options.list === undefined ? undefined : lists.named(options.list)
  const defaultList = lists.homeOf(usualKind(sample))
  const exported = isOwnFormat ? lists.find(sample[0].values.get(OWN_FORMAT_COLUMN)) : undefined
  const type = list ?? exported ?? defaultList
  const fields = isOwnFormat ? [...layoutOf(type).others] : fieldColumns(type, columns)
  const expectsGrid = projection?.isInDegrees === false
  const detection: Detection = isOwnFormat
    ? { mapping: ownMapping(type), otherPositions: [] }
    : detectColumns({
        columns,
        sample,
        chosen: options.columns,
        expectsGrid,
        blank: options.blank,
        type,
        notes,
      })
  const roleOf = (column: string) =>
    detection.mapping.get(column) ??
    (isOwnFormat && !isFreeName(type, column) ? 'field' : 'attribute')
  if (isOwnFormat) notes.say('The file is a Keystone Atlas export, and was read field for field.')
  const filling = columns.filter(column => detection.mapping.get(column) === 'field')
  if (filling.length > 0)
    notes.say(`These columns fill the fields of their names: ${filling.join(', ')}.`)
  const dateRules = findDateRules(
    { source, columns, sample, detection, fields, isOwnFormat },
    { options, notes },
  )
  if (!projection && !isOwnFormat) warnOfOtherDatum(columns, sample, notes)
  if (options.swap) notes.say('Latitude and longitude were swapped.')

  const mayHaveShapes =
    source.kind === 'features' ||
    !type.point ||
    fields.some(([, { kind }]) => kind === 'geometry') ||
    columnWith(detection.mapping, 'geometry') !== undefined
  // The geometry library takes a while to load, and a table of points never calls it.
  const shapes = mayHaveShapes ? await import('./rows/mend-area.js') : undefined
  let rowNumber = 0
  const rules: RowRules = {
    ...detection,
    frame: { projection, swap: options.swap },
    dateRules,
    ...{ list, defaultList, lists, columns },
    hasTypedValues: /^(GeoJSON|Linked Places)$/.test(source.format),
    decimalMark: findDecimalMark(fields, columnWith(detection.mapping, 'uncertainty'), sample),
    join: parts => shapes!.parseOrMend(parts, () => notes.warnAt(rowNumber, MENDED)),
    notes,
  }
  // KML leaves out an empty value, where JSON says null.
  const ownColumns = source.format === 'KML' ? columns : source.columns
  const readRow = isOwnFormat ? ownRowReader(rules, ownColumns) : foreignRowReader(rules)
  const { identify, reserve } = identifier(notes, isOwnFormat && options.dataset === undefined)
  const hasTitles = columns.some(
    column => roleOf(column) === 'title' || (isOwnFormat && column === 'name'),
  )

  async function* rows(): AsyncGenerator<ReadRow> {
    const points: LatLon[] = []
    let [count, located] = [0, 0]
    for await (const row of all) {
      checkLimit('rows', ++count)
      rowNumber = row.number
      const first = (joined && readMark(row)) || { row: row.number, repeatedId: undefined }
      row.values.delete(PROBLEM_COLUMN)
      row.values.delete(IMPORT_COLUMN)
      const check = new RowCheck(row)
      if (row.fault) check.refuse([], row.fault)
      // Even a row that is not whole is read, for its id.
      const record = readRow(row.fault ? new RowCheck(row) : check)
      if (check.problems.length > 0) {
        yield { check, first: { row: first.row, repeatedId: reserve(record, first.repeatedId) } }
        continue
      }
      const givenId = record.externalId
      first.repeatedId = identify(record, row.number, first.repeatedId)
      if (!record.title) {
        const kind = lists.named(record.collection).labels.one.toLowerCase()
        record.title = record.names?.[0]?.name ?? `Untitled ${kind} ${givenId ?? first.row}`
        record.isUntitled = true
      }
      if (record.location || record.shape) located++
      if (record.location && points.length < SAMPLE_ROWS) points.push(record.location)
      yield { check, record, first }
    }
    if (
      located === 0 &&
      type.drawnAs &&
      !isOwnFormat &&
      !columns.some(column => /itude|point|geometry/.test(roleOf(column))) &&
      !sample.some(row => row.geometry)
    ) {
      notes.warn(
        'No coordinates were found. If the file has some, name their columns (--lat and --lon, or --point).',
      )
    }
    const step = Math.ceil(points.length / POINTS_TESTED_FOR_LAND)
    if (!isOwnFormat && (await seemsSwapped(points.filter((_, at) => at % step === 0)))) {
      notes.warn(
        'The points lie at sea, but would lie on land with latitude and longitude swapped. ' +
          (options.swap
            ? 'Try without swapping them.'
            : 'If that is where they belong, swap them (--swap).'),
      )
    }
  }

  const examples = (column: string) =>
    [
      ...new Set(sample.map(row => cellText(row.values.get(column)).slice(0, 80)).filter(Boolean)),
    ].slice(0, 3)
  return {
    source,
    isOwnFormat,
    years: dateRules.years,
    hasTitles,
    joins: joined?.importId,
    reading: {
      dataset: options.dataset,
      defaultDataset: options.defaultDataset,
      sheets: source.sheets ?? options.sheets,
      list: options.list,
      columns: isOwnFormat ? [] : columns.map(column => [column, roleOf(column)]),
      crs,
      swap: options.swap,
      years: dateRules.years,
      dates: dateRules.dates,
      shortDates: [...(dateRules.shortDates ?? [])],
      blank: options.blank,
    },
    columns: columns.map(column => ({
      name: column,
      role: roleOf(column),
      examples: examples(column),
    })),
    rows: rows(),
  }
}

/** A feature without geometry joins the others, if they are all lines or all areas. */
function usualKind(sample: FileRow[]): DrawnAs {
  const types = sample.flatMap(({ geometry }) => (geometry ? [String(Object(geometry).type)] : []))
  if (types.length === 0) return 'points'
  if (types.every(type => type.endsWith('LineString'))) return 'lines'
  return types.every(type => type.endsWith('Polygon')) ? 'areas' : 'points'
}
