import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import {
  certainties,
  statuses,
  writeLinks,
  writeNames,
  type Name,
} from '../../../records/values.js'
import { isCollectionName } from '../../collections.js'
import { cellText } from '../columns/cells.js'
import type { Mapping } from '../../../common/import/roles.js'
import { parsePiece } from '../../formats/reading/json-items.js'
import { TOO_LONG } from '../../record-cells.js'
import { isFreeName, OWN_FORMAT_COLUMN } from '../../record-feature.js'
import type { FullCitation, ImportedRecord } from '../../record.js'
import { isJsonObject, type Json, type JsonObject } from '../../formats/file-contents.js'
import { readMeters } from './foreign.js'
import { placeParts, readParts } from './geometry.js'
import { readPeriodCell } from './period.js'
import { readPosition } from './position.js'
import type { RowCheck } from './problem.js'
import type { RowReader, RowRules } from './rules.js'

/** The nearest roles to the columns of our own exports, for the report. */
export const ownMapping: Mapping = new Map([
  ...(
    [
      'id',
      'title',
      'latitude',
      'longitude',
      'when',
      'names',
      'types',
      'links',
      'description',
    ] as const
  ).map(role => [role, role] as const),
  ['WKT', 'geometry'],
  ['uncertainty_meters', 'uncertainty'],
] as [string, never][])

/** Reads back what `recordToFeature` and `recordCells` wrote, perhaps edited since. */
export function ownRowReader(rules: RowRules, columns: string[] | undefined): RowReader {
  return check => {
    const { values } = check.row
    /** Undefined when the column is gone, or the value did not fit in it. */
    const field = <Result>(column: string, read: (value: Json) => Result): Result | undefined =>
      (columns && !columns.includes(column)) || values.get(column) === TOO_LONG
        ? undefined
        : check.read([column], () => read(values.get(column) ?? ''))
    const optional = (column: string) => field(column, value => asText(value).trim() || null)
    const dataset = optional('dataset')
    const attributes = field('attributes', value => (value === '' ? {} : asObject(asJson(value))))
    const placement = readPlacement(check, rules)
    return {
      ...placement,
      id: (placement.collection === values.get(OWN_FORMAT_COLUMN) && optional('id')) || undefined,
      externalId: optional('external_id'),
      title: asText(values.get('title') ?? values.get('name')).trim(),
      description: field('description', asText),
      status: field('status', value => oneOf(statuses, value)) ?? undefined,
      certainty: field('certainty', value => oneOf(certainties, value)),
      when: field('when', value =>
        value === '' ? null : readPeriodCell(asText(value), rules.dateRules),
      ),
      uncertaintyMeters: field('uncertainty_meters', value => readMeters(cellText(value))),
      names: field('names', value => {
        const names = asList(value).map(item =>
          isJsonObject(item) ? textMembers(item) : { name: asText(item) },
        )
        return JSON.parse(writeNames(names.map(name => ({ name: '', ...name }) as Name)) ?? '[]')
      }),
      types: field('types', value => asList(value).map(asText)),
      links: field('links', value => JSON.parse(writeLinks(asList(value).map(asText)) ?? '[]')),
      citations: field('citations', value => asList(value).map(readCitation)),
      from: optional('from'),
      to: optional('to'),
      dataset: dataset
        ? { title: dataset, credit: optional('credit') ?? '', license: optional('license') ?? '' }
        : null,
      attributes: {
        ...Object.fromEntries([...values].filter(([key]) => isFreeName(key))),
        ...attributes,
      },
    }
  }
}

function readPlacement(
  check: RowCheck,
  { list, frame, join }: RowRules,
): Pick<ImportedRecord, 'collection' | 'location' | 'shape'> {
  const { values, geometry } = check.row
  const named = values.get(OWN_FORMAT_COLUMN)
  const wanted = list ?? (isCollectionName(named) ? named : undefined)
  const isCutShort = [values.get('WKT'), values.get('footprint')].includes(TOO_LONG)
  const parts = (column: string) =>
    values.get(column) === TOO_LONG ? [] : readParts(values.get(column), frame)

  // Someone who corrects a position in a spreadsheet edits the two numbers, not the WKT.
  const typed = readPosition(check, { latitude: 'latitude', longitude: 'longitude' }, frame)
  const main = check.read(values.has('WKT') ? ['WKT'] : ['geometry'], () => {
    const given = typed
      ? [{ type: 'Point', coordinates: [typed.lon, typed.lat] }]
      : [...readParts(geometry, frame), ...parts('WKT')]
    return placeParts(given, wanted, join)
  })
  if (!main) return { collection: 'places' }
  const { collection } = main
  const footprint = check.read(['footprint'], () => parts('footprint').map(part => join([part]))[0])
  const isFootprintOnly =
    footprint?.type === 'MultiPoint'
      ? !typed && main.shape !== null
      : footprint?.type === 'Point' && !typed && isAt(footprint.coordinates, main.location)
  return {
    collection,
    location: isFootprintOnly ? null : main.location,
    shape: isCutShort ? undefined : (collection === 'places' && footprint) || main.shape,
  }
}

const isAt = ([lon, lat]: number[], point: ImportedRecord['location']) =>
  point?.lat === lat && point.lon === lon

const asText = (value: Json | undefined) =>
  typeof value === 'string' ? value.replaceAll('\0', '') : cellText(value)

const asJson = (value: Json) =>
  typeof value === 'string' ? parsePiece({ kind: 'item', text: value, line: 1 }) : value

function asList(value: Json): Json[] {
  const list =
    typeof value === 'string' && !value.startsWith('[')
      ? value.split('|').filter(item => item.trim())
      : asJson(value)
  if (Array.isArray(list)) return list
  throw new InputError('This should be a list, such as a|b.')
}

function asObject(value: Json): JsonObject {
  if (isJsonObject(value)) return value
  throw new InputError('This should be a JSON object, such as {"seats": 500}.')
}

const textMembers = (item: JsonObject) =>
  Object.fromEntries(Object.entries(item).map(([key, value]) => [key, asText(value)]))

function readCitation(item: Json): FullCitation {
  const citation: FullCitation = isJsonObject(item) ? textMembers(item) : { title: asText(item) }
  if (!citation.title?.trim()) throw new InputError('A citation needs the title of its source.')
  writeLinks([citation.url ?? ''])
  return citation
}

function oneOf(choices: readonly string[], value: Json): string | null {
  const text = cellText(value).toLowerCase().replace(/[ -]/, '_')
  if (text === '' || choices.includes(text)) return text || null
  throw new InputError(`${quote(cellText(value))} is not one of ${choices.join(', ')}.`)
}
