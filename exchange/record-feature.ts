import type { Feature } from 'geojson'
import { parsePeriod, periodYears } from '../chrono/index.js'
import { remember } from '../common/remember.js'
import type { Shape } from '../geo/shape/shape.js'
import type { Json, JsonObject } from './formats/file-contents.js'
import {
  isFreeName,
  layoutOf,
  OWN_FORMAT_COLUMN,
  VERSION_COLUMN,
  WITHHELD_COLUMN,
  YEAR_COLUMNS,
} from './layout.js'
import type { AtlasRecord } from './record.js'

/** A period's first and last year as historians count: -300 is 300 BCE. Null at an open end. */
export const yearsOf = remember(edtf =>
  edtf ? periodYears(parsePeriod(edtf), 'historical') : { start: null, end: null },
)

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
  const { type, location, shape } = record
  const footprint = layoutOf(type).parts.footprint?.heading
  const attributes = Object.entries(record.attributes)
  const standsAlone = (key: string) => isFreeName(type, key) && (keys?.has(key) ?? true)
  const clashing = attributes.filter(([key]) => !standsAlone(key))
  const shared = keys && [footprint ?? [], [...keys].filter(standsAlone), 'attributes'].flat()
  // A footprint that is a point would come back as the location, were it only the geometry.
  const hasFootprint = footprint && shape && (location || shape.type.endsWith('Point'))
  return {
    type: 'Feature',
    id: record.id,
    geometry: mainGeometry(record),
    properties: {
      ...ownProperties(record),
      ...Object.fromEntries((shared ?? []).map(key => [key, null])),
      ...(hasFootprint && { [footprint]: shape as unknown as JsonObject }),
      ...Object.fromEntries(attributes.filter(([key]) => standsAlone(key))),
      ...(clashing.length > 0 && { attributes: Object.fromEntries(clashing) }),
    },
  }
}

/** Every field but the id, geometry and attributes, under the names that all exports use. */
export function ownProperties(record: AtlasRecord): JsonObject {
  const { parts, others } = layoutOf(record.type)
  const part = (name: keyof typeof parts, value: Json) =>
    parts[name] && { [parts[name].heading]: value }
  const { start, end } = yearsOf(record.when ?? '')
  const fields = [...others].filter(([, field]) => field.isReadable)
  return {
    title: record.title,
    ...part('description', record.description),
    status: record.status,
    ...part('period', record.when),
    ...(parts.period && { [YEAR_COLUMNS.start]: start, [YEAR_COLUMNS.end]: end }),
    ...part('names', record.names),
    ...part('types', record.types),
    ...part('links', record.links),
    ...part('citations', record.citations),
    ...Object.fromEntries(
      fields.map(([heading, { key }]) => [heading, record.fields[key] ?? null]),
    ),
    ...part('uncertainty', record.uncertaintyMeters),
    external_id: record.externalId,
    dataset: record.dataset?.title ?? null,
    credit: record.dataset?.credit ?? null,
    license: record.dataset?.license ?? null,
    [OWN_FORMAT_COLUMN]: record.type.name,
    [VERSION_COLUMN]: record.version,
    ...(record.withheld?.length && { [WITHHELD_COLUMN]: record.withheld.join('|') }),
  }
}

/** The values of the project's own fields, for a format that is read back like anyone's file. */
export const projectsValues = ({ type, fields }: AtlasRecord) =>
  [...layoutOf(type).others].flatMap(([heading, field]) =>
    field.isStandard || (fields[field.key] ?? null) === null
      ? []
      : { heading, field, value: fields[field.key] },
  )
