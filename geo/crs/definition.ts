import proj4 from 'proj4'

/** What proj4 makes of a PROJ string or WKT. The parameters of WKT are also there by their names. */
export type Definition = Record<string, unknown> & {
  projName: string
  axis?: string
  to_meter?: number
  /** Degrees in a geographic system's unit. Ours: proj4 knows only degrees. */
  to_degree?: number | string
}

/** Converts between a system's `[x, y]` and degrees from Greenwich on its own datum. */
export type Projector = {
  toDegrees(position: number[]): number[]
  fromDegrees(position: number[]): number[]
}

const DEGREE = Math.PI / 180

/** Throws for a text that it cannot read. */
export function readDefinition(text: string): Definition {
  // The only way to proj4's parsers that does not also set the projection up.
  proj4.defs('atlas', text)
  const definition = proj4.defs('atlas') as unknown as Definition
  // GDAL's WKT carries a PROJ string for what it has no words for, such as Web Mercator.
  const extension = /EXTENSION\["PROJ4",\s*"(\+[^"]+)"/.exec(text)?.[1]
  if (extension) return readDefinition(extension)
  if (!text.startsWith('+')) mendWkt(definition, text)
  // Files hold the easting first, whichever order their system declares.
  // At a pole both axes point north, or south, which is no reversal either.
  if (/^(ne|nn|ss)/.test(definition.axis ?? '')) definition.axis = 'enu'
  if (definition.R_A) throw new Error('proj4 takes +R_A only halfway')
  return definition
}

/** Throws for a method that proj4 lacks. */
export function projectorOf(definition: Definition): Projector {
  const unshifted = {
    ...definition,
    datumCode: 'none',
    datum_params: undefined,
    nadgrids: undefined,
  }
  const { forward, inverse } = proj4(new proj4.Proj(unshifted as never), proj4.WGS84)
  const unit = Number(definition.to_degree ?? 1)
  return {
    toDegrees: ([x, y]) => forward([x * unit, y * unit], true) ?? [NaN, NaN],
    fromDegrees: ([lon, lat]) => (inverse([lon, lat], true) ?? [NaN, NaN]).map(n => n / unit),
  }
}

/** Supplies what proj4 passes over in WKT, each of which would move a position by kilometres. */
function mendWkt(definition: Definition, wkt: string): void {
  const parameter = (name: string) => {
    const value = new RegExp(`PARAMETER\\["${name}",\\s*([^,\\]]+)`, 'i').exec(wkt)?.[1]
    return value === undefined ? undefined : Number(value)
  }
  const method = definition.projName.toLowerCase().replace(/[^a-z\d]+/g, '_')
  const parallel = parameter('Standard_Parallel_1')
  // proj4 misreads these from WKT, which most often names the EPSG code to use instead.
  if (
    /^(equidistant_cyl|equirect|plate_carree|hotine.*variant)|_spherical_$|2sp_belgium/.test(
      method,
    ) ||
    (method.startsWith('laborde') && /CONVERSION\[/.test(wkt))
  ) {
    throw new Error('Unsupported method')
  }
  if (method === 'longlat') {
    const units = [...wkt.matchAll(/\b(?:ANGLE)?UNIT\["(?:grad|gon|deg|rad)[^"]*",\s*([^,\]]+)/gi)]
    const unit = Number(units.at(-1)?.[1] ?? DEGREE) / DEGREE
    if (Math.abs(unit - 1) > 1e-6) definition.to_degree = unit
  } else if (method.startsWith('krovak')) {
    // Esri turns the southing and westing into an easting and northing by three parameters.
    const turn = ['X_Scale', 'Y_Scale', 'XY_Plane_Rotation'].map(parameter).join()
    const axis = { '1,1,0': 'swu', '-1,1,90': 'enu', ',,': definition.axis }[turn]
    if (turn !== ',,' && !axis) throw new Error('Unknown axes')
    definition.axis = axis
  } else if (method === 'transverse_mercator' && parameter('Scale_Factor') === -1) {
    // Esri's way to say that a grid counts westwards and southwards.
    Object.assign(definition, { projName: 'Transverse_Mercator_South_Orientated', k0: 1 })
  } else if (method === 'new_zealand_map_grid' && parameter('Longitude_Of_Origin')) {
    definition.long0 = parameter('Longitude_Of_Origin')! * DEGREE
  } else if (method === 'stereographic_north_pole' && parallel !== undefined) {
    Object.assign(definition, { projName: 'stere', lat0: 90 * DEGREE, lat_ts: parallel * DEGREE })
  } else if (/^mercator(_2sp)?$/.test(method) && parallel !== undefined) {
    Object.assign(definition, { lat0: 0, lat_ts: parallel * DEGREE })
  } else if (method === 'mercator_auxiliary_sphere') {
    Object.assign(definition, { projName: 'merc', rf: 0 })
  }
}
