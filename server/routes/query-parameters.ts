import type { Request } from 'express'
import { InputError } from '../../errors/input-error.js'
import type { Box } from '../../geo/position.js'

/** Unlike `request.query`, this never turns `a[b]=c` or a repeated name into an object. */
export function queryOf({ originalUrl }: Request): URLSearchParams {
  const start = originalUrl.indexOf('?')
  return new URLSearchParams(start < 0 ? '' : originalUrl.slice(start))
}

/** Reads `west,south,east,north`, or the same with a height after each corner, which is ignored. */
export function readBbox(text: string | null): Box {
  const numbers = readNumbers('bbox', text, 4, 6)
  const [west, south] = numbers
  const [east, north] = numbers.slice(numbers.length / 2)
  const order = 'The order is west,south,east,north, in degrees.'
  if (Math.abs(south) > 90 || Math.abs(north) > 90) {
    throw new InputError(`bbox "${text}" has a latitude beyond ±90. ${order}`)
  }
  if (Math.abs(west) > 180 || Math.abs(east) > 180) {
    throw new InputError(`bbox "${text}" has a longitude beyond ±180. ${order}`)
  }
  if (south > north) throw new InputError(`bbox "${text}" has south above north. ${order}`)
  return { south, west, north, east }
}

/** Reads comma-separated decimal numbers, as many as one of `counts`. */
export function readNumbers(name: string, text: string | null, ...counts: number[]): number[] {
  const parts = (text ?? '').split(',')
  const isNumber = (part: string) => /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?\s*$/i.test(part)
  if (!counts.includes(parts.length) || !parts.every(isNumber)) {
    const wanted = counts[0] === 1 ? 'a number' : `${counts.join(' or ')} comma-separated numbers`
    throw new InputError(`${name} must be ${wanted}, not "${text ?? ''}".`)
  }
  return parts.map(Number)
}
