import { eraIn } from '../../../chrono/index.js'
import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import { isLink } from '../../../fields/record/values.js'
import type { Notes } from '../../notes.js'
import type { ImportOptions } from '../../../common/import/options.js'
import { isBlankDate, readPeriodCell } from '../rows/period.js'
import type { FileRow } from '../../formats/file-contents.js'
import { describeAngleParts, findAngleParts, type AngleParts } from './angle-parts.js'
import { otherCalendarIn } from './calendars.js'
import { attempt, linkText, listItems, shareOf, valueText } from './cells.js'
import { WKT } from './coordinates.js'
import { findDateParts, joinDate, partsInHeading, type DateParts } from './date-parts.js'
import { headerKey, headerWords, isWholeHeading, rankHeader } from './headers.js'
import { findPositionColumns, type ColumnSample, type PositionColumns } from './position-columns.js'
import {
  columnWith,
  repeatableRoles,
  type Mapping,
  type Role,
} from '../../../common/import/roles.js'
import type { RecordType } from '../../../records/record-type.js'
import { layoutOf } from '../../layout.js'
import { columnNamedLike, fieldColumns } from '../rows/fields.js'

export type Detection = {
  mapping: Mapping
  /** Further coordinate columns, which are kept as attributes and checked against the first. */
  otherPositions: PositionColumns[]
  /** By coordinate column. The columns that it names are kept as attributes too. */
  angleParts?: Map<string, AngleParts>
  dateParts?: Map<string, DateParts>
}

type Clues = {
  columns: string[]
  sample: FileRow[]
  chosen?: ImportOptions['columns']
  expectsGrid?: boolean
  blank?: string[]
  /** The list that the rows go to, or most of them. */
  type?: RecordType
  notes: Notes
}

const VALUES_PER_COLUMN = 200

/** Gives each column a role: the user's choice if there is one, else a guess from heading and values. */
export function detectColumns({
  columns,
  sample,
  chosen = [],
  expectsGrid = false,
  blank,
  type,
  notes,
}: Clues): Detection {
  const mapping = chosenMapping(columns, chosen)
  const lacking = type ? rolesLacking(type) : []
  const impossible = [...mapping].find(([, role]) => lacking.includes(role))
  if (impossible) {
    throw new InputError(
      `${quote(impossible[0])} is given as the ${impossible[1]}, but ${type!.name} have no field for that.`,
    )
  }
  const fillable = type ? fieldColumns(type, columns).map(([name]) => name) : []
  for (const [name, role] of mapping)
    if (role === 'field' && !fillable.includes(name)) mapping.set(name, 'attribute')
  const unchosen = columns.filter(name => !mapping.has(name))
  const ofFields = new Set(type && fieldColumns(type, unchosen).map(([name]) => name))
  const samples = columns.map(name => ({
    name,
    texts: sample
      .map(row => valueText(row.values.get(name)))
      .filter(Boolean)
      .slice(0, VALUES_PER_COLUMN),
  }))
  // A column called "name" or "latitude" fills a field of that name and still has its role.
  const isFree = (name: string, ...roles: ('title' | 'latitude' | 'longitude')[]) =>
    !mapping.has(name) &&
    (!ofFields.has(name) || roles.some(role => isWholeHeading(rankHeader(name, role) ?? Infinity)))
  const free = (...roles: 'title'[]) => samples.filter(({ name }) => isFree(name, ...roles))
  const namedLike = (field: RecordType['point']) => {
    const name = columnNamedLike(
      field,
      free().map(column => column.name),
    )
    return samples.find(column => column.name === name)
  }
  const has = (...roles: Role[]) => roles.some(role => columnWith(mapping, role) !== undefined)
  const assign = (role: Role, column: ColumnSample | undefined) => {
    if (lacking.includes(role)) return
    if (column && (repeatableRoles.includes(role) || !has(role))) mapping.set(column.name, role)
  }
  /** The free columns whose headings name a role, best first and empty ones last. */
  const named = (role: Exclude<Role, 'attribute' | 'field'>) =>
    (lacking.includes(role) ? [] : role === 'title' ? free(role) : free())
      .map(column => ({ ...column, rank: rankHeader(column.name, role) ?? Infinity }))
      .filter(({ rank }) => rank < Infinity)
      .sort((a, b) => Number(!a.texts.length) - Number(!b.texts.length) || a.rank - b.rank)

  // A feature's own geometry is its position, whatever its properties are called.
  let otherPositions: PositionColumns[] = []
  if (!sample.some(row => row.geometry) && !lacking.includes('point')) {
    assign('geometry', namedLike(type?.shape))
    const isShape = (text: string) => WKT.test(text) || /^\{.*"coordinates"/s.test(text)
    const holdsShapes = ({ texts }: ColumnSample) => shareOf(texts, isShape) > 0.5
    const isShapeColumn = (column: ColumnSample) => /wkt/i.test(column.name) || holdsShapes(column)
    assign('geometry', named('geometry').find(isShapeColumn) ?? free().find(holdsShapes))
    const usable = samples.filter(
      ({ name }) => isFree(name, 'latitude', 'longitude') || /itude$/.test(mapping.get(name)!),
    )
    otherPositions = assignPosition(mapping, findPositionColumns(usable, expectsGrid), notes)
    if (!has('latitude', 'longitude')) assign('point', namedLike(type?.point))
  }

  const angleParts = new Map<string, AngleParts>()
  for (const role of ['latitude', 'longitude'] as const) {
    const column = columnWith(mapping, role)
    const parts = column && findAngleParts(samples, column, role)
    if (!parts) continue
    angleParts.set(column, parts)
    notes.say(describeAngleParts(column, parts))
  }

  const holdsDates = ({ name, texts }: ColumnSample) => {
    const calendar = otherCalendarIn(name)
    if (calendar) {
      notes.warn(`${notOurYears(name, calendar)}, so it is kept as an attribute.`)
      return false
    }
    const isDate = (text: string) =>
      isBlankDate(text, { blank }) ||
      /^[-−\d][-\d./: ]*$/.test(text) ||
      attempt(() => readPeriodCell(joinDate(text, partsInHeading(name)), { years: 'historical' }))
    const isMostlyDates = texts.length === 0 || shareOf(texts, isDate) >= 0.5
    if (!isMostlyDates)
      notes.say(`${quote(name)} does not hold dates, so it is kept as an attribute.`)
    return isMostlyDates
  }
  if (!has('start', 'end')) assign('when', namedLike(type?.period))
  if (!has('when')) {
    // "From" and "to" also name the ends of a route, so they need more than looking like numbers.
    const isEnd = (column: ColumnSample) =>
      holdsDates(column) &&
      !(/^(from|to)$/i.test(column.name) && column.texts.some(text => /^\d{5,}$/.test(text)))
    assign('start', named('start').find(isEnd))
    assign('end', named('end').find(isEnd))
  }
  // Some rows may have a date and others a start and an end.
  const ends = columns.filter(name => /^(start|end)$/.test(mapping.get(name) ?? ''))
  const isFilledIn = (row: FileRow, name: string) => valueText(row.values.get(name)) !== ''
  const standsInForEnds = ({ name, texts }: ColumnSample) =>
    texts.length > 0 &&
    !sample.some(row => isFilledIn(row, name) && ends.some(end => isFilledIn(row, end)))
  const wholeDates = named('when').filter(column => ends.length === 0 || standsInForEnds(column))
  if (!has('when')) assign('when', wholeDates.find(holdsDates))
  if (!has('when', 'start', 'end')) {
    // Of two such columns, neither need be the period of the record.
    const [only, another] = free().filter(holdsDatesWithEras)
    if (!another) assign('when', only)
  }
  const dateColumns = columns.filter(name => /^(when|start|end)$/.test(mapping.get(name) ?? ''))
  for (const name of dateColumns) {
    const calendar = otherCalendarIn(name)
    if (!calendar) continue
    throw new InputError(
      `${notOurYears(name, calendar)}. Convert the dates and rename the column, or keep it as an attribute.`,
    )
  }
  const dateParts = findDateParts(samples, dateColumns, notes)

  const isText = ({ name }: ColumnSample) =>
    sample.every(row => typeof (row.values.get(name) ?? '') !== 'object')
  const isDistinct = ({ texts }: ColumnSample) => new Set(texts).size > texts.length * 0.8
  const isIdColumn = (column: ColumnSample & { rank: number }) =>
    isDistinct(column) ||
    (column.texts.length < 10 && new Set(column.texts).size > 1 && column.rank < 3)
  assign('id', named('id').find(isIdColumn))
  for (const role of ['title', 'description'] as const)
    assign(role, namedLike(type?.fields.find(({ key }) => key === role)))
  assign('uncertainty', namedLike(type?.uncertainty))
  const titles = named('title').filter(isText)
  assign(
    'title',
    titles.find(({ name, rank }) => isWholeHeading(rank) || !isAboutSomethingElse(name)),
  )
  assign('description', named('description').find(isText))
  assign('uncertainty', named('uncertainty')[0])
  for (const column of named('names')) assign('names', column)
  assign('types', named('types')[0])
  for (const column of named('links')) {
    const links = sample.flatMap(row => listItems(row.values.get(column.name))).map(linkText)
    if (links.some(isLink)) assign('links', column)
  }
  if (!has('title') && titles.length === 0) {
    const isWords = ({ texts }: ColumnSample) =>
      shareOf(texts, text => /\p{L}{2}/u.test(text) && text.length < 100 && !isLink(text)) > 0.8
    const isFilled = ({ texts }: ColumnSample) =>
      texts.length > Math.min(sample.length, VALUES_PER_COLUMN) / 2
    assign(
      'title',
      free().find(
        column => isText(column) && isWords(column) && isFilled(column) && isDistinct(column),
      ),
    )
  }
  for (const name of ofFields) if (!mapping.has(name)) mapping.set(name, 'field')
  return { mapping, otherPositions, angleParts, dateParts }
}

function rolesLacking(type: RecordType): Role[] {
  const { parts } = layoutOf(type)
  return [
    ...(type.drawnAs ? [] : (['latitude', 'longitude', 'point', 'geometry'] as const)),
    ...(type.period ? [] : (['when', 'start', 'end'] as const)),
    ...(['names', 'types', 'links', 'description'] as const).filter(role => !parts[role]),
  ]
}

const notOurYears = (heading: string, calendar: string) =>
  `${quote(heading)} counts years in a way that cannot be read (${calendar})`

/** Values such as "300 BC" are dates under any heading. Bare numbers may be anything. */
const holdsDatesWithEras = ({ name, texts }: ColumnSample) =>
  !otherCalendarIn(name) &&
  shareOf(texts, eraIn) >= 0.5 &&
  texts.every(text => attempt(() => readPeriodCell(text, { years: 'historical' })))

/** As in "file name" or "title_source". */
const isAboutSomethingElse = (heading: string) =>
  /file|user|author|parent|record/i.test(heading) ||
  /^(source|lang|language|type|id|uri|url)$/.test(headerWords(heading).at(-1)!)

function chosenMapping(columns: string[], chosen: NonNullable<Clues['chosen']>): Mapping {
  const mapping: Mapping = new Map()
  for (const [given, role] of chosen) {
    const column =
      columns.find(name => name === given) ??
      columns.find(name => headerKey(name) === headerKey(given)) ??
      columns[Number(given) - 1]
    if (column === undefined) {
      const known = columns.slice(0, 40).map(quote).join(', ')
      throw new InputError(`There is no column ${quote(given)}. The file has ${known || 'none'}.`)
    }
    const holder = repeatableRoles.includes(role) ? undefined : columnWith(mapping, role)
    if (holder !== undefined && holder !== column) {
      throw new InputError(
        `Both ${quote(holder)} and ${quote(column)} are given as the ${role}. Choose one.`,
      )
    }
    mapping.set(column, role)
  }
  return mapping
}

/** Completes the mapping with the best way that agrees with the user's choice, and returns the rest. */
function assignPosition(
  mapping: Mapping,
  ways: PositionColumns[],
  notes: Notes,
): PositionColumns[] {
  const roles = ['latitude', 'longitude', 'point'] as const
  const best = ways.find(way =>
    roles.every(role => [undefined, way[role]].includes(columnWith(mapping, role))),
  )
  for (const role of roles) if (best?.[role] !== undefined) mapping.set(best[role], role)
  if (best?.isOrderAssumed) {
    notes.warn(
      `Nothing says which of ${quote(best.latitude!)} and ${quote(best.longitude!)} is the latitude, ` +
        'so the first was taken for it. If the points are in the wrong place, swap them (--swap).',
    )
  }
  return ways.filter(way => !mapping.has((way.latitude ?? way.point)!))
}
