import type { Feature } from 'geojson'
import { parsePeriod, periodYears } from '../chrono/index.js'
import type { Shape } from '../geo/shape/shape.js'
import { remember } from '../common/remember.js'
import type { AtlasRecord } from './record.js'
import type { JsonObject } from './formats/file-contents.js'

/** A file with this column is one of our exports, and is read back exactly instead of guessed at. */
export const OWN_FORMAT_COLUMN = 'atlas_list'

export const VERSION_COLUMN = 'atlas_version'
export const YEAR_COLUMNS = { start: 'atlas_start_year', end: 'atlas_end_year' }

/** A file of rejected rows says in these why each was rejected, and by which import. */
export const PROBLEM_COLUMN = 'import_problem'
export const IMPORT_COLUMN = 'atlas_import'

const ownColumns = new Set([
  ...`id title name description status when latitude longitude WKT footprint uncertainty_meters
  certainty names types links citations from to external_id dataset credit license
  attributes`.split(/\s+/),
  ...[OWN_FORMAT_COLUMN, VERSION_COLUMN, ...Object.values(YEAR_COLUMNS)],
  ...[PROBLEM_COLUMN, IMPORT_COLUMN],
])
const reservedNames = new Set([...ownColumns].map(name => name.toLowerCase()))

export const isOwnColumn = (name: string): boolean => ownColumns.has(name)

/** A period's first and last year as historians count: -300 is 300 BCE. Null at an open end. */
export const yearsOf = remember(edtf =>
  edtf ? periodYears(parsePeriod(edtf), 'historical') : { start: null, end: null },
)

/** Whether an attribute can stand beside the record's own fields under its name. */
export const isFreeName = (key: string): boolean => !reservedNames.has(key.toLowerCase())

/** The one geometry that stands for a record: its point if it has one, else its shape. */
export const mainGeometry = ({ location, shape }: AtlasRecord): Shape | null =>
  location ? { type: 'Point', coordinates: [location.lon, location.lat] } : shape

/**
 * Given the collection's attribute `keys`, every feature has the same properties. QGIS takes a
 * service's columns from its first ten features.
 */
export function recordToFeature(
  record: AtlasRecord,
  keys?: Set<string>,
): Feature<Shape | null, JsonObject> {
  const attributes = Object.entries(record.attributes)
  const standsAlone = (key: string) => (keys ? keys.has(key) : isFreeName(key))
  const clashing = attributes.filter(([key]) => !standsAlone(key))
  const shared = keys && [
    ...(record.collection === 'places' ? ['footprint'] : []),
    ...keys,
    'attributes',
  ]
  // A footprint that is a point would come back as the location, were it only the geometry.
  const hasFootprint =
    record.collection === 'places' && (record.location || record.shape?.type.endsWith('Point'))
  return {
    type: 'Feature',
    id: record.id,
    geometry: mainGeometry(record),
    properties: {
      ...ownProperties(record),
      ...Object.fromEntries((shared ?? []).map(key => [key, null])),
      ...(hasFootprint && record.shape && { footprint: record.shape as unknown as JsonObject }),
      ...Object.fromEntries(attributes.filter(([key]) => standsAlone(key))),
      ...(clashing.length > 0 && { attributes: Object.fromEntries(clashing) }),
    },
  }
}

/** Every field but the id, geometry and attributes, under the names that all exports use. */
export function ownProperties(record: AtlasRecord): JsonObject {
  const years = yearsOf(record.when ?? '')
  return {
    title: record.title,
    description: record.description,
    status: record.status,
    when: record.when,
    [YEAR_COLUMNS.start]: years.start,
    [YEAR_COLUMNS.end]: years.end,
    names: record.names,
    types: record.types,
    links: record.links,
    citations: record.citations,
    certainty: record.certainty,
    ...(record.collection === 'places' && { uncertainty_meters: record.uncertaintyMeters }),
    ...(record.collection === 'routes' && { from: record.from, to: record.to }),
    external_id: record.externalId,
    dataset: record.dataset?.title ?? null,
    credit: record.dataset?.credit ?? null,
    license: record.dataset?.license ?? null,
    [OWN_FORMAT_COLUMN]: record.collection,
    [VERSION_COLUMN]: record.version,
  }
}
