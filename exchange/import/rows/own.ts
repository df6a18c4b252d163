import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import {
  certainties,
  statuses,
  writeLinks,
  writeNames,
  type Name,
} from '../../../fields/record/values.js'
import { cellText } from '../columns/cells.js'
import type { Mapping } from '../../../common/import/roles.js'
import { parsePiece } from '../../formats/reading/json-items.js'
import { TOO_LONG } from '../../record-cells.js'
import {
  isFreeName,
  OWN_FORMAT_COLUMN,
  VERSION_COLUMN,
  YEAR_COLUMNS,
} from '../../record-feature.js'
import type { FullCitation } from '../../record.js'
import { isJsonObject, type Json, type JsonObject } from '../../formats/file-contents.js'
import { readMeters } from './foreign.js'
import { readOwnPosition } from './own-position.js'
import { readPeriodCell } from './period.js'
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

/**
 * Reads back what `recordToFeature` and `recordCells` wrote, perhaps edited since. In a format that
 * leaves out empty values, `columns` says which the file has.
 */
export function ownRowReader(rules: RowRules, columns: string[] | undefined): RowReader {
  const fileColumns = new Set(columns)
  return check => {
    const { values } = check.row
    const has = (column: string) =>
      (values.has(column) || fileColumns.has(column)) && values.get(column) !== TOO_LONG
    /** Undefined when the column is gone, or the value did not fit in it. */
    const field = <Result>(column: string, read: (value: Json) => Result): Result | undefined =>
      has(column) ? check.read([column], () => read(values.get(column) ?? '')) : undefined
    const optional = (column: string) => field(column, value => asText(value).trim() || null)
    /** Undefined when the file has none of these columns. */
    const texts = (named: Record<string, string>) => {
      const present = Object.entries(named).filter(([, column]) => has(column))
      const pairs = present.map(([key, column]) => [key, optional(column) ?? ''])
      return pairs.length > 0 ? Object.fromEntries(pairs) : undefined
    }
    const dataset = optional('dataset')
    const credit = texts({ credit: 'credit', license: 'license' })
    const others = field('attributes', value => (value === '' ? {} : asObject(asJson(value))))
    const { stated, hasTwoPositions, ...placement } = readOwnPosition(check, rules, has)
    const named = optional(OWN_FORMAT_COLUMN) ?? placement.collection
    return {
      ...placement,
      id: (placement.collection === named && optional('id')) || undefined,
      origin: {
        version: field(VERSION_COLUMN, readVersion),
        position: stated,
        hasTwoPositions,
        hasOtherAttributes: has('attributes'),
        credit,
        years: texts(YEAR_COLUMNS),
      },
      externalId: optional('external_id'),
      title: optional('title') ?? optional('name') ?? '',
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
        ? { title: dataset, credit: '', license: '', ...credit }
        : (dataset as null | undefined),
      // A value typed in an attribute's own column goes before one among the others.
      attributes: {
        ...others,
        ...Object.fromEntries(
          [...values].filter(
            ([key, value]) =>
              isFreeName(key) && (value !== null || !Object.hasOwn(others ?? {}, key)),
          ),
        ),
      },
    }
  }
}

function readVersion(value: Json): number | undefined {
  const text = cellText(value).replace(/[.,]0+$/, '')
  if (/^([1-9]\d{0,8})?$/.test(text)) return Number(text) || undefined
  throw new InputError('This should be the version that the export gave. Put it back, or blank it.')
}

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
