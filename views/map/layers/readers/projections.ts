import type { Coordinate } from 'ol/coordinate.js'
import { addCoordinateTransforms, addProjection, fromLonLat, get, toLonLat } from 'ol/proj.js'
import Projection, { type Options } from 'ol/proj/Projection.js'
import { epsgCode } from '../../../../geo/crs/epsg.js'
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
export async function knownProjection(name: string): Promise<Projection | undefined> {
  const code = shortCode(name)
  const known = get(code)
  if (known) return known

  const crs = await (await import('../../../../geo/crs/index.js')).readCrs(name)
  if (!crs) return undefined
  const options: Options = {
    code,
    units: crs.isGeographic ? 'degrees' : 'm',
    metersPerUnit: crs.metersPerUnit,
    axisOrientation: crs.isNorthingFirst ? 'neu' : 'enu',
  }
  return defineProjection(options, crs.fromWgs84, crs.toWgs84)
}

export async function findProjection(name: string): Promise<Projection> {
  const projection = await knownProjection(name)
  if (projection) return projection
  throw new InputError(
    `The projection ${quote(name)} is not known. Give its PROJ or WKT definition as the layer's projection.`,
  )
}

/** The best of the systems that a service offers. If none is known, the first, to be refused by name. */
export async function chooseCrs(offered: string[]): Promise<string | undefined> {
  const usual =
    offered.find(isWebMercator) ??
    offered.find(name => shortCode(name) === 'EPSG:4326') ??
    offered.find(name => shortCode(name) === 'CRS:84')
  if (usual) return usual
  for (const name of offered) if (await knownProjection(name)) return name
  return offered[0]
}

/** OpenLayers' own `register` pairs up all of proj4's 120 UTM zones; a map needs two pairs. */
export function defineProjection(options: Options, forward: Convert, inverse: Convert) {
  const projection = new Projection(options)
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
