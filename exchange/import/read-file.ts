import { InputError } from '../../errors/input-error.js'
import type { LatLon } from '../../geo/position.js'
import type { CollectionName } from '../collections.js'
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
import { isFreeName, OWN_FORMAT_COLUMN } from '../record-feature.js'
import type { ImportedRecord } from '../record.js'
import { foreignRowReader } from './rows/foreign.js'
import { identifier } from './rows/identity.js'
import { seemsSwapped } from './rows/land.js'
import { ownMapping, ownRowReader } from './rows/own.js'
import { RowCheck } from './rows/problem.js'
import type { RowRules } from './rows/rules.js'
import type { ReadContext, FileContents, FileRow } from '../formats/file-contents.js'

/** The column in which a file of rejected rows says why. It is ignored on the way back in. */
export const PROBLEM_COLUMN = 'import_problem'

const SAMPLE_ROWS = 1000
const MENDED =
  'the outline touched or crossed itself slightly, and was mended without changing its area.'
const POINTS_TESTED_FOR_LAND = 40

/** A row that was read has a record, and one that was not has problems in its check. */
export type ReadRow = { check: RowCheck; record?: ImportedRecord }

export type OpenFile = {
  source: FileContents
  isOwnFormat: boolean
  columns: ColumnReport[]
  years: YearNumbering
  rows: AsyncIterable<ReadRow>
}

/** Opens a file, works out its columns and streams its records. It needs no database. */
export async function readFile(
  path: string,
  name: string,
  context: ReadContext,
): Promise<OpenFile> {
  const { options, notes } = context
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
  ].filter(column => column !== PROBLEM_COLUMN)
  checkLimit('columns', columns.length)

  const crs = options.crs ?? source.crs
  const projection = crs === undefined ? undefined : await openProjection(crs, notes)
  const isOwnFormat = columns.includes(OWN_FORMAT_COLUMN) && !options.columns?.length
  const expectsGrid = projection?.isInDegrees === false
  const detection: Detection = isOwnFormat
    ? { mapping: ownMapping, otherPositions: [] }
    : detectColumns({
        columns,
        sample,
        chosen: options.columns,
        expectsGrid,
        blank: options.blank,
        notes,
      })
  const roleOf = (column: string) =>
    detection.mapping.get(column) ?? (isOwnFormat && !isFreeName(column) ? 'field' : 'attribute')
  if (isOwnFormat) notes.say('The file is a Keystone Atlas export, and was read field for field.')
  const dateRules = findDateRules({ source, columns, sample, detection, isOwnFormat }, context)
  if (!projection && !isOwnFormat) warnOfOtherDatum(columns, sample, notes)
  if (options.swap) notes.say('Latitude and longitude were swapped.')

  const mayHaveShapes =
    source.kind === 'features' || columnWith(detection.mapping, 'geometry') !== undefined
  // The geometry library takes a while to load, and a table of points never calls it.
  const shapes = mayHaveShapes ? await import('./rows/mend-area.js') : undefined
  let rowNumber = 0
  const rules: RowRules = {
    ...detection,
    frame: { projection, swap: options.swap },
    dateRules,
    list: options.list,
    defaultList: usualList(sample),
    join: parts => shapes!.parseOrMend(parts, () => notes.warnAt(rowNumber, MENDED)),
    notes,
  }
  const readRow = isOwnFormat ? ownRowReader(rules, source.columns) : foreignRowReader(rules)
  const identify = identifier(notes, isOwnFormat && options.dataset === undefined)
  const noun = source.kind === 'table' ? 'row' : 'feature'

  async function* rows(): AsyncGenerator<ReadRow> {
    const points: LatLon[] = []
    let [count, located] = [0, 0]
    for await (const row of all) {
      checkLimit('rows', ++count)
      rowNumber = row.number
      row.values.delete(PROBLEM_COLUMN)
      const check = new RowCheck(row)
      if (row.fault) check.refuse([], row.fault)
      const record = row.fault ? undefined : readRow(check)
      if (!record || check.problems.length > 0) {
        yield { check }
        continue
      }
      const givenId = record.externalId
      identify(record, row.number)
      if (!record.title) {
        const kind = record.collection.slice(0, -1)
        record.title = record.names?.[0]?.name ?? `Untitled ${kind} ${givenId ?? row.number}`
        notes.warnAt(
          row.number,
          `no title, so the first name or "Untitled ${kind}" with the id or ${noun} number is used.`,
        )
      }
      if (record.location || record.shape) located++
      if (record.location && points.length < SAMPLE_ROWS) points.push(record.location)
      yield { check, record }
    }
    if (
      located === 0 &&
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
    columns: columns.map(column => ({
      name: column,
      role: roleOf(column),
      examples: examples(column),
    })),
    rows: rows(),
  }
}

/** A feature without geometry joins the others, if they are all lines or all areas. */
function usualList(sample: FileRow[]): CollectionName {
  const types = sample.flatMap(({ geometry }) => (geometry ? [String(Object(geometry).type)] : []))
  if (types.length === 0) return 'places'
  if (types.every(type => type.endsWith('LineString'))) return 'routes'
  return types.every(type => type.endsWith('Polygon')) ? 'regions' : 'places'
}
