import { InputError } from '../../errors/input-error.js'
import type { LatLon } from '../position.js'
import { quote } from '../../errors/quote.js'

const DIGITS = '23456789CFGHJMPQRVWX'
const DIGIT = `[${DIGITS}]`
const FULL_CODE = new RegExp(
  `^[2-9C][2-9CFGHJMPQRV](?:${DIGIT}{6}\\+(?:${DIGIT}{2,})?|(?:${DIGIT}{4}00|${DIGIT}{2}0000|000000)\\+)$`,
)
const SHORT_CODE = new RegExp(`^(?:${DIGIT}{2}){0,3}\\+${DIGIT}{2,}$`)
const PAIRED_DIGITS = 10
const SIGNIFICANT_DIGITS = 15

/** The centre of a full Open Location Code's cell. A place name after the code is ignored. */
export function readPlusCode(text: string): LatLon | undefined {
  const code = /^\w{0,10}\+\w*(?=$|[\s,])/.exec(text)?.[0].toUpperCase()
  if (code === undefined) return undefined
  if (FULL_CODE.test(code)) return centerOf(code.replace(/[+0]/g, ''))
  if (!/[A-Z]/.test(code) || /^\+\d+[NSEWD]$/.test(code)) return undefined // a signed angle
  throw new InputError(
    SHORT_CODE.test(code)
      ? `${quote(text)} is a short plus code, which repeats around the world. Give the full code, with eight characters before the +.`
      : `${quote(text)} is not a valid plus code. A full one looks like 8FHJVFRP+X4.`,
  )
}

function centerOf(digits: string): LatLon {
  const values = [...digits.slice(0, SIGNIFICANT_DIGITS)].map(digit => DIGITS.indexOf(digit))
  const cell = { south: -90, west: -180, height: 400, width: 400 }
  const narrow = (row: number, rows: number, column: number, columns: number): void => {
    cell.south += row * (cell.height /= rows)
    cell.west += column * (cell.width /= columns)
  }
  for (let index = 0; index < Math.min(values.length, PAIRED_DIGITS); index += 2) {
    narrow(values[index], 20, values[index + 1], 20)
  }
  for (const value of values.slice(PAIRED_DIGITS)) narrow(Math.floor(value / 4), 5, value % 4, 4)
  return { lat: cell.south + cell.height / 2, lon: cell.west + cell.width / 2 }
}
