import { createHash } from 'node:crypto'
import { boundsOf, type Shape } from '../../geo/shape/shape.js'

export type GeometryColumns = {
  text: string | null
  south: number | null
  west: number | null
  north: number | null
  east: number | null
  /** A short name for the text. A filter can list shapes by it, having no access to item ids. */
  digest: string | null
}

/** What a geometry field stores for a result of `parseGeometry`. For code that writes through Prisma. */
export function geometryColumns(shape: Shape | null): GeometryColumns {
  if (shape === null) {
    return { text: null, south: null, west: null, north: null, east: null, digest: null }
  }
  const text = shapeText(shape)!
  const digest = createHash('sha256').update(text).digest('base64url').slice(0, 22)
  return { text, ...boundsOf(shape), digest }
}

export const shapeText = (shape: Shape | null): string | null =>
  shape && JSON.stringify({ type: shape.type, coordinates: shape.coordinates })
