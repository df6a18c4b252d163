// The boundary between degrees and Web Mercator metres.
import type { Geometry, Position } from 'geojson'
import type { Coordinate } from 'ol/coordinate.js'
import { createEmpty, extend, type Extent, getWidth } from 'ol/extent.js'
import type OlGeometry from 'ol/geom/Geometry.js'
import GeometryCollection from 'ol/geom/GeometryCollection.js'
import LineString from 'ol/geom/LineString.js'
import MultiLineString from 'ol/geom/MultiLineString.js'
import MultiPoint from 'ol/geom/MultiPoint.js'
import MultiPolygon from 'ol/geom/MultiPolygon.js'
import Point from 'ol/geom/Point.js'
import Polygon from 'ol/geom/Polygon.js'
import type OlMap from 'ol/Map.js'
import { fromEPSG4326, HALF_SIZE, toEPSG4326 } from 'ol/proj/epsg3857.js'
import { type Box, type LatLon, roundDegrees, wrapLongitude } from '../../geo/position.js'

const worldWidth = 2 * HALF_SIZE
/** Longer slanted edges are drawn in pieces. One this long bends by under a metre up to 70°. */
const longestStraightDegrees = 0.03
const mostPiecesPerEdge = 128

/** Projects a GeoJSON position, which may lie on any copy of the world. */
export const project = ([lon, lat]: Position): Coordinate => fromEPSG4326([lon, lat])

/** The GeoJSON position of a map coordinate, with the longitude of its own copy of the world. */
export const unproject = ([x, y]: Coordinate): Position => toEPSG4326([x, y])

export const toMapCoordinate = ({ lat, lon }: LatLon): Coordinate => project([lon, lat])

/** The position as it would be stored: within ±180, to 7 decimals. */
export function toLatLon(coordinate: Coordinate): LatLon {
  const [lon, lat] = unproject(coordinate)
  return { lat: roundDegrees(lat), lon: roundDegrees(wrapLongitude(lon)) }
}

/** The same spot, on the copy of the world that is closest to `reference`. */
export function nearestCopy([x, y]: Coordinate, reference: Coordinate): Coordinate {
  return [x + Math.round((reference[0] - x) / worldWidth) * worldWidth, y]
}

export function toMapExtent({ south, west, north, east }: Box): Extent {
  return [...project([west, south]), ...project([west > east ? east + 360 : east, north])]
}

export function toBox([minX, minY, maxX, maxY]: Extent): Box {
  const { lat: south, lon: west } = toLatLon([minX, minY])
  const { lat: north, lon: east } = toLatLon([maxX, maxY])
  const goesAround = maxX - minX >= worldWidth
  return goesAround ? { south, west: -180, north, east: 180 } : { south, west, north, east }
}

export const visibleBox = (map: OlMap): Box => toBox(map.getView().calculateExtent(map.getSize()))

/** The extent of some shapes. Parts on both sides of the antimeridian are seen as neighbours. */
export function extentOfShapes(geometries: Geometry[]): Extent {
  const [plain, pacific] = [createEmpty(), createEmpty()]
  for (const part of geometries.flatMap(singleParts)) {
    const extent = toMapGeometry(part).getExtent()
    const shift = extent[2] < 0 ? worldWidth : 0
    extend(plain, extent)
    extend(pacific, [extent[0] + shift, extent[1], extent[2] + shift, extent[3]])
  }
  return getWidth(pacific) < getWidth(plain) / 2 ? pacific : plain
}

function singleParts(geometry: Geometry): Geometry[] {
  if (geometry.type === 'GeometryCollection') return geometry.geometries.flatMap(singleParts)
  if (!geometry.type.startsWith('Multi')) return [geometry]
  const type = geometry.type.replace('Multi', '')
  return geometry.coordinates.map(coordinates => ({ type, coordinates }) as Geometry)
}

export function toMapGeometry(geometry: Geometry): OlGeometry {
  switch (geometry.type) {
    case 'Point':
      return new Point(project(geometry.coordinates))
    case 'MultiPoint':
      return new MultiPoint(geometry.coordinates.map(project))
    case 'LineString':
      return new LineString(projectPath(geometry.coordinates))
    case 'MultiLineString':
      return new MultiLineString(geometry.coordinates.map(projectPath))
    case 'Polygon':
      return new Polygon(geometry.coordinates.map(projectPath))
    case 'MultiPolygon':
      return new MultiPolygon(geometry.coordinates.map(rings => rings.map(projectPath)))
    case 'GeometryCollection':
      return new GeometryCollection(geometry.geometries.map(toMapGeometry))
  }
}

/** An edge is straight in longitude and latitude, which makes it a slight curve on the map. */
export function projectPath(path: Position[]): Coordinate[] {
  const coordinates: Coordinate[] = []
  path.forEach((end, index) => {
    const [lon, lat] = path[index - 1] ?? end
    const [lonSpan, latSpan] = [end[0] - lon, end[1] - lat]
    const slant = Math.sqrt(Math.abs(latSpan) * Math.min(Math.abs(latSpan), Math.abs(lonSpan)))
    const pieces = Math.min(Math.ceil(slant / longestStraightDegrees), mostPiecesPerEdge)
    for (let piece = 1; piece < pieces; piece++) {
      const share = piece / pieces
      coordinates.push(project([lon + lonSpan * share, lat + latSpan * share]))
    }
    coordinates.push(project(end))
  })
  return coordinates
}
