import { InputError } from '../../errors/input-error.js'
import { type LatLon, writeDegrees, writeStoredPoint } from '../position.js'
import { quote } from '../../errors/quote.js'
import { readDegreePair } from './degree-pair.js'
import { readGeoJsonPoint } from './geojson.js'
import { readGeoUri, readMapLink } from './links.js'
import { readMgrs, writeMgrs } from './mgrs.js'
import { readPlusCode } from './plus-code.js'
import { checkPoint } from './range.js'
import { formatDms } from './readable.js'
import { readUtm, writeUtm } from './utm.js'
import { readWktPoint } from './wkt.js'

export { type Axis, parseAngle, readAngle } from './angle.js'
export { checkPoint } from './range.js'

export type Notation = 'decimal' | 'dms' | 'utm' | 'mgrs' | 'wkt'

type ParseOptions = {
  /** The order of a pair of angles that does not itself say which is which. */
  isLongitudeFirst?: boolean
}

/** Gives `undefined` for text in another notation, and throws for a fault in its own. */
type Reader = (text: string) => LatLon | undefined

const readers: Reader[] = [
  readGeoUri,
  readMapLink,
  readGeoJsonPoint,
  readWktPoint,
  readPlusCode,
  readUtm,
  readMgrs,
]

/** Room for a long map link or a GeoJSON feature with its properties. */
const LONGEST_TEXT = 4000

/** Reads a position in any accepted notation, or throws an `InputError` that names the cause. */
export function parsePoint(input: string, { isLongitudeFirst = false }: ParseOptions = {}): LatLon {
  const text = input.replace(/\p{Cf}/gu, '').trim() // web pages hide direction marks in coordinates
  if (text === '') throw new InputError('No position was given. Write one such as 41.8925;12.4853.')
  if (text.length > LONGEST_TEXT) throw new InputError(`${quote(text)} is too long for a position.`)
  const plain = isLongitudeFirst ? undefined : readPlainPair(text)
  if (plain) return checkPoint(plain)
  for (const read of readers) {
    const point = read(text)
    if (point) return checkPoint(point)
  }
  return checkPoint(readDegreePair(text, isLongitudeFirst))
}

/** Writes text that `parsePoint` reads back. UTM and MGRS give way to decimal near the poles. */
export function formatPoint(point: LatLon, notation: Notation): string {
  switch (notation) {
    case 'decimal':
      return writeStoredPoint(point)
    case 'dms':
      return formatDms(point)
    case 'utm':
      return writeUtm(point) ?? writeStoredPoint(point)
    case 'mgrs':
      return writeMgrs(point) ?? writeStoredPoint(point)
    case 'wkt':
      return `POINT(${writeDegrees(point.lon)} ${writeDegrees(point.lat)})`
  }
}

/** Nearly every value of a large import is in the stored form, which needs no tokenising. */
function readPlainPair(text: string): LatLon | undefined {
  const match = /^(-?\d+(?:\.\d+)?);(-?\d+(?:\.\d+)?)$/.exec(text)
  return match ? { lat: Number(match[1]), lon: Number(match[2]) } : undefined
}
