import type { Position } from 'geojson'
import { InputError } from '../../errors/input-error.js'
import { writeDegrees } from '../position.js'
import { shapeKinds, type Shape } from './shape.js'

type Nested = Position | Nested[]

export function writeWkt(shape: Shape): string {
  const { type, coordinates } = shape
  if (type === 'Point') return `POINT${writeList([coordinates])}`
  if (type === 'MultiPoint') return `MULTIPOINT${writeList(coordinates.map(point => [point]))}`
  return type.toUpperCase() + writeList(coordinates)
}

function writeList(list: Nested): string {
  if (typeof list[0] === 'number') return (list as Position).slice(0, 2).map(writeDegrees).join(' ')
  return `(${(list as Nested[]).map(writeList).join(', ')})`
}

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?$/
const DEEPEST_NESTING = 8

/** Turns WKT, or PostGIS's EWKT, into GeoJSON that `parseGeometry` has yet to check. */
export function readWkt(text: string): unknown {
  const [prefix = '', srid = '4326'] = /^\s*SRID=(\d+)\s*;/i.exec(text) ?? []
  if (srid !== '4326') {
    throw new InputError(`The WKT is in SRID ${srid}. Convert it to WGS 84 (SRID 4326) first.`)
  }
  const body = text.slice(prefix.length).toUpperCase()
  const tokens = body.match(/[(),]|[^\s(),]+/g) ?? []
  let next = 0

  function fail(expected: string): never {
    const found = next < tokens.length ? `has "${tokens[next].slice(0, 30)}"` : 'ends'
    throw new InputError(`The WKT ${found} where ${expected} should be.`)
  }

  function accept(token: string): boolean {
    if (tokens[next] !== token) return false
    next++
    return true
  }

  function readList<Item>(depth: number, readItem: (depth: number) => Item): Item[] {
    if (depth > DEEPEST_NESTING) throw new InputError('The WKT has too many nested brackets.')
    if (accept('EMPTY')) return []
    if (!accept('(')) fail('an opening bracket')
    const items: Item[] = []
    do items.push(readItem(depth + 1))
    while (accept(','))
    return accept(')') ? items : fail('a comma or a closing bracket')
  }

  function readCoordinates(depth: number): Nested {
    if (tokens[next] === '(') return readList(depth, readCoordinates)
    const position: Position = []
    while (position.length < 4 && NUMBER.test(tokens[next])) position.push(Number(tokens[next++]))
    return position.length >= 2 ? position : fail(position.length ? 'a latitude' : 'a longitude')
  }

  function readGeometry(depth: number): unknown {
    const name = tokens[next]?.replace(/Z?M?$/, '')
    const type = [...shapeKinds, 'GeometryCollection'].find(kind => kind.toUpperCase() === name)
    if (!type) fail('a kind such as POINT, LINESTRING or POLYGON')
    next++
    if (/^(?:Z|M|ZM)$/.test(tokens[next])) next++
    if (type === 'GeometryCollection') return { type, geometries: readList(depth, readGeometry) }
    const list = readList(depth, readCoordinates)
    // The members of a MULTIPOINT come with or without brackets of their own.
    const unwrap = (item: Nested) => (item.length === 1 ? item[0] : item)
    if (type === 'Point') return { type, coordinates: unwrap(list) }
    return { type, coordinates: type === 'MultiPoint' ? list.map(unwrap) : list }
  }

  const geometry = readGeometry(0)
  return next < tokens.length ? fail('its end') : geometry
}
