import type { Position } from 'geojson'
import { InputError } from '../../../errors/input-error.js'
import { checkPoint } from '../../../geo/notation/index.js'
import { looksProjected } from '../../../geo/notation/range.js'
import type { LatLon } from '../../../geo/position.js'
import { quote } from '../../../errors/quote.js'
import { linesOf, shapeKinds, type Shape, type ShapeKind } from '../../../geo/shape/shape.js'
import { readWkt } from '../../../geo/shape/wkt.js'
import { cellText } from '../columns/cells.js'
import type { Projection } from '../crs.js'
import { parsePiece } from '../../formats/reading/json-items.js'
import { isJsonObject, type Json } from '../../formats/file-contents.js'
import type { RecordType } from '../../../records/record-type.js'
import type { DrawnAs, Lists } from '../lists.js'

/** How to get from a file's numbers to WGS 84. */
export type Frame = { projection?: Projection; swap?: boolean }

/** A simple geometry in WGS 84, not yet validated. */
export type Part = { type: string; coordinates: Json[] }

/** Validates parts of one family and joins them. */
export type JoinParts = (parts: Part[]) => Shape

/** That of Web Mercator, in metres. */
const LARGEST_NORTHING = 20_040_000

export function toLatLon([first, second]: Position, { projection, swap }: Frame): LatLon {
  const given = swap ? [second, first] : [first, second]
  const [lon, lat] = projection ? projection.toWgs84(given) : given
  if (!projection && (looksProjected(lon) || looksProjected(lat))) {
    const otherCause =
      Math.abs(lat) > LARGEST_NORTHING ? ' Or a spreadsheet has dropped their decimal mark.' : ''
    throw new InputError(
      `These look like projected metres, not degrees. Name their coordinate system, as in --crs EPSG:32633.${otherCause}`,
    )
  }
  // Software that cuts shapes at the antimeridian often overshoots it by a rounding error.
  return checkPoint({ lat, lon: Math.abs(Math.abs(lon) - 180) < 1e-5 ? Math.sign(lon) * 180 : lon })
}

/** Takes GeoJSON or WKT apart into its simple geometries, leaving out empty ones. */
export function readParts(geometry: Json | undefined, frame: Frame): Part[] {
  if (geometry === undefined || geometry === null || geometry === '') return []
  if (typeof geometry === 'string') {
    if (/^\w+( \w+)? EMPTY$/i.test(geometry)) return []
    const isJson = geometry.startsWith('{')
    return readParts(
      isJson ? parsePiece({ kind: 'item', text: geometry, line: 1 }) : (readWkt(geometry) as Json),
      frame,
    )
  }
  if (!isJsonObject(geometry))
    throw new InputError(`${quote(JSON.stringify(geometry))} is not a geometry.`)
  const members = Object.fromEntries(
    Object.entries(geometry).map(([key, value]) => [key.toLowerCase(), value]),
  )
  const { type, coordinates, geometries, geowkt } = members
  if (Array.isArray(geometries)) return geometries.flatMap(member => readParts(member, frame))
  if (coordinates === undefined && (geowkt || members.geometry))
    return readParts(geowkt ?? members.geometry, frame)
  if (coordinates === null || Object.keys(members).length === 0) return []
  const kind = shapeKinds.find(name => name.toLowerCase() === cellText(type).toLowerCase())
  if (!kind) throw new InputError(`${quote(cellText(type))} is not a kind of geometry.`)
  if (!Array.isArray(coordinates)) throw new InputError(`The ${kind} has no list of coordinates.`)
  return coordinates.length === 0
    ? []
    : [{ type: kind, coordinates: convert(coordinates, nesting[kind], frame) }]
}

/** How many levels of lists lie above a position. */
const nesting = {
  Point: 0,
  MultiPoint: 1,
  LineString: 1,
  MultiLineString: 2,
  Polygon: 2,
  MultiPolygon: 3,
}

function convert(list: Json, levels: number, frame: Frame): Json[] {
  if (!Array.isArray(list))
    throw new InputError('The coordinates have too few brackets for this kind of geometry.')
  if (levels > 0) return list.map(inner => convert(inner, levels - 1, frame))
  const [x, y, height] = list.map(value =>
    typeof value === 'string' && value.trim()
      ? Number(value.replace(',', '.').replace('−', '-'))
      : value,
  )
  if (!Number.isFinite(x) || !Number.isFinite(y)) {
    throw new InputError(`${quote(JSON.stringify(list))} is not a longitude and a latitude.`)
  }
  const { lat, lon } = toLatLon([x as number, y as number], frame)
  return height ? [lon, lat, height] : [lon, lat]
}

export type Placement = {
  type: RecordType
  location: LatLon | null
  shape: Shape | null
  /** A point's third coordinate, which the point field does not store. */
  elevation?: Json
}

const familyOf = ({ type }: Part) => type.replace('Multi', '')
const homes: Record<string, DrawnAs> = { LineString: 'lines', Polygon: 'areas' }

/** Sorts a row's geometries into a point and a shape, and finds the list that they belong in. */
export function placeParts(
  parts: Part[],
  wanted: RecordType | undefined,
  { join, lists }: { join: JoinParts; lists: Lists },
): Placement {
  const points = parts
    .filter(part => familyOf(part) === 'Point')
    .flatMap(({ type, coordinates }) =>
      type === 'Point' ? [coordinates] : coordinates,
    ) as Position[]
  const shapes = parts.filter(part => familyOf(part) !== 'Point')
  const drawnAs = points.length === 0 && shapes[0] && homes[familyOf(shapes[0])]
  const type = wanted ?? lists.homeOf(drawnAs || 'points')
  const kinds = type.shape?.shapeKinds
  const takesPoints = type.shape && (kinds?.some(kind => kind.endsWith('Point')) ?? true)
  const merge = (geometries: Part[]) => {
    if (geometries.length === 0) return null
    if (type.shape) return fitShape(join(geometries), kinds, join)
    throw new InputError(`One of the ${type.name} holds a single point, and no other shape.`)
  }

  if (type.point) {
    const [lon, lat, elevation] = points[0] ?? []
    const hasOnePoint = points.every(([x, y]) => x === lon && y === lat)
    const footprint =
      shapes.length > 0 || hasOnePoint ? shapes : [{ type: 'MultiPoint', coordinates: points }]
    return { type, location: points[0] ? { lat, lon } : null, shape: merge(footprint), elevation }
  }
  if (shapes.length === 0 && points.length > 0 && !takesPoints) {
    throw new InputError(
      `A point cannot be one of the ${type.name}. Import it into the ${lists.homeOf('points').name}.`,
    )
  }
  return { type, location: null, shape: merge(shapes.length > 0 ? shapes : parts) }
}

/** Makes a shape one of a field's kinds: an area's outline can be a line, and a closed line an area. */
export function fitShape(
  shape: Shape,
  kinds: readonly ShapeKind[] | undefined,
  join: JoinParts,
): Shape {
  if (!kinds || kinds.includes(shape.type)) return shape
  const takes = (family: string) => kinds.some(kind => kind.endsWith(family))
  let fitted = shape
  if (
    !takes(familyOf(shape)) &&
    familyOf(shape) !== 'Point' &&
    (takes('LineString') || takes('Polygon'))
  ) {
    const lines = linesOf(shape)
    if (takes('Polygon') && lines.some(line => String(line[0]) !== String(line.at(-1))))
      throw new InputError('A line that does not end where it starts cannot be an area.')
    fitted = join(
      lines.map(line =>
        takes('Polygon')
          ? { type: 'Polygon', coordinates: [line] }
          : { type: 'LineString', coordinates: line },
      ),
    )
  }
  const { type, coordinates } = fitted
  const forms = [
    fitted,
    { type: `Multi${type}`, coordinates: [coordinates] },
    coordinates.length === 1 && { type: familyOf(fitted), coordinates: coordinates[0] },
  ] as Shape[]
  const form = forms.find(one => kinds.includes(one.type))
  if (form) return form
  throw new InputError(`This is a ${shape.type}, where the field takes ${kinds.join(' or ')}.`)
}
