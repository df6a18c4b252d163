import { shapeText } from '../../../fields/geometry/columns.js'
import { pointColumns } from '../../../fields/point/columns.js'
import { readStoredPoint, type LatLon } from '../../../geo/position.js'
import type { StatedPosition } from '../../record.js'

/** As stored. Undefined where the file does not say. */
export type Position = { point?: string | null; shape?: string | null }

const pointText = (point: LatLon | null) => pointColumns(point).text
const asShape = (point: LatLon | null) =>
  point && shapeText({ type: 'Point', coordinates: [point.lon, point.lat] })

/** KML and GIS programs wrap a shape in a collection of one, or unwrap it. */
const outline = (text: string | null | undefined) =>
  text?.replace(/Multi|\[+(?=[-\d])|\]+(?=})/g, '')

/**
 * An export states a position twice: in columns of its own, and as the row's geometry. The one that
 * differs from `base` is the one that was edited. Undefined when both were, and they disagree.
 */
export function editedPosition(
  { coordinates, footprint, geometry }: StatedPosition,
  base: Required<Position>,
): Position | undefined {
  const basePoint = base.point ? readStoredPoint(base.point) : null
  const { lat, lon } = { ...basePoint, ...geometry?.location, ...coordinates }
  const isWhole = lat !== undefined && lon !== undefined
  if (coordinates && !isWhole) return undefined
  const inColumns: Position = {
    point: coordinates && pointText({ lat: lat!, lon: lon! }),
    shape: footprint && shapeText(footprint),
  }
  if (!geometry) return inColumns

  const { location, shape } = geometry
  const isTwoThings = location && shape && shape.type !== 'MultiPoint'
  const given = shapeText(shape) ?? asShape(location)
  if (!isTwoThings && outline(given) === outline(asShape(basePoint) ?? base.shape)) return inColumns

  const inGeometry: Position = {}
  if (location) inGeometry.point = pointText(location)
  else if (base.point && (!shape || coordinates === undefined)) inGeometry.point = null
  if (shape || (!location && !base.point)) inGeometry.shape = shapeText(shape)
  const position = { ...inColumns }
  for (const part of ['point', 'shape'] as const) {
    const [typed, drawn] = [inColumns[part], inGeometry[part]]
    if (drawn === undefined) continue
    // Blanking one of the two only clears the way for the other.
    if (!typed || typed === base[part]) position[part] = drawn
    else if (drawn && drawn !== typed) return undefined
  }
  return position
}
