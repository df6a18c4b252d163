import { InputError } from '../../errors/input-error.js'
import type { LatLon } from '../position.js'
import { quote } from '../../errors/quote.js'
import { BANDS, fromGrid, isInBand, isSouthernBand, toGrid } from './utm-grid.js'

const ZONE = String.raw`(?:UTM:?\s*)?(?:zone\s*)?(\d{1,3})\s*(north|south|[a-z])[\s,;:]+`
const meters = (axis: string, fewestDigits: number): string =>
  String.raw`(?:${axis}[\s:]*)?(\d{${fewestDigits},8}(?:[.,]\d+)?)(?:\s*m)?(?:\s*${axis})?`
const UTM = new RegExp(String.raw`^${ZONE}${meters('E', 5)}[\s,;/]+${meters('N', 1)}$`, 'i')

/** Lets a position that was rounded, or measured just across a band's edge, keep its letter. */
const BAND_SLACK_DEGREES = 0.1

/** `33N 291383 4640821`. The letter is a hemisphere or a latitude band. */
export function readUtm(text: string): LatLon | undefined {
  if (/^\d\d? \d{6}(?:\.\d+)? \d{5,8}(?:\.\d+)?$/.test(text)) {
    throw new InputError(`${quote(text)} looks like UTM. Add "north" or "south" after its zone.`)
  }
  const match = UTM.exec(text)
  if (!match) return undefined
  const zone = checkZone(match[1], text)
  const letter = match[2].toUpperCase()
  const [easting, northing] = match.slice(3).map(digits => Number(digits.replace(',', '.')))
  if (easting < 100_000 || easting >= 1_000_000) {
    throw new InputError(
      `${quote(text)} has the easting ${easting}. A UTM easting has six digits and comes before the northing.`,
    )
  }
  const locate = (isSouth: boolean): LatLon => {
    const point = fromGrid({ zone, isSouth, easting, northing })
    if (northing <= 10_000_000 && point.lat > -80.5 && point.lat < 84.5) return point
    throw new InputError(
      `${quote(text)} has the northing ${northing}, which is outside the UTM grid.`,
    )
  }

  if (letter === 'S' && fitsBandS(easting, northing)) {
    throw new InputError(
      `${quote(text)} is ambiguous: S may be the band from 32° to 40° north, or the southern hemisphere. Write "${zone} north" or "${zone} south".`,
    )
  }
  if (letter === 'N' || letter === 'NORTH') return locate(false)
  if (letter === 'S' || letter === 'SOUTH') return locate(true)
  const point = locate(isSouthernBand(checkBand(letter, text)))
  if (isInBand(point.lat, letter, BAND_SLACK_DEGREES)) return point
  throw new InputError(
    `In ${quote(text)}, the northing ${northing} does not lie in band ${letter}.`,
  )
}

/** Writes the hemisphere, never the band, and spells it out where an S would be ambiguous. */
export function writeUtm(point: LatLon): string | undefined {
  const grid = toGrid(point)
  if (!grid) return undefined
  const easting = Math.round(grid.easting)
  const northing = Math.round(grid.northing)
  const south = fitsBandS(easting, northing) ? ' south' : 'S'
  return `${grid.zone}${grid.isSouth ? south : 'N'} ${easting} ${northing}`
}

export function checkZone(digits: string, shown: string): number {
  const zone = Number(digits)
  if (zone >= 1 && zone <= 60) return zone
  throw new InputError(`${quote(shown)} has the zone ${zone}, but zones run from 1 to 60.`)
}

export function checkBand(letter: string, shown: string): string {
  if (BANDS.includes(letter)) return letter
  throw new InputError(
    `${quote(shown)} has the band ${letter}, but bands run from C to X, without I and O.`,
  )
}

function fitsBandS(easting: number, northing: number): boolean {
  const { lat } = fromGrid({ zone: 1, isSouth: false, easting, northing })
  return northing <= 10_000_000 && isInBand(lat, 'S', BAND_SLACK_DEGREES)
}
