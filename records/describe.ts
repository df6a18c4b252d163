import { allowAll } from '@keystone-6/core/access'
import type { KeystoneContext } from '@keystone-6/core/types'
import { declaredValueType } from '../fields/value-type.js'
import { columnsOf } from '../keystone/columns.js'
import { listsOf, type ListInternals, type RelationInternals } from '../keystone/internals.js'
import { ordinaryValueType } from './ordinary-types.js'
import {
  fieldByKey,
  fieldOfKind,
  type ListSettings,
  type RecordField,
  type RecordType,
  type TrackedType,
} from './record-type.js'

/** The store fills these. Nobody enters them. */
const bookkeeping = ['id', 'version', 'search', 'createdAt', 'updatedAt', 'createdBy']

const described = new WeakMap<object, RecordType[]>()

/** Every list with history, in the order of the config. */
export function trackedTypes(context: KeystoneContext): TrackedType[] {
  const lists = listsOf(context)
  if (!described.has(lists)) {
    const listKeys = Object.keys(lists).filter(listKey => settingsOf(lists[listKey]))
    described.set(
      lists,
      listKeys.map(listKey => withPlacement(describeList(context, listKey))),
    )
  }
  return described.get(lists)!
}

export const trackedType = (context: KeystoneContext, listKey: string): TrackedType | undefined =>
  trackedTypes(context).find(type => type.listKey === listKey)

export const recordTypes = (context: KeystoneContext): RecordType[] =>
  trackedTypes(context).filter(type => type.isRecord)

/** By the name that commands and addresses use: `places`. */
export const recordTypeNamed = (context: KeystoneContext, name: unknown): RecordType | undefined =>
  recordTypes(context).find(type => type.name === name)

/** The fields, in any list with history, that are relationships to this list. */
export function referrersTo(context: KeystoneContext, listKey: string) {
  return trackedTypes(context).flatMap(type =>
    type.fields
      .filter(field => field.relation?.listKey === listKey)
      .map(field => ({ type, field })),
  )
}

const settingsOf = (list: ListInternals) =>
  list.fields.version?.output.extensions?.listSettings as ListSettings | undefined

function describeList(context: KeystoneContext, listKey: string): TrackedType {
  const lists = listsOf(context)
  const { fields, graphql, ui } = lists[listKey]
  const { standardKeys, projectKeys, ...settings } = settingsOf(lists[listKey])!
  const columns = [...columnsOf(context, listKey).values()]
  const type: TrackedType = {
    ...settings,
    listKey,
    name: graphql.names.listQueryName,
    labels: { one: ui.labels.singular, many: ui.labels.plural },
    path: ui.labels.path,
    fields: [],
    leftOut: [],
    hasSearch: standardKeys.has('search'),
  }

  for (const [key, field] of Object.entries(fields)) {
    const { dbField } = field
    const isBookkeeping = key === 'id' || (bookkeeping.includes(key) && standardKeys.has(key))
    const isFilter = dbField.kind === 'multi' && Object.keys(dbField.fields).length === 0
    if (isBookkeeping || isFilter || dbField.kind === 'none') continue
    if (dbField.kind === 'relation' && belongsToFarSide(lists, `${listKey}.${key}`, dbField))
      continue
    const column = columns.find(({ fieldKey }) => fieldKey === key)
    const isMany = dbField.kind === 'relation' && dbField.mode === 'many'
    const valueType = declaredValueType(field) ?? ordinaryValueType(field)
    if (!valueType || !(column || isMany)) {
      type.leftOut.push(key)
      continue
    }
    const { read, create, update } = field.graphql.isEnabled
    type.fields.push({
      ...valueType,
      blank: column?.isNullable ? null : valueType.blank,
      key,
      label: field.ui.label,
      column: column?.name ?? key,
      relation:
        dbField.kind === 'relation'
          ? { listKey: dbField.list, isMany, backField: dbField.field }
          : undefined,
      isStandard: standardKeys.has(key),
      isProjects: projectKeys.has(key),
      isGuarded: field.access.read.item !== allowAll,
      isReadable: read,
      isWritable: create && update && !column?.isTouched,
    })
  }
  for (const { key, periodKey } of type.fields) {
    const period = fieldByKey(type, periodKey)
    if (period?.kind === 'period') period.wordingKey = key
  }
  return type
}

/**
 * A link between two lists with history is kept in one history: that of the side with the column,
 * or for many-to-many that of the side whose `List.field` sorts first.
 */
function belongsToFarSide(
  lists: Record<string, ListInternals>,
  ref: string,
  { list, field, mode, foreignIdField }: RelationInternals,
): boolean {
  const far = lists[list].fields[field]?.dbField as RelationInternals | undefined
  if (!far || !settingsOf(lists[list])) return false
  if (mode === 'one') return foreignIdField?.kind === 'none'
  return far.mode === 'one' || `${list}.${field}` < ref
}

function withPlacement(type: TrackedType): RecordType {
  // A project's field on a list of the release never takes the place of the release's own.
  const first = (kind: RecordField['kind']) =>
    type.fields.find(field => field.kind === kind && field.isStandard) ?? fieldOfKind(type, kind)
  const [point, shape] = [first('point'), first('geometry')]
  const isShapeFirst = shape?.isStandard && !point?.isStandard
  const holdsOnly = (family: string) => shape?.shapeKinds?.every(kind => kind.endsWith(family))
  const placed = {
    ...type,
    point: isShapeFirst ? undefined : point,
    shape,
    period: first('period'),
  }
  if (placed.point || holdsOnly('Point')) {
    return { ...placed, drawnAs: 'points', uncertainty: fieldByKey(type, point?.uncertaintyField) }
  }
  return { ...placed, drawnAs: shape && (holdsOnly('LineString') ? 'lines' : 'areas') }
}

/** What to tell a project's developer at start-up about fields that do not take full part. */
export function describeLeftOut(context: KeystoneContext): string[] {
  return trackedTypes(context).flatMap(({ listKey, fields, leftOut }) => [
    ...leftOut.map(key => `${listKey}.${key} takes no part in history, import or export.`),
    ...fields
      .filter(field => field.kind === 'other')
      .map(({ key }) => `${listKey}.${key} is kept in history, but not imported or exported.`),
  ])
}
