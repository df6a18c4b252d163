import type { Position } from 'geojson'
import { epsgCode, readCrs } from '../../geo/crs.js'
import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import { valueText } from './columns/cells.js'
import { headerKey } from './columns/headers.js'
import type { Notes } from '../notes.js'
import type { FileRow } from '../formats/file-contents.js'

/** Converts a file's `[x, y]` to WGS 84 `[longitude, latitude]`. */
export type Projection = { isInDegrees: boolean; toWgs84(position: Position): Position }

const GRS80_RADIUS = 6_378_137

/** Takes an EPSG code in any spelling, WKT or a PROJ string. Undefined when it is WGS 84 already. */
export async function openProjection(crs: string, notes: Notes): Promise<Projection | undefined> {
  const code = epsgCode(crs)
  if (/CRS:?84$|^WGS ?84$|^GEOGCS\["(GCS_)?WGS[ _](19)?84"/i.test(crs.trim())) return undefined
  if (code === '4326' || code === '4979') return undefined

  const name = code ? `EPSG:${code}` : quote(/"([^"]+)"/.exec(crs)?.[1] ?? crs)
  const from = await readCrs(crs)
  if (!from) {
    throw new InputError(
      `The coordinate system ${name} is not known. Name it by an EPSG code or a PROJ string (--crs).`,
    )
  }
  const { datum, a: radius, projName } = from as typeof from & { projName: string }
  if (!('datum_params' in datum) && Math.abs(radius - GRS80_RADIUS) > 1) {
    notes.warn(
      `No shift from the datum of ${name} to WGS 84 is known, so positions may be a few hundred ` +
        'metres out. To supply one, give a PROJ string with +towgs84 (--crs).',
    )
  }
  notes.say(`Coordinates were converted from ${name} to WGS 84.`)
  const { default: proj4 } = await import('proj4')
  const converter = proj4(from, proj4.WGS84)
  return {
    isInDegrees: projName === 'longlat',
    toWgs84([x, y]) {
      const position = converter.forward([x, y])
      if (position?.every(Number.isFinite)) return position
      throw new InputError(`${x}, ${y} lies outside ${name}.`)
    },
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
