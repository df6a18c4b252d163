// The things that records can be counted by.
import type { KeystoneContext } from '@keystone-6/core/types'
import { centuriesOf } from '../chrono/centuries.js'
import { remember } from '../common/remember.js'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { asGiven } from '../forms/describe.js'
import { answerTo, isAnswered } from '../forms/question.js'
import { listsOf } from '../keystone/internals.js'
import { answersOf } from '../records/answers.js'
import { recordTypes } from '../records/describe.js'
import { fieldByKey, type RecordField, type RecordType } from '../records/record-type.js'
import { valueOf } from '../records/rows.js'
import { parentFieldOf } from './parents.js'
import { typedId } from './read-rows.js'
import { scopeOf, type Row, type Scope } from './scope.js'

/** `key` is for a person, and `value` for a filter: an item's id, or a century in EDTF. */
export type Group = { key: string; value: string }

type Grouping = {
  columns: string[]
  /** Reads what it needs for a page of rows, and returns what finds each row's groups. */
  among(rows: Row[]): Promise<(row: Row) => Group[]>
}

const ANSWERS = 'answers.'
const uncounted = [
  'geometry',
  'names',
  'citations',
  'images',
  'attributes',
  'teamKeys',
  'json',
  'other',
]

export async function groupingBy(
  context: KeystoneContext,
  type: RecordType,
  name: string,
): Promise<Grouping> {
  const isCounted = (field: RecordField) =>
    field.isReadable && !field.relation?.isMany && !uncounted.includes(field.kind)
  if (name.startsWith(ANSWERS) && fieldByKey(type, 'attributes')?.isReadable) {
    return byValue('attributes', row => answerTo(name.slice(ANSWERS.length), answersOf(row)))
  }
  const field = fieldByKey(type, name)
  if (field && isCounted(field)) {
    return field.relation
      ? byItem(context, field)
      : byValue(field.column, row => valueOf(field, row[field.column]))
  }
  if (name === 'century' && type.period?.isReadable) return byCentury(type.period)
  if (name === 'region' && (type.point ?? type.shape)) return byRegion(context, type)
  const fields = type.fields.filter(isCounted).map(({ key }) => key)
  throw new InputError(
    `${type.labels.many} cannot be counted by ${quote(name)}. Use answers.KEY, century, region or one of ${fields.join(', ')}.`,
  )
}

function byValue(column: string, read: (row: Row) => unknown): Grouping {
  const groupsOf = (row: Row) =>
    [...new Set([read(row)].flat().filter(isAnswered).map(asGiven))].map(key => ({
      key,
      value: key,
    }))
  return { columns: [column], among: async () => groupsOf }
}

function byCentury({ column }: RecordField): Grouping {
  const groupsOf = remember((edtf: string) =>
    centuriesOf(edtf).map(({ name, edtf: value }) => ({ key: name, value })),
  )
  return {
    columns: [column],
    among: async () => row => (row[column] ? groupsOf(String(row[column])) : []),
  }
}

/** An item that the caller may not read counts as none. */
async function byItem(
  context: KeystoneContext,
  { column, relation }: RecordField,
): Promise<Grouping> {
  const { listKey } = relation!
  const { labelField } = listsOf(context)[listKey].ui
  const scope = await scopeOf(context, listKey)
  const labels =
    listsOf(context)[listKey].fields[labelField].dbField.kind === 'scalar' ? [labelField] : []
  const groups = new Map<string, Group[]>()
  return {
    columns: [column],
    async among(rows) {
      const named = new Set(rows.flatMap(row => row[column] ?? []).map(String))
      const ids = [...named].filter(id => !groups.has(id))
      for (const id of ids) groups.set(id, [])
      const where = { id: { in: ids.map(id => typedId(context, listKey, id)) } }
      for (const item of ids.length > 0 ? await scope.read(labels, { where }) : []) {
        const value = String(item.id)
        groups.set(value, [{ key: String(item[labelField] || value), value }])
      }
      return row => groups.get(String(row[column])) ?? []
    },
  }
}

const MOST_REGIONS = 500

/** A record without a position of its own lies where its parent does. */
async function byRegion(context: KeystoneContext, type: RecordType): Promise<Grouping> {
  const types = recordTypes(context)
  const areas = types.find(({ drawnAs, shape }) => drawnAs === 'areas' && shape?.isStandard)
  const { column, key: shapeKey } = areas!.shape!
  const regions = await (
    await scopeOf(context, areas!.listKey)
  ).read(['title', `${shapeKey}_digest`], {
    where: { [column]: { not: null } },
    take: MOST_REGIONS + 1,
  })
  if (regions.length > MOST_REGIONS) {
    throw new InputError(`Counting by region takes at most ${MOST_REGIONS} regions.`)
  }
  const parentField = parentFieldOf(type)
  const parent = types.find(({ listKey }) => listKey === parentField?.relation!.listKey)

  const groups = new Map<string, Group[]>()
  for (const region of regions.filter(one => one[`${shapeKey}_digest`])) {
    const item = { list: areas!.listKey, id: region.id, field: shapeKey }
    const inside = ({ point, shape }: RecordType) =>
      point ? { [point.key]: { withinItem: item } } : { [shape!.key]: { intersectsItem: item } }
    const unplaced = parent && type.point && { [type.point.key]: { equals: null } }
    const where = {
      OR: [
        inside(type),
        ...(unplaced ? [{ ...unplaced, [parentField!.key]: inside(parent) }] : []),
      ],
    }
    const scope: Scope = await scopeOf(context, type.listKey, [], where)
    const group = { key: String(region.title), value: region.id }
    for (const { id } of await scope.read([], { where: {} })) {
      groups.set(id, [...(groups.get(id) ?? []), group])
    }
  }
  return { columns: [], among: async () => row => groups.get(row.id) ?? [] }
}
