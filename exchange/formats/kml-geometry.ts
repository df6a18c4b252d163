import { quote } from '../../errors/quote.js'
import type { Json } from './file-contents.js'
import { child, childrenNamed, childText, descendants, type XmlElement } from './reading/xml.js'

/** A placemark's geometries as GeoJSON. KML allows empty ones, which are left out. */
export function readGeometries(parent: XmlElement): Json {
  const geometries = parent.children.map(readGeometry).filter(geometry => geometry !== null)
  return geometries.length > 1
    ? { type: 'GeometryCollection', geometries }
    : (geometries[0] ?? null)
}

function readGeometry(element: XmlElement): Json {
  const shape = (type: string, coordinates: Json[] | undefined) =>
    coordinates?.length ? { type, coordinates } : null
  const polygon = (rings: XmlElement[]) =>
    shape(
      'Polygon',
      rings.map(readPositions).filter(ring => ring.length > 0),
    )
  switch (element.name) {
    case 'Point':
      return shape('Point', readPositions(element)[0])
    case 'LineString':
      return shape('LineString', readPositions(element))
    case 'LinearRing':
      return polygon([element])
    case 'Polygon': {
      const [outer, inner] = ['outerBoundaryIs', 'innerBoundaryIs'].map(name =>
        childrenNamed(element, name).flatMap(boundary => childrenNamed(boundary, 'LinearRing')),
      )
      return polygon(outer) && polygon([...outer, ...inner])
    }
    case 'Track': {
      // An empty coord is a moment without a fix.
      const positions = childrenNamed(element, 'coord')
        .map(({ text }) => text.trim().split(/\s+/))
        .filter(isFilled)
      return positions.length === 1 ? shape('Point', positions[0]) : shape('LineString', positions)
    }
    case 'Model': {
      const at = ['longitude', 'latitude'].map(
        axis => childText(child(element, 'Location'), axis) ?? '',
      )
      return shape('Point', isFilled(at) ? at : [])
    }
    case 'MultiGeometry':
    case 'MultiTrack':
      return readGeometries(element)
    default:
      return null
  }
}

const isFilled = ([lon, lat]: string[]) => Boolean(lon || lat)

const tuplesIn = (text: string): string[] =>
  text.trim().replace(/\s+/g, ' ').replace(/ ?, ?/g, ',').split(' ')

/** The numbers stay text, and those of a garbled tuple stay together, so that it can be quoted. */
const readPositions = (element: XmlElement): string[][] =>
  tuplesIn(childText(element, 'coordinates') ?? '')
    .map(tuple => (isGarbled(tuple) ? [tuple] : tuple.split(',')))
    .filter(isFilled)

/** More than three numbers, or whole numbers of which the second is too large for a latitude. */
function isGarbled(tuple: string): boolean {
  const numbers = tuple.replace(/,$/, '').split(',')
  if (numbers.length > 3) return true
  return !tuple.includes('.') && Math.abs(+numbers[0]) <= 180 && Math.abs(+numbers[1]) > 180
}

export function findCoordinateFault(placemark: XmlElement): string | undefined {
  const tuple = descendants(placemark, 'coordinates')
    .flatMap(({ text }) => tuplesIn(text))
    .find(isGarbled)
  if (tuple === undefined) return undefined
  return tuple.includes('.')
    ? `${quote(tuple)} has too many commas. KML puts only a space between two positions.`
    : `${quote(tuple)} seems to have decimal commas. KML needs decimal points, as in 19.9372,50.0614.`
}
