import { roundDegrees, type LatLon } from '../../../geo/position.js'
import { isCollectionName, type CollectionName } from '../../collections.js'
import { TOO_LONG } from '../../record-cells.js'
import { OWN_FORMAT_COLUMN } from '../../record-feature.js'
import type { ImportedRecord, StatedPosition } from '../../record.js'
import { valueText } from '../columns/cells.js'
import { placeParts, readParts, type Part } from './geometry.js'
import { readPosition } from './position.js'
import { RowCheck } from './problem.js'
import type { RowRules } from './rules.js'

/** `location` and `shape` are for a new record. An update goes by what was `stated` and edited. */
type OwnPosition = Pick<ImportedRecord, 'collection' | 'location' | 'shape' | 'mayMove'> & {
  stated?: StatedPosition
  hasTwoPositions?: boolean
}

const axes = { latitude: 'latitude', longitude: 'longitude' }

const tellingColumns: [CollectionName, string[]][] = [
  ['places', ['latitude', 'longitude', 'footprint', 'uncertainty_meters']],
  ['routes', ['from', 'to']],
]

/** `has` says whether the row has a column, with a value that fitted in it. */
export function readOwnPosition(
  check: RowCheck,
  { list, frame, join }: RowRules,
  has: (column: string) => boolean,
): OwnPosition {
  const { values, geometry } = check.row
  const named = values.get(OWN_FORMAT_COLUMN)
  const wanted =
    list ?? (isCollectionName(named) ? named : tellingColumns.find(([, its]) => its.some(has))?.[0])
  const parts = (column: string) => (has(column) ? readParts(values.get(column), frame) : [])
  const geometryColumn = values.has('WKT') ? ['WKT'] : ['geometry']

  const coordinates = readCoordinates(check, frame, has)
  const drawn = check.read(geometryColumn, () =>
    placeParts([...readParts(geometry, frame), ...parts('WKT')], wanted, join),
  )
  const footprint = check.read(['footprint'], () => parts('footprint').map(part => join([part]))[0])
  if (!drawn) return { collection: wanted ?? 'places' }

  const { lat, lon } = { ...drawn.location, ...coordinates }
  const typed = coordinates && lat !== undefined && lon !== undefined ? { lat, lon } : undefined
  const point: Part[] = typed ? [{ type: 'Point', coordinates: [typed.lon, typed.lat] }] : []
  const main = typed ? check.read(geometryColumn, () => placeParts(point, wanted, join)) : drawn
  if (!main) return { collection: drawn.collection }
  const isFootprintOnly =
    footprint?.type === 'MultiPoint'
      ? !typed && main.shape !== null
      : footprint?.type === 'Point' && !typed && isAt(footprint.coordinates, main.location)
  const isCutShort = [values.get('WKT'), values.get('footprint')].includes(TOO_LONG)
  const isPlace = main.collection === 'places'
  // A feature whose geometry is its footprint does not repeat it, so a blank there says nothing.
  const isOwnFootprint = geometry !== undefined && !drawn.location && drawn.shape !== null
  return {
    collection: main.collection,
    mayMove: wanted === undefined,
    location: isFootprintOnly ? null : main.location,
    shape: isCutShort ? undefined : (isPlace && footprint) || drawn.shape,
    hasTwoPositions: Boolean(typed && drawn.location && !isAt([lon!, lat!], drawn.location)),
    stated: {
      coordinates,
      footprint:
        isPlace && has('footprint')
          ? (footprint ?? (isOwnFootprint ? undefined : null))
          : undefined,
      geometry:
        has('WKT') || geometry !== undefined
          ? { location: drawn.location, shape: drawn.shape }
          : undefined,
    },
  }
}

/** Where one of the two columns was deleted, the other still gives its half. */
function readCoordinates(
  check: RowCheck,
  frame: RowRules['frame'],
  has: (column: string) => boolean,
): Partial<LatLon> | null | undefined {
  const [kept, other] = Object.keys(axes).filter(has)
  if (!kept) return undefined
  if (other || frame.projection || frame.swap) return readPosition(check, axes, frame)
  const given = check.row.values.get(kept)!
  if (valueText(given) === '') return null
  const values = new Map(Object.entries({ latitude: 0, longitude: 0, [kept]: given }))
  const half = new RowCheck({ ...check.row, values })
  const point = readPosition(half, axes, frame)
  check.problems.push(...half.problems)
  return point && (kept === 'latitude' ? { lat: point.lat } : { lon: point.lon })
}

const isAt = ([lon, lat]: number[], point: LatLon | null) =>
  point !== null &&
  roundDegrees(point.lat) === roundDegrees(lat) &&
  roundDegrees(point.lon) === roundDegrees(lon)
