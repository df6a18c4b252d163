import type { Feature } from 'geojson'
import type { Shape } from '../geo/shape/shape.js'
import type { AtlasRecord } from './record.js'
import type { JsonObject } from './formats/file-contents.js'

/** A file with this column is one of our exports, and is read back exactly instead of guessed at. */
export const OWN_FORMAT_COLUMN = 'atlas_list'

const reservedNames = new Set(
  `id title name description status when latitude longitude wkt footprint uncertainty_meters
  certainty names types links citations from to external_id dataset credit license attributes
  import_problem ${OWN_FORMAT_COLUMN}`.split(/\s+/),
)

/** Whether an attribute can stand beside the record's own fields under its name. */
export const isFreeName = (key: string): boolean => !reservedNames.has(key.toLowerCase())

/** The one geometry that stands for a record: its point if it has one, else its shape. */
export const mainGeometry = ({ location, shape }: AtlasRecord): Shape | null =>
  location ? { type: 'Point', coordinates: [location.lon, location.lat] } : shape

export function recordToFeature(record: AtlasRecord): Feature<Shape | null, JsonObject> {
  const attributes = Object.entries(record.attributes)
  const clashing = attributes.filter(([key]) => !isFreeName(key))
  // A footprint that is a point would come back as the location, were it only the geometry.
  const hasFootprint =
    record.collection === 'places' && (record.location || record.shape?.type.endsWith('Point'))
  return {
    type: 'Feature',
    id: record.id,
    geometry: mainGeometry(record),
    properties: {
      ...ownProperties(record),
      ...(hasFootprint && record.shape && { footprint: record.shape as unknown as JsonObject }),
      ...Object.fromEntries(attributes.filter(([key]) => isFreeName(key))),
      ...(clashing.length > 0 && { attributes: Object.fromEntries(clashing) }),
    },
  }
}

/** Every field but the id, geometry and attributes, under the names that all exports use. */
export function ownProperties(record: AtlasRecord): JsonObject {
  return {
    title: record.title,
    description: record.description,
    status: record.status,
    when: record.when,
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
  }
}
