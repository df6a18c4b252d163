import type { Position } from 'geojson'
import { epsgCode } from '../../geo/crs/epsg.js'
import type { Crs } from '../../geo/crs/index.js'
import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import { valueText } from './columns/cells.js'
import { headerKey } from './columns/headers.js'
import type { Notes } from '../notes.js'
import type { FileRow } from '../formats/file-contents.js'

/** Converts a file's `[x, y]` to WGS 84 `[longitude, latitude]`. */
export type Projection = { isInDegrees: boolean; toWgs84(position: Position): Position }

/** A grid is often used somewhat past its official edge: all of Germany in UTM zone 32, say. */
const FAR_OUTSIDE_KILOMETERS = 250
const APPROXIMATE_METERS = 3
/** Doubts are looked for once in each square of this many degrees. */
const CELL_DEGREES = 0.05

/** Takes an EPSG code in any spelling, WKT or a PROJ string. Undefined when it is WGS 84 already. */
export async function openProjection(text: string, notes: Notes): Promise<Projection | undefined> {
  const code = epsgCode(text)
  if (/CRS:?84$|^WGS ?84$|^GEOGCS\["(GCS_)?WGS[ _](19)?84"/i.test(text.trim())) return undefined
  if (code === '4326' || code === '4979') return undefined

  const name = code ? `EPSG:${code}` : quote(/"([^"]+)"/.exec(text)?.[1] ?? text)
  const crs = await (await import('../../geo/crs/index.js')).readCrs(text)
  if (!crs) {
    throw new InputError(
      `${name} is not known, or is an unsupported reference system. Name it by another EPSG code ` +
        'or a PROJ string (--crs), or save the file in WGS 84 from a GIS.',
    )
  }
  notes.say(`Coordinates were converted from ${name} to WGS 84.`)
  if (!crs.hasDatumShift && !crs.hasModernEllipsoid) {
    notes.warn(
      `No shift from the datum of ${name} to WGS 84 is known, so positions are approximate and may ` +
        'be a few hundred metres out. To supply one, give a PROJ string with +towgs84 (--crs).',
    )
  }
  const warnOfDoubts = doubtWarner(crs, name, notes)
  return {
    isInDegrees: crs.isGeographic,
    toWgs84([x, y]) {
      const position = crs.toWgs84([x, y])
      if (!position.every(Number.isFinite)) throw new InputError(`${x}, ${y} lies outside ${name}.`)
      warnOfDoubts(position)
      return position
    },
  }
}

/** Gives each of its warnings once, for the first position that earns it. */
function doubtWarner(crs: Crs, name: string, notes: Notes): (position: Position) => void {
  const seen = new Set<string>()
  let [isFarOutside, isApproximate] = [false, false]
  return position => {
    const cell = position.map(degrees => Math.floor(degrees / CELL_DEGREES)).join()
    if (seen.has(cell)) return
    seen.add(cell)
    const kilometers = crs.kilometersOutside(position)
    if (kilometers > FAR_OUTSIDE_KILOMETERS) {
      if (isFarOutside) return
      isFarOutside = true
      notes.warn(
        `Positions lie far outside the area of use of ${name}: the first, at ` +
          `${position[1].toFixed(2)};${position[0].toFixed(2)}, by about ` +
          `${Number(kilometers.toPrecision(2)).toLocaleString('en')} km. Check the coordinate ` +
          'system (--crs) and the order of the coordinates (--swap).',
      )
    } else if (crs.hasDatumShift && !isApproximate) {
      const meters = crs.shiftErrorMeters(position)
      isApproximate = meters > APPROXIMATE_METERS && (meters < Infinity || !crs.hasModernEllipsoid)
      if (!isApproximate) return
      const error =
        meters < Infinity
          ? `be about ${Math.round(meters)} m out`
          : 'be tens of metres out, or more'
      notes.warn(
        `The datum shift from ${name} to WGS 84 is only approximate here, so positions may ${error}. ` +
          'For a better one, give a PROJ string with +towgs84 (--crs), or convert the file in a GIS.',
      )
    }
  }
}

const CRS_HEADING =
  /^(geodeticdatum|crs|srs|srid|epsg(code)?|coordinate(reference)?system|projection)$/
/** WGS 84, and the datums within a metre or two of it. */
const AS_GOOD_AS_WGS_84 = /wgs\W?(19)?84|crs\W?84|4326|etrs|4258|nad\W?83|4269|gda|not recorded/i

/** A table can name its datum in a column, which is not enough to convert from. */
export function warnOfOtherDatum(columns: string[], sample: FileRow[], notes: Notes): void {
  for (const column of columns.filter(name => CRS_HEADING.test(headerKey(name)))) {
    const other = sample
      .map(row => valueText(row.values.get(column)))
      .find(text => text && !AS_GOOD_AS_WGS_84.test(text))
    if (!other) continue
    notes.warn(
      `${quote(column)} says ${quote(other)}, but the positions were taken as WGS 84. To convert them, name their coordinate system (--crs).`,
    )
  }
}
