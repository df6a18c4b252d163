import { parsePeriod } from '../chrono/index.js'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import type { Choice, Question, QuestionType } from './question.js'

/** The answer as it is stored, or why it is not of this type. */
export type Conversion = { value: unknown; problem?: undefined } | { problem: string }

type Target = Pick<Question, 'type' | 'choices'>

/**
 * Turns an answer into the question's type, unless that would lose or guess something: `"12"`
 * becomes 12, while `007`, `1,5` and `>35000` are no numbers.
 */
export function convertAnswer(given: unknown, { type, choices }: Target): Conversion {
  try {
    if (type === 'choices') return { value: toChoices(given, choices) }
    if (type === 'text' && Array.isArray(given)) return { value: given.map(textOf).join('; ') }
    const single = Array.isArray(given) && given.length === 1 ? given[0] : given
    return { value: converters[type](single, choices) }
  } catch (error) {
    if (error instanceof InputError) return { problem: error.message }
    throw error
  }
}

function refuse(given: unknown, problem: string): never {
  const shown = typeof given === 'string' ? given : JSON.stringify(given)
  throw new InputError(`${quote(shown)} ${problem}`)
}

function textOf(given: unknown): string {
  return typeof given === 'object' ? refuse(given, 'is not a single value.') : String(given)
}

/** A double keeps this many digits. */
const EXACT_DIGITS = 15

function toNumber(given: unknown): number {
  if (typeof given === 'number') return given
  const text = textOf(given).trim().replace('−', '-')
  const [, digits] = /^-?((?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:e[-+]?\d{1,2})?$/i.exec(text) ?? []
  if (!digits) refuse(given, 'is not a number.')
  if (digits.length > EXACT_DIGITS + 1 || /^\d{16}$/.test(digits)) {
    if (String(Number(text)) !== text) refuse(given, 'has too many digits for a number.')
  }
  return Number(text)
}

function toDate(given: unknown): string {
  const text = textOf(given).trim()
  const time = /^\d{4}-\d\d-\d\d$/.test(text) ? Date.parse(text) : NaN
  if (!Number.isNaN(time) && new Date(time).toISOString().startsWith(text)) return text
  return refuse(given, 'is not a date. Write one such as 2024-05-29.')
}

function toBoolean(given: unknown): boolean {
  const text = textOf(given).trim()
  if (/^(true|yes|y|1)$/i.test(text)) return true
  return /^(false|no|n|0)$/i.test(text) ? false : refuse(given, 'is neither yes nor no.')
}

const lookUps = new WeakMap<Choice[], Map<string, string | null>>()

/** By its value, or else by a label that no other choice has. */
function findChoice(text: string, choices: Choice[]): string | null | undefined {
  if (!lookUps.has(choices)) {
    const values = new Map<string, string | null>()
    for (const { value, label } of choices) values.set(label, values.has(label) ? null : value)
    for (const { value } of choices) values.set(value, value)
    lookUps.set(choices, values)
  }
  return lookUps.get(choices)!.get(text.trim())
}

const CHOICES_NAMED = 8

function toChoice(given: unknown, choices: Choice[]): string {
  const found = findChoice(textOf(given), choices)
  if (found) return found
  const named = choices.slice(0, CHOICES_NAMED).map(({ value }) => value)
  if (choices.length > CHOICES_NAMED) named.push('…')
  return refuse(given, `is not one of the choices: ${named.join(', ')}.`)
}

/** The items of a list, or of a cell that lists them with `;` or `|` between. */
export function itemsOf(given: unknown): unknown[] {
  if (typeof given !== 'string') return [given].flat()
  return given.split(/[;|]/).flatMap(item => item.trim() || [])
}

function toChoices(given: unknown, choices: Choice[]): string[] {
  const items = typeof given === 'string' && findChoice(given, choices) ? [given] : itemsOf(given)
  return [...new Set(items.map(item => toChoice(item, choices)))]
}

type Converter = (given: unknown, choices: Choice[]) => unknown

const converters: Record<Exclude<QuestionType, 'choices'>, Converter> = {
  text: textOf,
  person: given => textOf(given).trim(),
  number: toNumber,
  integer(given) {
    const number = toNumber(given)
    return Number.isSafeInteger(number) ? number : refuse(given, 'is not a whole number.')
  },
  boolean: toBoolean,
  choice: toChoice,
  date: toDate,
  period: given => parsePeriod(textOf(given)).edtf,
}
