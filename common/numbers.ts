// Numbers and distances as people write them, for the forms and the importer alike.
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'

export type DecimalMark = '.' | ','

/** Half way round the earth. */
export const GREATEST_METERS = 20_000_000

/**
 * The number with a point for its decimals and nothing between its thousands, or undefined if the
 * text is none. `decimalMark` settles what the text leaves open: without it, 1.250 passes only as a
 * decimal, and 1,250 only as a whole number.
 */
export function toPlainNumber(
  given: string,
  decimalMark?: DecimalMark,
  isWhole = false,
): string | undefined {
  let text = given.replace('−', '-').replace(/^\+|(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '')
  const [, separator, more] =
    /^-?[1-9]\d{0,2}([.,])\d{3}((?:\1\d{3})*(?:(?!\1)[.,]\d+)?)$/.exec(text) ?? []
  const mark = decimalMark ?? (isWhole === (separator === ',') ? '.' : undefined)
  if (separator && !more && !mark)
    throw new InputError(
      `The "${separator}" in ${quote(text)} may mark decimals or thousands. Write 1250 or 1.25.`,
    )
  if (separator && (more || separator !== mark)) text = text.replaceAll(separator, '')
  text = text.replace(',', '.')
  const isNumber = /^-?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))
  return isNumber ? text : undefined
}

const units: [RegExp, meters: number][] = [
  [/^(m|met(er|re)s?|)$/, 1],
  [/^(km|kilomet(er|re)s?)$/, 1000],
  [/^(cm|centimet(er|re)s?)$/, 0.01],
  [/^(ft|foot|feet)$/, 0.3048],
  [/^(mi|miles?)$/, 1609.344],
]

/** Reads an uncertainty such as `250`, `± 2 km` or `1.500,5 m`. Blank text is none. */
export function readMeters(text: string, decimalMark?: DecimalMark): number | null {
  if (text.trim() === '') return null
  const bare = text.trim().replace(/^(±|\+\/?-|~|ca?\.)\s*/i, '')
  const unit = /(?<![a-z])[a-z]*(?=\.?$)/i.exec(bare)!
  const number = toPlainNumber(bare.slice(0, unit.index).trim(), decimalMark)
  const [, size] = units.find(([name]) => name.test(unit[0].toLowerCase())) ?? []
  if (number === undefined || size === undefined) {
    throw new InputError(
      `${quote(text.trim())} is no distance. Give one number of metres, or add a unit: 250, 2 km, 30 ft.`,
    )
  }
  // In floating point, 1.1 times 1000 is not 1100.
  const meters = size === 1 ? Number(number) : Number((Number(number) * size).toPrecision(15))
  if (meters >= 0 && meters <= GREATEST_METERS) return meters
  throw new InputError('The uncertainty must be a number of metres from 0 to 20,000,000.')
}
