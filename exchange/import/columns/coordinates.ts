import { readAngle } from '../../../geo/notation/index.js'
import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import { headerWords } from './headers.js'

export type Coordinate = ReturnType<typeof readAngle>

export const WKT =
  /^(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(Z?M?\s*\(|EMPTY)/i
export const PLAIN_NUMBER = /^[-−+]?\d+([.,]\d+)?$/

const LONGEST_COORDINATE = 100
const GROUPED = /^(-?\d{1,3}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?$/

/** One cell of a coordinate pair, in degrees or in a grid's units, with no check of its range. */
export function readCoordinate(cell: string, isGrid = false): Coordinate {
  if (/^-?\d+\.\d{4,}$/.test(cell)) return { degrees: Number(cell) }
  if (cell.length > LONGEST_COORDINATE)
    throw new InputError(`${quote(cell)} is too long for a coordinate.`)
  const text = cell.replace('−', '-').replace(/\s?(deg(rees)?|m)$/, '')
  if (/^-?\d(\.\d+)?e[-+]?\d\d?$/i.test(text)) return { degrees: Number(text) }
  const [, whole, separator, decimals] = GROUPED.exec(text) ?? []
  if (whole) {
    const isOneMark = /[.,]/.test(separator) && !decimals && whole.split(separator).length === 2
    if (!isOneMark)
      return { degrees: Number(`${whole.replaceAll(separator, '')}.${decimals ?? 0}`) }
    if (isGrid) {
      throw new InputError(
        `${quote(cell)} is ambiguous: its mark may be a decimal or a thousands separator. ` +
          'Save the numbers without thousands separators.',
      )
    }
  }
  // Software that rounds seconds without carrying writes 59.999 as 60.00.
  return readAngle(text.replace(/(?<=\d[°\s:]+\d\d?['′’\s:]+)60([.,]0+)?(?![\d.,])/, '59.99999'))
}

/** Whether a heading such as "lon, lat" or "XY" says that a cell has the longitude first. */
export function putsLongitudeFirst(header: string): boolean {
  const words = headerWords(header)
  return /(lon|lng).*lat/.test(words.join('')) || /\bx ?y\b/.test(words.join(' '))
}
