import { areaSquareMeters, lengthMeters } from '../../../geo/shape/measure.js'
import type { Shape } from '../../../geo/shape/shape.js'
import { describeArea, describeLength } from '../sizes.js'
import { familyOf } from './sketch.js'

const nouns = { Point: 'point', LineString: 'line', Polygon: 'area' }

/** The kind and size, such as "Line, 12.3 km" or "3 areas, 4,200 km²". */
export function describeShape(shape: Shape): string {
  const family = familyOf(shape.type)
  const parts = family === shape.type ? 1 : shape.coordinates.length
  const noun = nouns[family]
  const kind =
    parts > 1 ? `${parts.toLocaleString('en')} ${noun}s` : noun[0].toUpperCase() + noun.slice(1)
  if (family === 'Point') return kind
  const size =
    family === 'Polygon'
      ? describeArea(areaSquareMeters(shape))
      : describeLength(lengthMeters(shape))
  return `${kind}, ${size}`
}
