import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js'
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js'
import GeoJSONWriter from 'jsts/org/locationtech/jts/io/GeoJSONWriter.js'
import BufferOp from 'jsts/org/locationtech/jts/operation/buffer/BufferOp.js'
import { InputError } from '../../../errors/input-error.js'
import { parseGeometry } from '../../../geo/shape/parse.js'
import { MAX_VERTICES, polygonsOf, type Shape } from '../../../geo/shape/shape.js'
import { attempt } from '../columns/cells.js'
import type { Part } from './geometry.js'

const TOLERATED_CHANGE = 0.001

/**
 * Validates shapes as the form does. Digitised areas often have a spike, a tiny loop or parts that
 * share an edge; those are mended, as long as that leaves the area as it was.
 */
export function parseOrMend(parts: Part[], onMended: () => void): Shape {
  try {
    return parseGeometry({ type: 'GeometryCollection', geometries: parts })
  } catch (error) {
    const isArea = parts.every(({ type }) => type.endsWith('Polygon'))
    const mended = error instanceof InputError && isArea && mend(parts)
    const shape = mended && attempt(() => parseGeometry(mended))
    if (!shape) throw error
    onMended()
    return shape
  }
}

function mend(parts: Part[]): object | undefined {
  try {
    const coordinates = parts.flatMap(part => polygonsOf(part as Shape))
    if (coordinates.flat(2).length > MAX_VERTICES) return undefined
    const given = new GeoJSONReader(new GeometryFactory()).read({
      type: 'MultiPolygon',
      coordinates,
    })
    const mended = BufferOp.bufferOp(given, 0)
    const change = Math.abs(mended.getArea() / given.getArea() - 1)
    return change < TOLERATED_CHANGE ? new GeoJSONWriter().write(mended) : undefined
  } catch {
    return undefined // too malformed to build, which the first error says better
  }
}
