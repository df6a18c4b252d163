import { InputError } from '../../errors/input-error.js'
import type { LatLon } from '../position.js'
import { quote } from '../../errors/quote.js'
import { bandOf, fromGrid, isInBand, isSouthernBand, toGrid } from './utm-grid.js'
import { checkBand, checkZone } from './utm.js'

const MGRS = /^(?:MGRS:?\s*)?(\d{1,2})\s*([A-Z])\s*([A-Z])([A-Z])\s*(\d+)(?:\s+(\d+))?$/i
const SQUARE_METERS = 100_000
const ROWS = 'ABCDEFGHJKLMNPQRSTUV'
const ROW_CYCLE_METERS = ROWS.length * SQUARE_METERS

const columnsOf = (zone: number): string => ['STUVWXYZ', 'ABCDEFGH', 'JKLMNPQR'][zone % 3]
const firstRowOf = (zone: number): number => (zone % 2 === 0 ? 5 : 0)

/** The centre of the square that a reference such as `33T TG 91383 40821` names. */
export function readMgrs(text: string): LatLon | undefined {
  const match = MGRS.exec(text)
  if (!match || text.includes('deg')) return undefined // "40 deg 53" is an angle
  const zone = checkZone(match[1], text)
  const [band, columnLetter, rowLetter] = match.slice(2, 5).map(letter => letter.toUpperCase())
  checkBand(band, text)
  const digits = match[5] + (match[6] ?? '')
  const precision = digits.length / 2
  if (
    !Number.isInteger(precision) ||
    precision > 8 ||
    (match[6] && match[6].length !== precision)
  ) {
    throw new InputError(
      `${quote(text)} needs as many digits for its easting as for its northing, and at most eight for each.`,
    )
  }
  const column = columnsOf(zone).indexOf(columnLetter)
  const row = ROWS.indexOf(rowLetter)
  if (column >= 0 && row >= 0) {
    const cellMeters = SQUARE_METERS / 10 ** precision
    const inSquare = (part: string): number => (Number(part) + 0.5) * cellMeters
    const easting = (column + 1) * SQUARE_METERS + inSquare(digits.slice(0, precision))
    const rowMeters = ((row - firstRowOf(zone) + ROWS.length) % ROWS.length) * SQUARE_METERS
    // Row letters repeat every 2,000 km, and the band tells which repeat is meant.
    let northing = rowMeters + inSquare(digits.slice(precision))
    for (; northing < 10_000_000; northing += ROW_CYCLE_METERS) {
      const point = fromGrid({ zone, isSouth: isSouthernBand(band), easting, northing })
      if (isInBand(point.lat, band, 0.5)) return point
    }
  }
  throw new InputError(
    `${quote(text)} names the square ${columnLetter}${rowLetter}, which is not in grid zone ${zone}${band}.`,
  )
}

/** Names the square metre that holds the point. */
export function writeMgrs(point: LatLon): string | undefined {
  const grid = toGrid(point)
  if (!grid) return undefined
  const { zone, easting } = grid
  const northing = Math.min(grid.northing, 9_999_999) // a hair south of the equator rounds up to it
  const column = columnsOf(zone)[Math.floor(easting / SQUARE_METERS) - 1]
  const row = ROWS[(Math.floor(northing / SQUARE_METERS) + firstRowOf(zone)) % ROWS.length]
  const digits = (meters: number): string =>
    String(Math.floor(meters % SQUARE_METERS)).padStart(5, '0')
  return `${zone}${bandOf(point.lat)} ${column}${row} ${digits(easting)} ${digits(northing)}`
}
