import { InputError } from '../../errors/input-error.js'
import { roundDegrees } from '../position.js'
import { quote } from '../../errors/quote.js'
import { describeExcess, looksProjected } from './range.js'
import { type Token, tokenize, withDecimalCommas } from './tokens.js'

export type Axis = 'lat' | 'lon'

/** `axis` is known when a hemisphere letter or a label gave it. */
export type Angle = { degrees: number; axis?: Axis }

/** An angle that is well formed, though its values may still be impossible. */
export type WrittenAngle = {
  label?: string
  sign?: string
  hemisphere?: string
  /** The numbers as written, each with its place: 0 for degrees, 1 for minutes, 2 for seconds. */
  parts: { digits: string; place: number }[]
}

export const AXIS_NAMES = { lat: 'latitude', lon: 'longitude' }
const UNITS = ['°', "'", '"']
const PLACE_NAMES = ['degrees', 'minutes', 'seconds']

/** Reads one coordinate, such as a spreadsheet's cell, and checks it against its axis. */
export function parseAngle(text: string, axis: Axis): number {
  const angle = readAngle(text)
  if (angle.axis && angle.axis !== axis) {
    throw new InputError(
      `${quote(text)} is a ${AXIS_NAMES[angle.axis]}, but a ${AXIS_NAMES[axis]} is needed. The two may be swapped.`,
    )
  }
  const degrees = roundDegrees(angle.degrees)
  if (Math.abs(degrees) <= (axis === 'lat' ? 90 : 180)) return degrees
  const hint = looksProjected(degrees) ? ' It looks like projected metres, not degrees.' : ''
  throw new InputError(`${describeExcess(degrees, axis)}${hint}`)
}

/** Reads one coordinate of any size. */
export function readAngle(input: string): Angle {
  const text = input.trim()
  if (/^-?\d{1,15}(?:\.\d+)?$/.test(text)) return { degrees: Number(text) }
  if (text === '') throw new InputError('No coordinate was given.')
  const written = matchAngle(tokenize(withDecimalCommas(text), text))
  if (typeof written === 'string')
    throw new InputError(`${quote(text)} is not an angle: ${written}.`)
  return evaluateAngle(written, text)
}

/** Gives the angle that the tokens spell, or the reason why they spell none. */
export function matchAngle(tokens: Token[]): WrittenAngle | string {
  let index = 0
  const take = (kind: Token['kind']): string | undefined =>
    tokens[index]?.kind === kind ? tokens[index++].text : undefined

  const angle: WrittenAngle = { label: take('label'), sign: take('sign'), parts: [] }
  angle.hemisphere = take('hemisphere')
  angle.sign ??= take('sign')
  for (let digits = take('number'); digits; digits = take('number')) {
    const previous = angle.parts.at(-1)
    const nextPlace = previous ? previous.place + 1 : 0
    const unit = take('unit')
    const place = unit ? UNITS.indexOf(unit) : nextPlace
    if (place < nextPlace || place > 2 || (!previous && place > 0)) {
      return 'it needs degrees, then minutes, then seconds, each at most once'
    }
    if (previous && !/^\d+$/.test(previous.digits)) return 'only its last number may have decimals'
    angle.parts.push({ digits, place })
    if (!unit && tokens[index + 1]?.kind === 'number') take('colon')
  }
  angle.hemisphere ??= take('hemisphere')
  if (index < tokens.length) return `${quote(tokens[index].text)} is out of place`
  return angle.parts.length > 0 ? angle : 'it has no number'
}

export function evaluateAngle(written: WrittenAngle, shown: string): Angle {
  const { label, sign, hemisphere, parts } = written
  let size = 0
  for (const { digits, place } of parts) {
    if (place > 0 && Number(digits) >= 60) {
      const name = PLACE_NAMES[place]
      throw new InputError(`${quote(shown)} has ${digits} ${name}, but ${name} must be below 60.`)
    }
    size += Number(digits) / 60 ** place
  }
  if (!Number.isFinite(size)) throw new InputError(`${quote(shown)} is not a finite number.`)
  if (!hemisphere) return { degrees: sign === '-' ? -size : size, axis: label as Axis | undefined }

  const isNegative = hemisphere === 'S' || hemisphere === 'W'
  if (sign === '-' || (sign && isNegative)) {
    const fault = sign === '-' && isNegative ? 'is ambiguous' : 'has contradictory signs'
    throw new InputError(
      `${quote(shown)} ${fault}: it has both a ${sign === '-' ? 'minus' : 'plus'} sign and the hemisphere ${hemisphere}. Keep one of them.`,
    )
  }
  const axis = hemisphere === 'N' || hemisphere === 'S' ? 'lat' : 'lon'
  if (label && label !== axis) {
    throw new InputError(`${quote(shown)} puts ${hemisphere} on a ${AXIS_NAMES[label as Axis]}.`)
  }
  return { degrees: isNegative ? -size : size, axis }
}
