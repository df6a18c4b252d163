import type { Position } from 'geojson'
import { InputError } from '../../errors/input-error.js'
import { roundDegrees, writeStoredPoint } from '../position.js'
import { detachLoops } from './self-touch.js'
import { MAX_VERTICES, shapeKinds, type Shape, type ShapeKind } from './shape.js'
import { findAreaFault, isCounterclockwise } from './topology.js'
import { readWkt } from './wkt.js'

type Unchecked = { type: ShapeKind; coordinates: unknown }
type Rules = { openRings?: 'close' | 'refuse' }

/**
 * Reads a GeoJSON geometry or single Feature, as an object or as text, or WKT. The result is valid
 * RFC 7946 of one of `kinds`: 7 decimals, no altitude, no repeated vertices, and closed rings that
 * wind counterclockwise around an area and clockwise around a hole.
 */
export function parseGeometry(
  input: unknown,
  kinds: readonly ShapeKind[] = shapeKinds,
  { openRings = 'close' }: Rules = {},
): Shape {
  const given = findGeometry(typeof input === 'string' ? readText(input) : input, 0)
  const parts = partsOf(given)
  const type = chooseKind(given.type, parts.length, kinds)
  checkSize(parts, type)
  const cleaned = cleanParts(parts, type, { openRings })
  return { type, coordinates: isMulti(type) ? cleaned : cleaned[0] } as Shape
}

function readText(text: string): unknown {
  if (!/^\s*[{[]/.test(text)) return readWkt(text)
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new InputError(`The GeoJSON is not valid JSON: ${(error as Error).message}.`)
  }
}

const isMulti = (kind: ShapeKind) => kind.startsWith('Multi')
const singleOf = (kind: ShapeKind) => kind.replace('Multi', '') as ShapeKind
const multiOf = (kind: ShapeKind) => `Multi${singleOf(kind)}` as ShapeKind

const DEEPEST_WRAPPING = 8

function findGeometry(value: unknown, depth: number): Unchecked {
  const { type, coordinates, geometry, features, geometries } = Object(value)
  if (shapeKinds.includes(type)) return { type, coordinates }
  if (depth > DEEPEST_WRAPPING) throw new InputError('The GeoJSON is nested too deeply.')
  if (type === 'Feature') {
    if (!geometry) throw new InputError('The Feature has no geometry.')
    return findGeometry(geometry, depth + 1)
  }
  if (type === 'FeatureCollection') {
    const { length } = listOf(features, 'features')
    if (length === 1) return findGeometry(features[0], depth + 1)
    throw new InputError(`The FeatureCollection holds ${length} features. Give one of them.`)
  }
  if (type === 'GeometryCollection') {
    return merge(listOf(geometries, 'geometries').map(member => findGeometry(member, depth + 1)))
  }
  const fault = typeof type === 'string' ? `has the type ${quote(type)}` : 'has no "type"'
  throw new InputError(`The GeoJSON ${fault}. Give a Feature or one of ${shapeKinds.join(', ')}.`)
}

function merge(members: Unchecked[]): Unchecked {
  if (members.length === 1) return members[0]
  const families = [...new Set(members.map(member => singleOf(member.type)))]
  if (families.length > 1) {
    throw new InputError(`The GeometryCollection mixes ${families.join(' and ')}. Give one kind.`)
  }
  return { type: multiOf(families[0]), coordinates: members.flatMap(partsOf) }
}

function partsOf({ type, coordinates }: Unchecked): unknown[] {
  const list = listOf(coordinates, 'coordinates')
  return isMulti(type) ? list : [list]
}

function chooseKind(given: ShapeKind, partCount: number, kinds: readonly ShapeKind[]): ShapeKind {
  const equivalents = partCount === 1 ? [given, singleOf(given), multiOf(given)] : [given]
  const kind = equivalents.find(candidate => kinds.includes(candidate))
  if (!kind) throw new InputError(`A ${given} is not allowed here. Give a ${kinds.join(' or ')}.`)
  return kind
}

/** Comes before the work that grows with size. A ring's closing position is not a vertex. */
function checkSize(parts: unknown[], type: ShapeKind): void {
  let count = parts.length
  if (singleOf(type) === 'LineString') count = parts.flat().length
  if (singleOf(type) === 'Polygon') {
    count = 0
    for (const ring of parts.flat()) {
      const positions = listOf(ring, 'positions')
      const isClosed = samePosition(cleanPosition(positions[0]), cleanPosition(positions.at(-1)))
      count += Math.max(1, positions.length - Number(isClosed))
    }
  }
  if (count > MAX_VERTICES) {
    const [given, limit] = [count, MAX_VERTICES].map(number => number.toLocaleString('en'))
    throw new InputError(`The shape has ${given} vertices. Simplify it to ${limit} or fewer.`)
  }
}

function cleanParts(parts: unknown[], type: ShapeKind, rules: Rules): unknown[] {
  if (singleOf(type) === 'Point') return parts.map(cleanPosition)
  if (singleOf(type) === 'LineString') return parts.map(cleanLine)
  const polygons = parts.map(rings => listOf(rings, 'rings').map(ring => cleanRing(ring, rules)))
  return validArea(polygons).map(rings =>
    rings.map((ring, index) =>
      isCounterclockwise(ring) === (index === 0) ? ring : ring.reverse(),
    ),
  )
}

function validArea(polygons: Position[][][]): Position[][][] {
  const fault = findAreaFault(polygons)
  if (!fault) return polygons
  const mended = polygons.map(detachLoops)
  if (mended.flat().length > polygons.flat().length && !findAreaFault(mended)) return mended
  throw new InputError(fault)
}

function cleanLine(value: unknown): Position[] {
  const line = cleanPositions(value)
  if (line.length >= 2) return line
  throw new InputError(`The line at ${describe(line[0])} has one point. It needs two or more.`)
}

function cleanRing(value: unknown, { openRings }: Rules): Position[] {
  const ring = cleanPositions(value)
  if (!samePosition(ring[0], ring.at(-1)!)) {
    if (openRings === 'refuse') {
      throw new InputError(
        `The ring that starts at ${describe(ring[0])} is not closed. End it with its first position.`,
      )
    }
    ring.push([...ring[0]])
  }
  if (ring.length >= 4) return ring
  throw new InputError(`The ring at ${describe(ring[0])} has fewer than three corners.`)
}

function cleanPositions(value: unknown): Position[] {
  return listOf(value, 'positions')
    .map(cleanPosition)
    .filter((position, index, all) => index === 0 || !samePosition(position, all[index - 1]))
}

function cleanPosition(value: unknown): Position {
  if (!Array.isArray(value) || !Number.isFinite(value[0]) || !Number.isFinite(value[1])) {
    throw new InputError(`${quote(value)} stands where [longitude, latitude] should be.`)
  }
  const lon = roundDegrees(value[0])
  const lat = roundDegrees(value[1])
  if (Math.abs(lon) <= 180 && Math.abs(lat) <= 90) return [lon, lat]
  const fault =
    Math.abs(lat) > 90 ? `Latitude ${lat} is beyond ±90` : `Longitude ${lon} is beyond ±180`
  throw new InputError(`${fault} in [${lon}, ${lat}]. ${adviseOnRange(lon, lat)}`)
}

function adviseOnRange(lon: number, lat: number): string {
  if (Math.max(Math.abs(lon), Math.abs(lat)) > 1000) {
    return 'These look like projected metres: convert the shape to WGS 84 degrees.'
  }
  if (Math.abs(lat) > 90) return 'GeoJSON and WKT put longitude first.'
  return 'Cut a shape that crosses the antimeridian into one part for each side.'
}

function listOf(value: unknown, members: string): unknown[] {
  if (Array.isArray(value) && value.length > 0) return value
  if (Array.isArray(value)) throw new InputError(`The shape has an empty list of ${members}.`)
  throw new InputError(`${quote(value)} stands where a list of ${members} should be.`)
}

const samePosition = (a: Position, b: Position) => a[0] === b[0] && a[1] === b[1]
const describe = ([lon, lat]: Position) => writeStoredPoint({ lat, lon })

function quote(value: unknown): string {
  const text = JSON.stringify(value) ?? 'Nothing'
  return text.length > 40 ? `${text.slice(0, 40)}…` : text
}
