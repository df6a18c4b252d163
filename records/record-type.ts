import type { DrawnAs } from '../common/record-types.js'
import type { ValueType } from '../fields/value-type.js'
import type { ListHooks } from '../keystone/hook-run.js'

/** A row as Prisma names its columns. A to-many relationship is a sorted list of ids. */
export type Row = Record<string, unknown>

/** A field whose value somebody enters, and which history therefore keeps. */
export type RecordField = ValueType & {
  key: string
  label: string
  /** The column with the value. The field's other columns derive from it. */
  column: string
  /** For a relationship. Only a to-one has a column in the table. */
  relation?: { listKey: string; isMany: boolean; backField: string }
  /** For a period of a record. */
  wordingKey?: string
  /** Whether the release gives this list a field of this name. */
  isStandard: boolean
  /** Whether the project wrote or rewrote the field, which may then have hooks. */
  isProjects: boolean
  /** Whether some callers may not read it. */
  isGuarded: boolean
  /** Whether GraphQL gives it, and whether it takes it. */
  isReadable: boolean
  isWritable: boolean
}

/** What `trackedList` and `atlasList` say of a list, beside what Keystone is told. */
export type ListDeclaration = {
  isRecord: boolean
  description?: string
  /** The relationship to the record that this one belongs to, and cannot be without. */
  parentKey?: string
  /** For a list that is not searched by its title, names and text fields. */
  searchText?(row: Row): string
}

/** What `assembleLists` adds, having seen what the project made of the list. */
export type ListSettings = ListDeclaration & {
  /** The list's hooks, without those of the store. */
  hooks: ListHooks
  standardKeys: ReadonlySet<string>
  projectKeys: ReadonlySet<string>
  runsHooksOnImport: boolean
}

/** A list with versions and history: a kind of record, or sources or datasets. */
export type TrackedType = Omit<ListSettings, 'standardKeys' | 'projectKeys'> & {
  listKey: string
  /** Its GraphQL plural, by which it is known in commands and addresses: `places`. */
  name: string
  /** "Place" and "Places". */
  labels: { one: string; many: string }
  /** Of its pages in the admin. */
  path: string
  fields: RecordField[]
  /** The keys of stored fields that history, import and export cannot serve. */
  leftOut: string[]
  hasSearch: boolean
}

/** A kind of record: a list made by `atlasList`. */
export type RecordType = TrackedType & {
  /** The fields that place it on the map and in time: the first of each kind, if it has one. */
  point?: RecordField
  shape?: RecordField
  period?: RecordField
  uncertainty?: RecordField
  /** How the atlas draws it, and what an import without `--list` sends to it. */
  drawnAs?: DrawnAs
}

export const fieldOfKind = (type: TrackedType, kind: ValueType['kind']): RecordField | undefined =>
  type.fields.find(field => field.kind === kind)

export const fieldByKey = (type: TrackedType, key: string | undefined): RecordField | undefined =>
  type.fields.find(field => field.key === key)

/** One of the columns that a field derives from its value: `location_lat`. */
export const columnOf = (field: RecordField | undefined, part: string): string | undefined =>
  field && `${field.key}_${part}`

/** The south, west, north and east of a geometry or a point. None without a field. */
export function boxColumnsOf(field: RecordField | undefined): string[] {
  if (!field) return []
  const parts = field.kind === 'point' ? 'lat lon lat lon' : 'south west north east'
  return parts.split(' ').map(part => columnOf(field, part)!)
}
