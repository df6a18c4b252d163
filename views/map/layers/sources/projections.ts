import type { Coordinate } from 'ol/coordinate.js'
import { addCoordinateTransforms, addProjection, fromLonLat, get, toLonLat } from 'ol/proj.js'
import Projection, { type Options } from 'ol/proj/Projection.js'
import { InputError } from '../../../../geo/input-error.js'

type Convert = (coordinate: Coordinate) => Coordinate

/** Reads `urn:ogc:def:crs:EPSG:6.18:3:3857`, `epsg:3857` and `3857` alike. */
export function shortCode(name: string): string {
  if (/CRS:?84$/i.test(name)) return 'CRS:84'
  const number = /^(?:(?:urn:|https?:).*epsg.*[:/#]|epsg:+)?(\d+)$/i.exec(name.trim())?.[1]
  return number ? `EPSG:${number}` : name
}

export const isWebMercator = (name: string) => /^EPSG:(3857|900913|102100)$/.test(shortCode(name))

/** Takes an EPSG code or a PROJ or WKT definition. The table of codes loads only for a rare one. */
export async function findProjection(name: string): Promise<Projection> {
  const code = shortCode(name)
  const known = get(code)
  if (known) return known

  const { default: proj4 } = await import('proj4')
  const definition = /^EPSG:\d+$/.test(code)
    ? (await import('proj4-list')).default[code]?.[1]
    : name
  try {
    const { forward, inverse, oProj } = proj4('EPSG:4326', definition)
    const { to_meter: metersPerUnit = 1, names } = oProj as { to_meter?: number; names: string[] }
    const units = names.includes('longlat') ? { units: 'degrees' as const } : { metersPerUnit }
    return defineProjection({ code, units: 'm', ...units }, forward, inverse)
  } catch {
    throw new InputError(
      `The projection ${name.slice(0, 40)} is not known. Give its PROJ or WKT definition as the layer's projection.`,
    )
  }
}

/** OpenLayers' own `register` pairs up all of proj4's 120 UTM zones; a map needs two pairs. */
export function defineProjection(options: Options, fromDegrees: Convert, toDegrees: Convert) {
  const projection = new Projection(options)
  const [forward, inverse] = [orNowhere(fromDegrees), orNowhere(toDegrees)]
  addProjection(projection)
  addCoordinateTransforms('EPSG:4326', projection, forward, inverse)
  addCoordinateTransforms(
    'EPSG:3857',
    projection,
    coordinate => forward(toLonLat(coordinate)),
    coordinate => fromLonLat(inverse(coordinate)),
  )
  return projection
}

/** proj4 throws for places that a projection cannot show, and OpenLayers expects NaN. */
function orNowhere(convert: Convert): Convert {
  return coordinate => {
    try {
      return convert(coordinate) ?? [NaN, NaN]
    } catch {
      return [NaN, NaN]
    }
  }
}
