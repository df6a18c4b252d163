// How answers are filtered and sorted, whether or not a form gave them a type.
import { parsePeriod, spansOf, type Bounds } from '../chrono/index.js'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { asGiven } from './describe.js'
import { isAnswered } from './question.js'

export type AnswerFilter = {
  key: string
  equals?: unknown
  in?: unknown
  contains?: unknown
  gte?: unknown
  lte?: unknown
  isSet?: boolean | null
}

export type Comparing = {
  /** Whether a form asks for a date or period under this key, so that `1200` is a year. */
  isPeriod: boolean
  /** Removes what `contains` ignores, such as case and accents. */
  fold(text: string): string
}

/** Takes undefined for a record without the answer. */
export type AnswerTest = (answer: unknown) => boolean

const NUMERAL = /^\s*[-+−]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i

function numberIn(value: unknown): number | undefined {
  if (typeof value === 'number') return value
  return typeof value === 'string' && NUMERAL.test(value)
    ? Number(value.replace('−', '-'))
    : undefined
}

/** A negative number counts years as a historian does. Text is EDTF, or words. */
function periodIn(value: unknown) {
  const text = typeof value === 'number' && value < 0 ? `${-value} BCE` : asGiven(value)
  try {
    return parsePeriod(text)
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

const isGiven = (value: unknown) => value !== undefined && value !== null

/** All the parts of a filter must hold. A list of answers passes a part if one of its items does. */
export function answerTest(filter: AnswerFilter, comparing: Comparing): AnswerTest {
  const { equals, contains, gte, lte, isSet } = filter
  const tests: AnswerTest[] = []
  if (equals !== undefined) tests.push(equalsTest(equals, comparing))
  if (isGiven(filter.in)) tests.push(oneOfTest([filter.in].flat(), comparing))
  if (isGiven(contains)) tests.push(...[contains].flat().map(one => containsTest(one, comparing)))
  if (isGiven(gte) || isGiven(lte)) tests.push(anyItem(rangeTest(filter, comparing)))
  if (isGiven(isSet)) tests.push(answer => isAnswered(answer) === isSet)
  if (tests.length === 0 && !Array.isArray(contains)) {
    throw new InputError(
      `The filter on ${quote(filter.key)} needs one of equals, in, contains, gte, lte and isSet.`,
    )
  }
  return answer => tests.every(test => test(answer))
}

const anyItem =
  (test: AnswerTest): AnswerTest =>
  answer =>
    Array.isArray(answer) ? answer.some(test) : answer !== undefined && test(answer)

function equalsTest(wanted: unknown, comparing: Comparing): AnswerTest {
  if (!Array.isArray(wanted)) return oneOfTest([wanted], comparing)
  const setOf = (items: unknown[]) => JSON.stringify([...new Set(items.map(asGiven))].sort())
  const set = setOf(wanted)
  return answer => setOf([answer ?? []].flat()) === set
}

function oneOfTest(wanted: unknown[], { isPeriod }: Comparing): AnswerTest {
  const given = wanted.filter(isGiven)
  const texts = new Set(given.map(asGiven))
  for (const value of isPeriod ? given : []) texts.add(periodIn(value)?.edtf ?? asGiven(value))
  const numbers = new Set(given.filter(value => typeof value === 'number'))
  // 7.5 is "7.50", but 7 is not the label "007".
  const isNumber = (item: unknown) => numbers.has(numberIn(item)!) && !/^\s*0\d/.test(String(item))
  const matches = anyItem(item => texts.has(asGiven(item)) || (numbers.size > 0 && isNumber(item)))
  return answer => (answer === undefined ? wanted.includes(null) : matches(answer))
}

function containsTest(wanted: unknown, { fold }: Comparing): AnswerTest {
  const text = asGiven(wanted)
  // Punctuation alone, such as ">", is sought as it is.
  const plain = fold(text) ? fold : (given: string) => given
  const sought = plain(text)
  return answer =>
    Array.isArray(answer)
      ? answer.some(item => plain(asGiven(item)) === sought)
      : answer !== undefined && plain(asGiven(answer)).includes(sought)
}

function rangeTest({ key, gte, lte }: AnswerFilter, { isPeriod }: Comparing): AnswerTest {
  const ends = [gte, lte].filter(isGiven)
  const areNumbers = ends.every(end => numberIn(end) !== undefined)
  const [low, high] = [numberIn(gte) ?? -Infinity, numberIn(lte) ?? Infinity]
  const inRange = (item: unknown) => numberIn(item)! >= low && numberIn(item)! <= high
  if (areNumbers && !isPeriod) return inRange

  const unread = ends.find(end => !periodIn(end))
  if (unread !== undefined && areNumbers) return inRange
  if (unread !== undefined) {
    throw new InputError(
      `${quote(asGiven(unread))} is neither a number nor a period, so it cannot bound ${quote(key)}.`,
    )
  }
  const first = isGiven(gte) ? periodIn(gte)!.earliest : -Infinity
  const last = isGiven(lte) ? periodIn(lte)!.latest : Infinity
  const overlaps = ({ earliest, latest }: Bounds) => latest >= first && earliest <= last
  return item => {
    if (areNumbers && typeof item === 'number') return inRange(item)
    const period = periodIn(item)
    return period !== undefined && spansOf(period.edtf).some(overlaps)
  }
}

/** A number for what is one, or for a period's first day, and otherwise text. */
export function sortValue(answer: unknown, { isPeriod, fold }: Comparing): number | string {
  const [first] = [answer].flat()
  const period = isPeriod && typeof first === 'string' ? periodIn(first) : undefined
  return period?.earliest ?? numberIn(first) ?? fold([answer].flat().map(asGiven).join(' '))
}
