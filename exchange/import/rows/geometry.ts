import type { Position } from 'geojson'
import { InputError } from '../../../errors/input-error.js'
import { checkPoint } from '../../../geo/notation/index.js'
import { looksProjected } from '../../../geo/notation/range.js'
import type { LatLon } from '../../../geo/position.js'
import { quote } from '../../../errors/quote.js'
import { linesOf, shapeKinds, type Shape } from '../../../geo/shape/shape.js'
import { readWkt } from '../../../geo/shape/wkt.js'
import { collections, type CollectionName } from '../../collections.js'
import { cellText } from '../columns/cells.js'
import type { Projection } from '../crs.js'
import { parsePiece } from '../../formats/reading/json-items.js'
import { isJsonObject, type Json } from '../../formats/file-contents.js'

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
  collection: CollectionName
  location: LatLon | null
  shape: Shape | null
  /** A point's third coordinate, which the point field does not store. */
  elevation?: Json
}

const familyOf = ({ type }: Part) => type.replace('Multi', '')
const homes: Record<string, CollectionName> = { LineString: 'routes', Polygon: 'regions' }

/** Sorts a row's geometries into a point and a shape, and finds the list that they belong in. */
export function placeParts(
  parts: Part[],
  wanted: CollectionName | undefined,
  join: JoinParts,
): Placement {
  const points = parts
    .filter(part => familyOf(part) === 'Point')
    .flatMap(({ type, coordinates }) =>
      type === 'Point' ? [coordinates] : coordinates,
    ) as Position[]
  const shapes = parts.filter(part => familyOf(part) !== 'Point')
  const collection =
    wanted ?? (points.length > 0 ? 'places' : (homes[shapes[0] && familyOf(shapes[0])] ?? 'places'))
  const merge = (geometries: Part[]) => (geometries.length > 0 ? join(geometries) : null)

  if (collection === 'places') {
    const [lon, lat, elevation] = points[0] ?? []
    const hasOnePoint = points.every(([x, y]) => x === lon && y === lat)
    const footprint =
      shapes.length > 0 || hasOnePoint ? shapes : [{ type: 'MultiPoint', coordinates: points }]
    return {
      collection,
      location: points[0] ? { lat, lon } : null,
      shape: merge(footprint),
      elevation,
    }
  }
  if (shapes.length === 0 && points.length > 0) {
    throw new InputError(`A point cannot be one of the ${collection}. Import it into the places.`)
  }
  const shape = merge(shapes)
  return { collection, location: null, shape: shape && recast(shape, collection, join) }
}

/** An area's outline can be a route, and a closed line a region. */
function recast(shape: Shape, collection: 'routes' | 'regions', join: JoinParts): Shape {
  const kinds: readonly string[] = collections[collection].kinds
  if (kinds.includes(shape.type)) return shape
  const lines = linesOf(shape)
  if (collection === 'regions' && lines.some(line => String(line[0]) !== String(line.at(-1)))) {
    throw new InputError('A line that does not end where it starts cannot be one of the regions.')
  }
  const geometries = lines.map(line =>
    collection === 'routes'
      ? { type: 'LineString', coordinates: line }
      : { type: 'Polygon', coordinates: [line] },
  )
  return join(geometries)
}
