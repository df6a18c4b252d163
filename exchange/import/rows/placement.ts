import { distanceMeters } from '../../../geo/geodesy.js'
import { InputError } from '../../../errors/input-error.js'
import type { LatLon } from '../../../geo/position.js'
import { quote } from '../../../errors/quote.js'
import { cellText, valueText } from '../columns/cells.js'
import { WKT } from '../columns/coordinates.js'
import type { PositionColumns } from '../columns/position-columns.js'
import { columnWith } from '../../../common/import/roles.js'
import { placeParts, readParts, type Part, type Placement } from './geometry.js'
import { columnsOf, readPosition } from './position.js'
import { RowCheck } from './problem.js'
import type { RowRules } from './rules.js'

/** Farther apart than rounding to two decimals of a degree explains. */
const DISAGREEMENT_METERS = 1000

/** Reads where a row is, from its coordinate columns, its geometry, or both. */
export function placementReader(
  rules: RowRules,
): (check: RowCheck) => Partial<Placement> & Pick<Placement, 'type'> {
  const { mapping, frame, list, defaultList, notes } = rules
  const [latitude, longitude, point, geometry] = (
    ['latitude', 'longitude', 'point', 'geometry'] as const
  ).map(role => columnWith(mapping, role))
  if ((latitude === undefined) !== (longitude === undefined)) {
    throw new InputError(
      'Give both a latitude and a longitude column, or one column that holds both.',
    )
  }
  const way: PositionColumns | undefined =
    latitude && longitude ? { latitude, longitude } : point ? { point } : undefined

  // LP-TSV's specification puts this column before the coordinates.
  const prefersGeometry = geometry?.toLowerCase() === 'geowkt'
  function withLocation(parts: Part[], location: LatLon | null | undefined, row: number): Part[] {
    if (!location) return parts
    const [lon, lat] = (parts.find(part => part.type === 'Point')?.coordinates ?? []) as number[]
    const hasPoint = lon !== undefined
    if (hasPoint && distanceMeters(location, { lat, lon }) >= DISAGREEMENT_METERS) {
      const used = prefersGeometry ? 'geometry was' : 'coordinates were'
      notes.warnAt(row, `the coordinates and the geometry are over 1 km apart. The ${used} used.`)
    }
    if (hasPoint && prefersGeometry) return parts
    const point = { type: 'Point', coordinates: [location.lon, location.lat] }
    return [point, ...parts.filter(part => part.type !== 'Point')]
  }

  return check => {
    const { row } = check
    if (list && !list.drawnAs) return { type: list }
    const location = way && readPosition(check, way, frame, rules.angleParts)
    if (way && location) compareWithOthers(check, location, way, rules)
    // The common case, a table of points, needs none of the sorting below.
    if (!geometry && !row.geometry && way && (list ?? defaultList).point)
      return { type: list ?? defaultList, location }
    const given = geometry ? valueText(row.values.get(geometry)) : row.geometry
    if (geometry && way && !given && !location) refuseStrayShape(check)
    const placement = check.read(
      geometry ? [geometry] : given || !way ? ['geometry'] : columnsOf(way),
      () => {
        const parts = withLocation(readParts(given, frame), location, row.number)
        const wanted =
          list ??
          (row.drawnAs && rules.lists.homeOf(row.drawnAs)) ??
          (parts.length > 0 ? undefined : defaultList)
        const placed = placeParts(parts, wanted, rules)
        if (
          !placed.type.point &&
          !placed.shape?.type.endsWith('Point') &&
          parts.some(part => part.type.endsWith('Point'))
        ) {
          notes.warnAt(
            row.number,
            `only the shape was kept, since ${placed.type.name} have no point.`,
          )
        }
        return placed
      },
    )
    if (!placement) return { type: defaultList }

    // What the file has no column for is not the file's to erase.
    const hasShapes = geometry !== undefined || !placement.type.point
    const hasPoints = way !== undefined || hasShapes || row.geometry !== undefined
    return {
      type: placement.type,
      elevation: placement.elevation,
      location: hasPoints ? placement.location : undefined,
      shape:
        placement.shape ??
        (hasShapes && (geometry || row.geometry !== undefined) ? null : undefined),
    }
  }
}

function refuseStrayShape(check: RowCheck): void {
  for (const [column, value] of check.row.values) {
    if (!WKT.test(cellText(value)) || /EMPTY$/i.test(cellText(value))) continue
    check.refuse(
      [column],
      'A geometry stands in the wrong column. The cells of this row seem to be shifted.',
    )
  }
}

function compareWithOthers(
  check: RowCheck,
  location: LatLon,
  way: PositionColumns,
  rules: RowRules,
): void {
  const describe = (columns: PositionColumns) => columnsOf(columns).map(quote).join(' and ')
  for (const other of rules.otherPositions) {
    if (other.isGrid && !rules.frame.projection) continue
    const second = readPosition(new RowCheck(check.row), other, other.isGrid ? rules.frame : {})
    if (!second || distanceMeters(location, second) < DISAGREEMENT_METERS) continue
    const isSwapped =
      Math.abs(second.lon) <= 90 &&
      distanceMeters(location, { lat: second.lon, lon: second.lat }) < DISAGREEMENT_METERS
    rules.notes.warnAt(
      check.row.number,
      `the position in ${describe(way)}, which was used, disagrees with that in ${describe(other)}` +
        (isSwapped ? ', where latitude and longitude are swapped.' : ' by more than 1 km.'),
    )
  }
}
