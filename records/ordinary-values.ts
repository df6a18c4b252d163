// Reads the values of Keystone's own fields from files, each into the form that GraphQL gives.
import { toPlainNumber } from '../common/numbers.js'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import type { Notation, ValueType } from '../fields/value-type.js'

const refuse = (text: string, wanted: string): never => {
  throw new InputError(`${quote(text)} is not ${wanted}.`)
}

function plainNumber(given: unknown, { token, decimalMark }: Notation, isWhole = false): string {
  if (typeof given === 'number') return String(given)
  const text = token(given)
  return toPlainNumber(text, decimalMark, isWhole) ?? refuse(text, 'a number')
}

export const readFloat = (given: unknown, notation: Notation): number =>
  Number(plainNumber(given, notation))

export function readDecimal(given: unknown, notation: Notation): string {
  const text = plainNumber(given, notation)
  if (/e/i.test(text)) return String(Number(text))
  return (
    text
      .replace(/(\.\d*?)0*$/, '$1')
      .replace(/\.$/, '')
      .replace(/^(-?)0*(?=\d)/, '$1')
      .replace(/^(-?)\./, '$10.') || '0'
  )
}

export function readWhole(given: unknown, notation: Notation, bits: number): bigint {
  const text = plainNumber(given, notation, true).replace(/\.0*$/, '')
  const whole = /^-?\d+$/.test(text)
    ? BigInt(text)
    : refuse(notation.token(given), 'a whole number')
  return BigInt.asIntN(bits, whole) === whole
    ? whole
    : refuse(text, `within the field’s ${bits} bits`)
}

export function readYesOrNo(given: unknown, { token }: Notation): boolean {
  const text = token(given)
  if (/^(true|t|yes|y|1|x|✓|ja|wahr|oui|vrai|s[iíì]|vero|verdadero)$/i.test(text)) return true
  if (/^(false|f|no|n|0|nein|falsch|non|faux|falso)$/i.test(text)) return false
  return refuse(text, 'yes or no')
}

export function readDay(given: unknown, { token, period }: Notation): string {
  const day = period(token(given).replace(/[T ]00:00(:00(\.0+)?)?Z?$/, ''))
  return /^\d{4}-\d\d-\d\d$/.test(day) ? day : refuse(token(given), 'a day, such as 1923-02-16')
}

const TIME =
  /(?:T|,? +)(\d\d?):(\d\d(?::\d\d(?:\.\d+)?)?) *([ap]m)? *(?:Z|UTC|([-+]\d\d):?(\d\d)?)?$/i

/** A time without a zone is taken as UTC. */
export function readTime(given: unknown, notation: Notation): string {
  const text = notation.token(given)
  const [, hour = '0', rest = '00', half, zone = '+00', zoneMinutes = '00'] = TIME.exec(text) ?? []
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour)
  const day = readDay(text.replace(TIME, ''), notation)
  const time = new Date(`${day}T${String(hours).padStart(2, '0')}:${rest}${zone}:${zoneMinutes}`)
  return Number.isNaN(+time) ? refuse(text, 'a time, such as 1923-02-16 14:30') : time.toISOString()
}

/** Text that is not JSON is a JSON string. */
export function readJson(given: unknown, { isTyped }: Notation): unknown {
  if (isTyped || typeof given !== 'string') return given
  try {
    return JSON.parse(given)
  } catch {
    return /^\s*[[{]/.test(given) ? refuse(given, 'valid JSON') : given
  }
}

/** By its value, or else by its value or label however that is capitalised and spaced. */
export function readOption(text: string, options: NonNullable<ValueType['options']>) {
  const fold = (word: unknown) =>
    String(word)
      .trim()
      .toLowerCase()
      .replace(/[\s_-]+(?=\D)/g, ' ')
  const option =
    options.find(({ value }) => String(value) === text) ??
    options.find(({ value, label }) => fold(value) === fold(text) || fold(label) === fold(text))
  return (option ?? refuse(text, `one of ${options.map(({ value }) => value).join(', ')}`)).value
}
