import { InputError } from '../../geo/input-error.js'
import { parseGeometry } from '../../geo/shape/parse.js'
import type { Shape, ShapeKind } from '../../geo/shape/shape.js'

/** Applies the server's own rules to a drawn shape, or to pasted GeoJSON or WKT. */
export function checkShape(
  input: Shape | string,
  kinds: readonly ShapeKind[],
): { shape?: Shape; fault?: string } {
  try {
    return { shape: parseGeometry(input, kinds) }
  } catch (error) {
    if (error instanceof InputError) return { fault: error.message }
    throw error
  }
}

/** GeoJSON with one position on each line. */
export function writeShapeText(shape: Shape | null): string {
  if (!shape) return ''
  const text = JSON.stringify({ type: shape.type, coordinates: shape.coordinates }, null, 2)
  return text.replace(/\[\s+([^\s,[\]]+),\s+([^\s,[\]]+)\s+\]/g, '[$1, $2]')
}
