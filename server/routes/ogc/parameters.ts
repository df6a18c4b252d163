import { parsePeriod } from '../../../chrono/index.js'
import { InputError } from '../../../errors/input-error.js'
import type { Box } from '../../../geo/position.js'
import { readBbox } from '../query-parameters.js'

export const defaultLimit = 100
export const maxLimit = 1000

export type ItemsQuery = {
  limit: number
  box: Box | null
  /** EDTF. */
  period: string | null
  /** The id after which the page starts. Unlike an offset, it holds while records come and go. */
  after: string | null
}

/** The standard has a server refuse every parameter that its API definition does not name. */
export function checkParameterNames(query: URLSearchParams, known: string[] = []): void {
  const names = [...known, 'f']
  for (const name of query.keys()) {
    if (!names.includes(name)) {
      throw new InputError(`There is no parameter "${name}" here. Use ${names.join(', ')}.`)
    }
    if (query.getAll(name).length > 1) throw new InputError(`${name} is given more than once.`)
  }
  const format = query.get('f') ?? 'json'
  if (format !== 'json') throw new InputError(`f must be json, not "${format}".`)
}

export function readItemsQuery(query: URLSearchParams): ItemsQuery {
  checkParameterNames(query, ['bbox', 'datetime', 'limit', 'after'])
  const [bbox, datetime, after] = [query.get('bbox'), query.get('datetime'), query.get('after')]
  if (after !== null && !isId(after)) throw new InputError(`after must be a feature's id.`)
  return {
    limit: readLimit(query.get('limit')),
    box: bbox === null ? null : readBbox(bbox),
    period: datetime === null ? null : readDatetime(datetime),
    after,
  }
}

/** Keeps from the database what it cannot hold: PostgreSQL fails on a NUL character. */
export function isId(text: string): boolean {
  return /^\P{Cc}+$/u.test(text)
}

function readLimit(text: string | null): number {
  if (text === null) return defaultLimit
  if (!/^\d+$/.test(text) || Number(text) < 1) {
    throw new InputError(`limit must be a whole number from 1 to ${maxLimit}, not "${text}".`)
  }
  // The standard asks for the maximum here, not for an error.
  return Math.min(Number(text), maxLimit)
}

// A "+" that the caller did not encode arrives as a space.
const timeOfDay = /T([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?(Z|[-+ ]([01]\d|2[0-3]):[0-5]\d)?$/i
const date = /^(-?\d{4}(-\d\d){0,2}|Y-?\d{5,})$/

/** RFC 3339, and also EDTF's plain dates and years, since RFC 3339 cannot say BCE. */
function readDatetime(text: string): string {
  const ends = text.split('/')
  // Periods are no finer than a day.
  const days = ends.map(end => (end === '' ? '..' : end.replace(timeOfDay, '')))
  const dated = days.filter(day => day !== '..')
  if (ends.length > 2 || dated.length === 0 || !dated.every(day => date.test(day))) {
    throw new InputError(
      `datetime "${text}" is not a date, a time or an interval. ` +
        'Write it like 1453-05-29T00:00:00Z, 0117-01-01/.. or -0299/0014.',
    )
  }
  if (dated.length === 2 && days[0] === days[1] && Date.parse(ends[0]) > Date.parse(ends[1])) {
    throw new InputError(`datetime "${text}" ends before it starts.`)
  }
  try {
    return parsePeriod(days.join('/'), { bareNegativeYears: 'iso' }).edtf
  } catch (error) {
    throw error instanceof InputError ? new InputError(`datetime: ${error.message}`) : error
  }
}
