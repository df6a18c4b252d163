import { InputError } from '../../errors/input-error.js'
import type { LatLon } from '../position.js'
import { quote } from '../../errors/quote.js'
import { AXIS_NAMES, evaluateAngle, matchAngle, type WrittenAngle } from './angle.js'
import { type Token, tokenize, withDecimalCommas } from './tokens.js'

type WrittenPair = [WrittenAngle, WrittenAngle]

const EXAMPLE = 'such as 41.8925;12.4853'

/**
 * Reads two angles. Commas and spaces each have two meanings, so this collects every way to read
 * the text and accepts it only when there is exactly one.
 */
export function readDegreePair(shown: string, isLongitudeFirst = false): LatLon {
  const repeated = readRepeatedPosition(shown)
  if (repeated) return repeated
  const text = unwrap(shown)
  const commas = /^([-−+]?\d+),(\d+)$/.exec(text)
  if (commas && text !== '0,0') {
    throw new InputError(
      `${quote(shown)} is ambiguous: it could be half a position with a decimal comma. If it is a pair, write ${commas[1]};${commas[2]}.`,
    )
  }
  const spellings = [...new Set([withDecimalCommas(text), text])].map(one => tokenize(one, shown))
  const pairs = spellings.flatMap(findPairs)
  if (pairs.length === 0) throw new InputError(explainNoPair(spellings[0], shown))
  if (pairs.length > 1) {
    throw new InputError(
      `${quote(shown)} is ambiguous: it is unclear where the second coordinate starts. Put a semicolon between the two.`,
    )
  }
  return evaluatePair(pairs[0], shown, isLongitudeFirst)
}

/** Copying from Wikipedia gives one position three times: "41°54′N 12°30′E / 41.9°N 12.5°E / 41.9; 12.5". */
function readRepeatedPosition(text: string): LatLon | undefined {
  const copies = text.split(' / ')
  if (copies.length !== 3 || !copies[2].includes(';')) return undefined
  const points = copies.map(copy => readDegreePair(copy))
  const { lat, lon } = points[2]
  const agree = points.every(point => Math.hypot(point.lat - lat, point.lon - lon) < 0.02)
  return agree ? points[2] : undefined
}

/** Drops brackets, closing punctuation, and a caption such as "GPS:" when hemisphere letters settle the order anyway. */
function unwrap(text: string): string {
  const caption = /^(?!l(?:at|on|ng))\p{L}{2,20}:(?=.*(?<!\p{L})[NS](?!\p{L}))/iu
  return text
    .replace(caption, '')
    .replace(/^(?:\((.*)\)|["“](.*)["”])$/s, '$1$2')
    .replace(/[.;,/]$/, '')
    .trim()
}

function findPairs(tokens: Token[]): WrittenPair[] {
  const separator = tokens.findIndex(token => token.kind === 'separator')
  if (separator >= 0) {
    const pair = matchPair(tokens.slice(0, separator), tokens.slice(separator + 1))
    // "41,5 12" is not 41° and 5°12′.
    const isLopsided =
      pair && tokens[separator].text === ',' && !isMarked(tokens) && !isBalanced(pair)
    return pair && !isLopsided ? [pair] : []
  }
  // "41 53 N" is one latitude, not 41 and 53 N.
  if (isMarked(tokens) && typeof matchAngle(tokens) !== 'string') return []
  return tokens.flatMap((token, index) => {
    const pair = matchPair(tokens.slice(0, index), tokens.slice(index))
    if (!pair) return []
    const [first, second] = pair
    const isDelimited = (first.hemisphere && second.hemisphere) || (first.sign && second.sign)
    if (!token.followsSpace && !isDelimited) return []
    // In "41.9 - 12.5" the dash may be a separator or a sign.
    if (token.kind === 'sign' && tokens[index + 1].followsSpace) return []
    if (isMarked(tokens) || second.sign) return [pair]
    // "41 53 12 29" may be minutes or decimals that lost their point.
    const mayLackPoints = tokens.length === 4 && tokens.every(({ text }) => /^\d+$/.test(text))
    return isBalanced(pair) && !mayLackPoints ? [pair] : []
  })
}

function matchPair(left: Token[], right: Token[]): WrittenPair | undefined {
  const first = matchAngle(left)
  const second = matchAngle(right)
  return typeof first === 'string' || typeof second === 'string' ? undefined : [first, second]
}

const isMarked = (tokens: Token[]): boolean =>
  tokens.some(({ kind }) => kind !== 'number' && kind !== 'sign' && kind !== 'separator')

const isBalanced = ([first, second]: WrittenPair): boolean =>
  first.parts.length === second.parts.length

function evaluatePair(pair: WrittenPair, shown: string, isLongitudeFirst: boolean): LatLon {
  const [first, second] = pair.map(written => evaluateAngle(written, shown))
  if (first.axis && first.axis === second.axis) {
    throw new InputError(
      `${quote(shown)} has two ${AXIS_NAMES[first.axis]}s. One coordinate must be north or south, and the other east or west.`,
    )
  }
  const isStated = first.axis !== undefined || second.axis !== undefined
  const isReversed = isStated ? first.axis === 'lon' || second.axis === 'lat' : isLongitudeFirst
  const [lat, lon] = isReversed ? [second, first] : [first, second]
  return { lat: lat.degrees, lon: lon.degrees }
}

function explainNoPair(tokens: Token[], shown: string): string {
  const groups: Token[][] = [[]]
  for (const token of tokens) {
    if (token.kind === 'separator') groups.push([])
    else groups.at(-1)!.push(token)
  }
  const written = groups.filter(group => group.length > 0).map(matchAngle)
  const fault = written.find(angle => typeof angle === 'string')
  if (written.length === 1 && !fault) {
    return `${quote(shown)} is only half a position. Give both latitude and longitude, ${EXAMPLE}.`
  }
  if (written.length === 2 && fault) return `${quote(shown)} is not a position: ${fault}.`
  if (written.length > 2) {
    return `${quote(shown)} is ambiguous: it has ${written.length} values, and a position has two. Write latitude and longitude with one semicolon between them, ${EXAMPLE}.`
  }
  return `${quote(shown)} does not divide clearly into two coordinates. Write latitude and longitude with one semicolon between them, ${EXAMPLE}.`
}
