import { InputError } from '../../../errors/input-error.js'
import { checkLimit } from '../../limits.js'
import type { Json } from '../file-contents.js'

type Geometry = { type: string; coordinates?: Json[]; geometries?: Geometry[] }

/** The kinds of ISO 13249 that are made of others. Those that may hold arcs usually hold none. */
const compounds: Record<number, string> = {
  4: 'MultiPoint',
  5: 'MultiLineString',
  6: 'MultiPolygon',
  9: 'LineString', // CompoundCurve
  10: 'Polygon', // CurvePolygon
  11: 'MultiLineString', // MultiCurve
  12: 'MultiPolygon', // MultiSurface
}

/** Reads well-known binary as unchecked GeoJSON. Heights are kept, and measures are not. */
export function readWkb(bytes: Buffer): Json {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let at = 0
  const advance = (length: number) => (at += length) - length

  function geometry(depth: number): Geometry {
    checkLimit('depth', depth)
    const isLittleEndian = view.getUint8(advance(1)) === 1
    const integer = () => view.getUint32(advance(4), isLittleEndian)
    const double = () => view.getFloat64(advance(8), isLittleEndian)
    function list<Item>(item: () => Item): Item[] {
      const items: Item[] = []
      for (let left = integer(); left > 0; left--) items.push(item())
      return items
    }
    const code = integer()
    // Older writers mark a height with the top bit.
    const [kind, dimensions] = [
      (code & 0xffff) % 1000,
      Math.floor((code & 0xffff) / 1000) | (code >>> 31),
    ]
    const position = () => {
      const numbers = [double(), double(), ...(dimensions & 1 ? [double()] : [])]
      if (dimensions & 2) double()
      return numbers
    }
    const members = () => list(() => geometry(depth + 1))

    if (kind === 1) {
      const coordinates = position()
      return { type: 'Point', coordinates: isNaN(coordinates[0]) ? [] : coordinates }
    }
    if (kind === 2) return { type: 'LineString', coordinates: list(position) }
    if (kind === 3) return { type: 'Polygon', coordinates: list(() => list(position)) }
    if (kind === 7) return { type: 'GeometryCollection', geometries: members() }
    if (!(kind in compounds)) {
      throw new InputError(
        'The geometry has arcs or 3D faces. Convert it to straight segments in a GIS first.',
      )
    }
    const parts = members().map(({ coordinates = [] }) => coordinates)
    const coordinates = kind === 9 ? parts.flatMap((part, at) => part.slice(at && 1)) : parts
    return { type: compounds[kind], coordinates }
  }

  try {
    return geometry(0)
  } catch (error) {
    throw error instanceof RangeError ? new InputError('The geometry is damaged.') : error
  }
}
