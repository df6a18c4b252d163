import { roundDegrees, type LatLon } from '../../../geo/position.js'
import { TOO_LONG } from '../../record-cells.js'
import type { ImportedRecord, StatedPosition } from '../../record.js'
import { valueText } from '../columns/cells.js'
import { fitShape, placeParts, readParts, type Part } from './geometry.js'
import { readPosition } from './position.js'
import { RowCheck } from './problem.js'
import type { RowRules } from './rules.js'
import type { RecordType } from '../../../records/record-type.js'
import { layoutOf, OWN_FORMAT_COLUMN } from '../../layout.js'

/** `location` and `shape` are for a new record. An update goes by what was `stated` and edited. */
type OwnPosition = Pick<ImportedRecord, 'location' | 'shape' | 'mayMove'> & {
  type: RecordType
  stated?: StatedPosition
  hasTwoPositions?: boolean
}

const axes = { latitude: 'latitude', longitude: 'longitude' }

/** For an export that has lost its list's name: the list that alone would have one of its columns. */
function listByColumns(homes: RecordType[], has: (column: string) => boolean) {
  const columnsOf = (type: RecordType) => {
    const { parts, others } = layoutOf(type)
    const headings = Object.values(parts).map(({ heading }) => heading)
    return [...(type.point ? Object.keys(axes) : []), ...headings, ...others.keys()]
  }
  const all = homes.flatMap(columnsOf)
  const isTelling = (column: string) =>
    all.indexOf(column) === all.lastIndexOf(column) && has(column)
  return homes.find(type => columnsOf(type).some(isTelling))
}

/** `has` says whether the row has a column, with a value that fitted in it. */
export function readOwnPosition(
  check: RowCheck,
  rules: RowRules,
  has: (column: string) => boolean,
): OwnPosition {
  const { values, geometry } = check.row
  const { list, lists, frame, join } = rules
  const wanted =
    list ?? lists.find(values.get(OWN_FORMAT_COLUMN)) ?? listByColumns(lists.homes, has)
  if (wanted && !wanted.drawnAs) return { type: wanted }
  const outline = layoutOf(wanted ?? lists.homeOf('points')).parts.footprint
  const parts = (column: string) => (has(column) ? readParts(values.get(column), frame) : [])
  const geometryColumn = values.has('WKT') ? ['WKT'] : ['geometry']

  const coordinates = readCoordinates(check, frame, has)
  const drawn = check.read(geometryColumn, () =>
    placeParts([...readParts(geometry, frame), ...parts('WKT')], wanted, rules),
  )
  const footprint =
    outline &&
    check.read(
      [outline.heading],
      () => parts(outline.heading).map(part => fitShape(join([part]), outline.shapeKinds, join))[0],
    )
  if (!drawn) return { type: wanted ?? rules.defaultList }

  const { lat, lon } = { ...drawn.location, ...coordinates }
  const typed = coordinates && lat !== undefined && lon !== undefined ? { lat, lon } : undefined
  const point: Part[] = typed ? [{ type: 'Point', coordinates: [typed.lon, typed.lat] }] : []
  const main = typed ? check.read(geometryColumn, () => placeParts(point, wanted, rules)) : drawn
  if (!main) return { type: drawn.type }
  const isFootprintOnly =
    footprint?.type === 'MultiPoint'
      ? !typed && main.shape !== null
      : footprint?.type === 'Point' && !typed && isAt(footprint.coordinates, main.location)
  const isCutShort = [values.get('WKT'), outline && values.get(outline.heading)].includes(TOO_LONG)
  const hasBoth = outline && main.type.point
  // A feature whose geometry is its footprint does not repeat it, so a blank there says nothing.
  const isOwnFootprint = geometry !== undefined && !drawn.location && drawn.shape !== null
  return {
    type: main.type,
    mayMove: wanted === undefined,
    location: isFootprintOnly ? null : main.location,
    shape: isCutShort ? undefined : (hasBoth && footprint) || drawn.shape,
    hasTwoPositions: Boolean(typed && drawn.location && !isAt([lon!, lat!], drawn.location)),
    stated: {
      coordinates,
      footprint:
        hasBoth && has(outline.heading)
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
