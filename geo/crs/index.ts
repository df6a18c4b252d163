import proj4 from 'proj4'
import { distanceMeters } from '../geodesy.js'
import type { Box } from '../position.js'
import { kilometersOutside, middleOf } from './area-of-use.js'
import { shifterOf } from './datum-shift.js'
import { projectorOf, readDefinition, type Definition } from './definition.js'
import { epsgCode, loadEpsg, type Datum, type DatumShift } from './epsg.js'
import type { Epsg, EpsgSystem } from './epsg.js'

/** A coordinate reference system. Its `[x, y]` are in the order of GIS files: easting first. */
export type Crs = {
  isGeographic: boolean
  /** Whether OGC services write its coordinates the other way round. Known only for a code. */
  isNorthingFirst?: boolean
  metersPerUnit: number
  /** Whether its ellipsoid is that of satellite datums, which lie within metres of WGS 84. */
  hasModernEllipsoid: boolean
  hasDatumShift: boolean
  /** Gives `[longitude, latitude]`, or NaN where the projection has none. */
  toWgs84(position: number[]): number[]
  fromWgs84(position: number[]): number[]
  /** These two take a longitude and a latitude. */
  shiftErrorMeters(position: number[]): number
  kilometersOutside(position: number[]): number
}

const WORLD: Box = { west: -180, south: -90, east: 180, north: 90 }
const GRS80_RADIUS = 6_378_137
const METERS_PER_DEGREE = 111_319.49

/** Reads an EPSG code, WKT or a PROJ string. Undefined when it is unknown or cannot be converted. */
export async function readCrs(text: string): Promise<Crs | undefined> {
  const epsg = await loadEpsg()
  const byCode = (code: string | undefined) => {
    const system = code && epsg.system(code)
    return system ? attempt(() => fromSystem(system)) : undefined
  }
  const code = epsgCode(text)
  if (code) return byCode(code)
  const ownCode = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?]\s*(?:,\s*REMARK\[".*"]\s*)?]\s*$/s.exec(
    text,
  )
  return attempt(() => fromText(text.trim(), epsg)) ?? byCode(ownCode?.[1])
}

/** proj4 throws, and not only errors, for what it cannot read or project. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}

function definitionOf({ projection, datum }: EpsgSystem): Definition {
  const [a, b] = datum.axes
  // Some of proj4's methods look only at the flattening.
  const flattening = a === b ? `+b=${b}` : `+rf=${a / (a - b)}`
  const ellipsoid = projection.includes('+a=') ? '' : `+a=${a} ${flattening}`
  return readDefinition(`${projection} ${ellipsoid} +from_greenwich=${datum.meridian}`)
}

function fromSystem(system: EpsgSystem): Crs {
  const { datum, area, isNorthingFirst } = system
  return { ...assemble(definitionOf(system), datum, [area]), isNorthingFirst }
}

function fromText(text: string, epsg: Epsg): Crs {
  const definition = readDefinition(text)
  const read = new proj4.Proj({ ...definition } as never) as unknown as {
    a: number
    b: number
    from_greenwich?: number
    datum_params?: unknown[]
  }
  const nameAfter = (keyword: string) => new RegExp(`\\b(?:${keyword})\\["([^"]*)"`).exec(text)?.[1]
  const meridian = ((read.from_greenwich ?? 0) * 180) / Math.PI
  // One name can stand for datums with different meridians, or slightly different ellipsoids.
  const misfit = ({ axes: [a, b], meridian: own }: Datum) =>
    2 * Number(Math.abs(own - meridian) > 1e-4) + Number(Math.hypot(a - read.a, b - read.b) > 0.02)
  const datumName = nameAfter('DATUM|ENSEMBLE') ?? String(definition.datumCode ?? '')
  const [datum] = epsg
    .datumsNamed(nameAfter('GEOGCS|(?:BASE)?GEO[GD]CRS') ?? '', datumName)
    .filter(({ axes }) => Math.abs(axes[0] - read.a) < 1)
    .sort((a, b) => misfit(a) - misfit(b))
  const isStated = /towgs84|ABRIDGEDTRANSFORMATION/i.test(text)
  if (definition.nadgrids && !isStated && !datum) throw new Error('Grid files are not shipped')

  const helmert = isStated || !datum ? read.datum_params?.map(Number) : undefined
  const shifts: DatumShift[] = helmert
    ? [{ area: WORLD, accuracyMeters: 0, helmert }]
    : (datum?.shifts ?? [])
  const systems = datum ? epsg.systemsOn(datum) : []
  const grids = systems.filter(({ projection }) => !projection.includes('longlat'))
  // Esri's WKT has no words for the turned axes of the Austrian cadastre's Cassini grids.
  const isTurned =
    grids.length > 0 && grids.every(({ projection }) => /cass .*axis/.test(projection))
  if (isTurned && /cassini/i.test(definition.projName) && !definition.axis)
    throw new Error('No axes')
  const areas = findAreas(definition, systems)
  return assemble(definition, { axes: datum?.axes ?? [read.a, read.b], shifts }, areas)
}

/** A `.prj` states no area of use. It has that of the datum's systems that project as it does. */
function findAreas(definition: Definition, systems: EpsgSystem[]): Box[] {
  const projector = projectorOf(definition)
  const isAlike = (system: EpsgSystem) => {
    const [lon, lat] = middleOf(system.area)
    const [otherLon, otherLat] = projector.toDegrees(knownMiddle(system))
    return distanceMeters({ lat, lon }, { lat: otherLat, lon: otherLon }) < 1
  }
  return systems.filter(system => attempt(() => isAlike(system))).map(({ area }) => area)
}

const middles = new WeakMap<EpsgSystem, number[]>()

function knownMiddle(system: EpsgSystem): number[] {
  if (!middles.has(system)) {
    middles.set(system, projectorOf(definitionOf(system)).fromDegrees(middleOf(system.area)))
  }
  return middles.get(system)!
}

function assemble(
  definition: Definition,
  { shifts, axes }: Pick<Datum, 'shifts' | 'axes'>,
  areas: Box[],
): Crs {
  if (/^(geocent|identity)$/.test(definition.projName)) throw new Error('Not a map')
  const projector = projectorOf(definition)
  const shifter = shifterOf(shifts, axes)
  const isGeographic = definition.projName === 'longlat'
  const orNowhere = (convert: () => number[]) => attempt(convert) ?? [NaN, NaN]
  return {
    isGeographic,
    metersPerUnit: isGeographic
      ? METERS_PER_DEGREE * Number(definition.to_degree ?? 1)
      : (definition.to_meter ?? 1),
    hasModernEllipsoid: Math.abs(axes[0] - GRS80_RADIUS) < 1,
    hasDatumShift: shifts.length > 0,
    toWgs84: position =>
      orNowhere(() => {
        const [lon, lat] = shifter.toWgs84(projector.toDegrees(position))
        // A prime meridian other than Greenwich's can carry a longitude over the edge.
        return [
          Math.abs(lon) > 180 && definition.from_greenwich ? lon - Math.sign(lon) * 360 : lon,
          lat,
        ]
      }),
    fromWgs84: position => orNowhere(() => projector.fromDegrees(shifter.fromWgs84(position))),
    shiftErrorMeters: shifter.errorMeters,
    kilometersOutside: position =>
      areas.length > 0 ? Math.min(...areas.map(area => kilometersOutside(area, position))) : 0,
  }
}
