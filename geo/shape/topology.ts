import type { Position } from 'geojson'
import Orientation from 'jsts/org/locationtech/jts/algorithm/Orientation.js'
import RobustLineIntersector from 'jsts/org/locationtech/jts/algorithm/RobustLineIntersector.js'
import Coordinate from 'jsts/org/locationtech/jts/geom/Coordinate.js'
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js'
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js'
import Fault from 'jsts/org/locationtech/jts/operation/valid/TopologyValidationError.js'
import IntArrayList from 'jsts/org/locationtech/jts/util/IntArrayList.js'
import { writeStoredPoint } from '../position.js'

// JSTS is given whole units of 1e-7 degrees. Those are exact in binary, where 0.1 is not, so a
// point that lies on a border in decimals lies on it here too.
const UNITS_PER_DEGREE = 1e7

export const toUnits = (degrees: number): number => Math.round(degrees * UNITS_PER_DEGREE)

// JSTS 2.12 copies this list on every addition, so that checking 100,000 vertices takes minutes.
// Its JavaScript array grows unaided.
IntArrayList.prototype.ensureCapacity = () => null

const factory = new GeometryFactory()
const intersector = new RobustLineIntersector()

const faults: Record<number, string> = {
  [Fault.HOLE_OUTSIDE_SHELL]: 'A hole lies outside its area',
  [Fault.NESTED_HOLES]: 'A hole lies inside another hole',
  [Fault.DISCONNECTED_INTERIOR]: 'Holes cut the area in two',
  [Fault.SELF_INTERSECTION]: 'The outline crosses itself',
  [Fault.RING_SELF_INTERSECTION]: 'The outline crosses or touches itself',
  [Fault.NESTED_SHELLS]: 'One part of the area lies inside another',
  [Fault.DUPLICATE_RINGS]: 'The same ring is given twice',
}

/** Says what keeps the polygons together from being a valid OGC area, and where. */
export function findAreaFault(polygons: Position[][][]): string | undefined {
  const error = new IsValidOp(toArea(polygons)).getValidationError()
  if (!error) return undefined
  const { x, y } = error.getCoordinate()
  const where = writeStoredPoint({ lat: y / UNITS_PER_DEGREE, lon: x / UNITS_PER_DEGREE })
  return `${faults[error.getErrorType()] ?? error.getMessage()} at ${where}.`
}

export const isCounterclockwise = (ring: Position[]): boolean =>
  Orientation.isCCW(ring.map(toCoordinate))

/** Whether two edges share a point. An edge may have no length. */
export function edgesMeet(first: Position[], second: Position[]): boolean {
  const [a, b, c, d] = [...first, ...second].map(toCoordinate)
  intersector.computeIntersection(a, b, c, d)
  return intersector.hasIntersection()
}

function toCoordinate([lon, lat]: Position): Coordinate {
  return new Coordinate(toUnits(lon), toUnits(lat))
}

function toArea(polygons: Position[][][]): unknown {
  return factory.createMultiPolygon(
    polygons.map(rings => {
      const [shell, ...holes] = rings.map(ring => factory.createLinearRing(ring.map(toCoordinate)))
      return factory.createPolygon(shell, holes)
    }),
  )
}
