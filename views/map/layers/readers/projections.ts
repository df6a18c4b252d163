import type { Coordinate } from 'ol/coordinate.js'
import { addCoordinateTransforms, addProjection, fromLonLat, get, toLonLat } from 'ol/proj.js'
import Projection, { type Options } from 'ol/proj/Projection.js'
import { epsgCode, readCrs } from '../../../../geo/crs.js'
import { InputError } from '../../../../errors/input-error.js'
import { quote } from '../../../../errors/quote.js'

type Convert = (coordinate: Coordinate) => Coordinate

/** Reads `urn:ogc:def:crs:EPSG:6.18:3:3857`, `epsg:3857` and `3857` alike. */
export function shortCode(name: string): string {
  if (/CRS:?84$/i.test(name)) return 'CRS:84'
  const number = epsgCode(name)
  return number ? `EPSG:${number}` : name
}

export const isWebMercator = (name: string) => /^EPSG:(3857|900913|102100)$/.test(shortCode(name))

/** Takes an EPSG code or a PROJ or WKT definition. The table of codes loads only for a rare one. */
export async function findProjection(name: string): Promise<Projection> {
  const code = shortCode(name)
  const known = get(code)
  if (known) return known

  const crs = await readCrs(name)
  if (!crs) {
    throw new InputError(
      `The projection ${quote(name)} is not known. Give its PROJ or WKT definition as the layer's projection.`,
    )
  }
  const { default: proj4 } = await import('proj4')
  const { forward, inverse } = proj4(proj4.WGS84, crs)
  const { projName, to_meter: metersPerUnit } = crs as { projName?: string; to_meter?: number }
  const options: Options =
    projName === 'longlat' ? { code, units: 'degrees' } : { code, units: 'm', metersPerUnit }
  return defineProjection(options, forward, inverse)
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
