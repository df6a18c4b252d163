import { InputError } from '../../../errors/input-error.js'
import { writeLinks, writeNames, type Name } from '../../../fields/record/values.js'
import { asJson, asList, asText, cellText } from '../columns/cells.js'
import type { Mapping, Role } from '../../../common/import/roles.js'
import { TOO_LONG } from '../../record-cells.js'
import type { FullCitation } from '../../record.js'
import { isJsonObject, type Json, type JsonObject } from '../../formats/file-contents.js'
import { readOwnPosition } from './own-position.js'
import { readPeriodCell } from './period.js'
import type { RowReader, RowRules } from './rules.js'
import { fieldByKey, type RecordType } from '../../../records/record-type.js'
import {
  isFreeName,
  layoutOf,
  OWN_FORMAT_COLUMN,
  VERSION_COLUMN,
  WITHHELD_COLUMN,
  YEAR_COLUMNS,
} from '../../layout.js'
import { notationOf, readFields, readUncertainty, wordingIn } from './fields.js'
import { readOption } from '../../../records/ordinary-values.js'

/** The nearest roles to the columns of our own exports, for the report. */
export function ownMapping(type: RecordType): Mapping {
  const { period, names, types, links, description, uncertainty } = layoutOf(type).parts
  const named = Object.entries({ when: period, names, types, links, description, uncertainty })
  const position = { latitude: 'latitude', longitude: 'longitude', WKT: 'geometry' }
  return new Map([
    ...Object.entries({ id: 'id', title: 'title', ...(type.drawnAs && position) }),
    ...named.flatMap(([role, field]) => (field ? [[field.heading, role]] : [])),
  ] as [string, Role][])
}

/**
 * Reads back what `recordToFeature` and `recordCells` wrote, perhaps edited since. In a format that
 * leaves out empty values, `columns` says which the file has.
 */
export function ownRowReader(rules: RowRules, columns: string[] | undefined): RowReader {
  const fileColumns = new Set(columns)
  const notation = notationOf(rules, true)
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
    const { type, stated, hasTwoPositions, ...placement } = readOwnPosition(check, rules, has)
    const { parts, others: fields } = layoutOf(type)
    const part = <Result>(name: keyof typeof parts, read: (value: Json) => Result) =>
      parts[name] && field(parts[name].heading, read)
    const present = [...fields].filter(([column, { isWritable }]) => isWritable && has(column))
    const when = part('period', value =>
      value === '' ? null : readPeriodCell(asText(value), rules.dateRules),
    )
    const named = optional(OWN_FORMAT_COLUMN) ?? type.name
    return {
      ...placement,
      collection: type.name,
      id: (type.name === named && optional('id')) || undefined,
      origin: {
        version: field(VERSION_COLUMN, readVersion),
        position: stated,
        hasTwoPositions,
        withheld: optional(WITHHELD_COLUMN)?.split('|'),
        hasOtherAttributes: has('attributes'),
        credit,
        years: texts(YEAR_COLUMNS),
      },
      externalId: optional('external_id'),
      title: optional('title') ?? optional('name') ?? '',
      description: part('description', asText),
      status:
        field(
          'status',
          value =>
            cellText(value) &&
            String(readOption(cellText(value), fieldByKey(type, 'status')!.options!)),
        ) || undefined,
      when,
      uncertaintyMeters: part('uncertainty', value => readUncertainty(value, notation)),
      names: part('names', value => {
        const names = asList(value).map(item =>
          isJsonObject(item) ? textMembers(item) : { name: asText(item) },
        )
        return JSON.parse(writeNames(names.map(name => ({ name: '', ...name }) as Name)) ?? '[]')
      }),
      types: part('types', value => asList(value).map(asText)),
      links: part('links', value => JSON.parse(writeLinks(asList(value).map(asText)) ?? '[]')),
      citations: part('citations', value => asList(value).map(readCitation)),
      fields: {
        ...readFields(check, present, notation),
        ...wordingIn(type.period, when, part('period', asText)),
      },
      dataset: dataset
        ? { title: dataset, credit: '', license: '', ...credit }
        : (dataset as null | undefined),
      // A value typed in an attribute's own column goes before one among the others.
      attributes: {
        ...others,
        ...(!type.drawnAs && check.row.geometry ? { geometry: check.row.geometry } : {}),
        ...Object.fromEntries(
          [...values].filter(
            ([key, value]) =>
              isFreeName(type, key) && (value !== null || !Object.hasOwn(others ?? {}, key)),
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
