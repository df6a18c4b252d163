import { InputError } from '../../errors/input-error.js'
import type { MapOptions } from '../../common/map-options.js'
import { parseGeometry } from '../../geo/shape/parse.js'
import { positionsOf, type Shape, type ShapeKind } from '../../geo/shape/shape.js'
import { findExtentFault } from '../map/point-text.js'

/** Applies the server's own rules to a drawn shape, or to pasted GeoJSON or WKT. */
export function checkShape(
  input: Shape | string,
  { kinds, map }: { kinds: readonly ShapeKind[]; map: MapOptions },
): { shape?: Shape; fault?: string } {
  try {
    const shape = parseGeometry(input, kinds)
    for (const [lon, lat] of positionsOf(shape)) {
      const fault = findExtentFault({ lat, lon }, map.extent)
      if (fault) return { shape, fault }
    }
    return { shape }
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
