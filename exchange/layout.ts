// Where each field of a kind of record stands in an export.
import { OWN_FORMAT_COLUMN } from '../common/import/roles.js'
import type { ValueKind } from '../common/record-types.js'
import { formFieldsOf } from '../records/answers.js'
import { fieldByKey, fieldOfKind } from '../records/record-type.js'
import type { RecordField, RecordType } from '../records/record-type.js'

export { OWN_FORMAT_COLUMN }

export const VERSION_COLUMN = 'atlas_version'
export const YEAR_COLUMNS = { start: 'atlas_start_year', end: 'atlas_end_year' }

/** The keys of the fields that an export may not show in full, so that their blanks are no edits. */
export const WITHHELD_COLUMN = 'atlas_withheld'

/** A file of rejected rows says in these why each was rejected, and by which import. */
export const PROBLEM_COLUMN = 'import_problem'
export const IMPORT_COLUMN = 'atlas_import'

const everyListsColumns = [
  ...'id title name status external_id dataset credit license attributes'.split(' '),
  ...[OWN_FORMAT_COLUMN, VERSION_COLUMN, ...Object.values(YEAR_COLUMNS)],
  ...[WITHHELD_COLUMN, PROBLEM_COLUMN, IMPORT_COLUMN],
]
/** GDAL and QGIS take a column called WKT for the geometry without being told. */
const positionColumns = ['latitude', 'longitude', 'WKT']
/** The built-in lists' exports can be read into one another, so none gives these to an attribute. */
const builtInColumns = ['footprint', 'uncertainty_meters', 'from', 'to']

/** What formats have a place of their own for. A list may lack any of them. */
type Part = 'description' | 'names' | 'types' | 'links' | 'citations' | 'period' | 'uncertainty'

export type Layout = {
  /** `footprint` is the shape of a list that also has a point. */
  parts: Partial<Record<Part | 'footprint', RecordField & { heading: string }>>
  /** Every other field that a file can hold, by its heading. */
  others: Map<string, RecordField>
  ownColumns: Set<string>
  reservedNames: Set<string>
}

const layouts = new WeakMap<RecordType, Layout>()

export function layoutOf(type: RecordType): Layout {
  if (!layouts.has(type)) layouts.set(type, layOut(type))
  return layouts.get(type)!
}

function layOut(type: RecordType): Layout {
  const { point, shape, period, uncertainty } = type
  const ownColumns = new Set([...everyListsColumns, ...(point || shape ? positionColumns : [])])
  const reservedNames = new Set([...ownColumns].map(name => name.toLowerCase()))
  const reserve = (name: string) => ownColumns.add(name) && reservedNames.add(name.toLowerCase())
  const kinds: ValueKind[] = ['names', 'types', 'links', 'citations']
  const description = fieldByKey(type, 'description')
  const parts = Object.entries({
    ...Object.fromEntries(kinds.map(kind => [kind, fieldOfKind(type, kind)])),
    description: description?.kind === 'text' ? description : undefined,
    ...{ period, uncertainty, footprint: point && shape },
  })

  const layout: Layout = { parts: {}, others: new Map(), ownColumns, reservedNames }
  // The release's fields take their names first.
  for (const field of type.fields.toSorted((a, b) => +b.isStandard - +a.isStandard)) {
    const part = parts.find(([, one]) => one === field)?.[0] as Part | undefined
    const isPlaced = field === point || field === shape || keysOfEveryList.includes(field.key)
    // A column called "form" has always been an attribute, such as a vessel's.
    if (field === formFieldsOf(type).form) continue
    if (!part && (isPlaced || !field.fromFile)) continue
    let heading = field.isStandard ? field.key.replace(/[A-Z]/g, '_$&').toLowerCase() : field.key
    if (field.kind === 'wording') heading = `atlas_${heading}`
    while (reservedNames.has(heading.toLowerCase())) heading = `field_${heading}`
    reserve(heading)
    if (part) layout.parts[part] = { ...field, heading }
    else layout.others.set(heading, field)
  }
  if (shape?.isStandard) builtInColumns.forEach(reserve)
  return layout
}

const keysOfEveryList = ['title', 'status', 'externalId', 'dataset']

/** Whether an attribute can stand beside the record's own fields under its name. */
export const isFreeName = (type: RecordType, key: string): boolean =>
  !layoutOf(type).reservedNames.has(key.toLowerCase())
