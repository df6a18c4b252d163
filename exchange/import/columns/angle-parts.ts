import { readHemisphere } from '../../../geo/notation/hemispheres.js'
import { quote } from '../../../errors/quote.js'
import type { FileRow } from '../../formats/file-contents.js'
import { valueText } from './cells.js'
import { headerKey, headerWords, rankHeader } from './headers.js'
import type { ColumnSample } from './position-columns.js'

/** Where the rest of a coordinate stands, when its own column holds only a number of degrees. */
export type AngleParts = {
  /** The columns of its minutes and seconds. */
  fractions: string[]
  hemisphereColumn?: string
  /** From a heading such as "Longitude (W)". */
  hemisphere?: string
  letterO?: 'E' | 'W'
}

const UNSIGNED = /^\d+([.,]\d+)?$/
const fractionWords = [/^(m|mins?|minut(e[ns]?|os|i))$/, /^(s|secs?|se[ckg][ou]nd(e[ns]?|o?s|i))$/]
const letters = { latitude: /^[NS]$/, longitude: /^[EWO]$/ }
const HEMISPHERE_HEADING = /^(ns|[eow]{2})$|hemi|lat|lon|lng|breite|lange/
const LETTER_O = /(?<!\p{L})O(?!\p{L})/u

const toLetter = (text: string) => readHemisphere(text) ?? text.toUpperCase()

/** The columns of minutes and seconds that directly follow one of whole degrees. */
export function fractionsAfter(columns: ColumnSample[], at: number): string[] {
  const isCalled = (offset: number, pattern: RegExp) =>
    headerWords(columns[at + offset]?.name ?? '').some(word => pattern.test(word))
  const holdsNumbers = (offset: number) =>
    columns[at + offset].texts.every(text => UNSIGNED.test(text))
  const isWhole = columns[at].texts.every(text => /^[-−]?\d{1,3}$/.test(text))
  // Beside "max", "min" is a minimum.
  if (!isWhole || !isCalled(1, fractionWords[0]) || !holdsNumbers(1) || isCalled(2, /^max/))
    return []
  const count = isCalled(2, fractionWords[1]) && holdsNumbers(2) ? 2 : 1
  return columns.slice(at + 1, at + 1 + count).map(({ name }) => name)
}

export function findAngleParts(
  columns: ColumnSample[],
  column: string,
  role: 'latitude' | 'longitude',
): AngleParts | undefined {
  const at = columns.findIndex(({ name }) => name === column)
  const fractions = fractionsAfter(columns, at)
  const holding = (pattern: RegExp) =>
    columns.filter(
      ({ texts }) => texts.length > 0 && texts.every(text => pattern.test(toLetter(text))),
    )
  // A lone column of E and W may say which way a grave faces, so it needs a heading that tells.
  const isOneOfTwo = Object.values(letters).every(pattern => holding(pattern).length === 1)
  const next = columns[at + fractions.length + 1]
  const beside = holding(letters[role]).find(
    other => HEMISPHERE_HEADING.test(headerKey(other.name)) || (isOneOfTwo && other === next),
  )
  const hemisphereColumn = beside?.name
  // Minus signs below such a heading show that its writer used signs after all.
  const isUnsigned = columns[at].texts.every(text => UNSIGNED.test(text))
  const hemisphere = isUnsigned ? negativeHemisphereOf(column, columns, role) : undefined
  const texts = [...columns[at].texts, ...(beside?.texts.map(toLetter) ?? [])]
  const letterO = texts.some(text => LETTER_O.test(text))
    ? meaningOfO(column, hemisphereColumn)
    : undefined
  if (fractions.length === 0 && !hemisphereColumn && !hemisphere && !letterO) return undefined
  return { fractions, hemisphereColumn, hemisphere, letterO }
}

/** The hemispheres that a heading names, as in "Long_W" or "westliche Länge". */
export const hemispheresIn = (heading: string): string[] =>
  headerWords(heading).flatMap(
    word =>
      (word === 'o' ? meaningOfO(heading) : readHemisphere(word.replace(/(ern|liche?)$/, ''))) ??
      [],
  )

function negativeHemisphereOf(column: string, columns: ColumnSample[], role: keyof typeof letters) {
  const [negative, positive, otherRole] =
    role === 'latitude' ? (['S', 'N', 'longitude'] as const) : (['W', 'E', 'latitude'] as const)
  const isNamed = (letter: string, axis: typeof role) =>
    columns.some(
      ({ name }) => rankHeader(name, axis) !== undefined && hemispheresIn(name).join() === letter,
    )
  // Beside "north_lat", "south_lat" is the side of a box. Beside "lon_s", "lat_s" is a start.
  const meansOtherwise = isNamed(positive, role) || isNamed(negative, otherRole)
  return hemispheresIn(column).join() === negative && !meansOtherwise ? negative : undefined
}

/** "O/W" and "E/O" say what O is. Otherwise it is Ost, oeste or ovest, by the heading's language. */
function meaningOfO(heading: string, hemisphereHeading = ''): AngleParts['letterO'] {
  const both = headerWords(`${heading} ${hemisphereHeading}`).join(' ')
  if (/\b(o ?w|w ?o)\b/.test(both)) return 'E'
  if (/\b(o ?e|e ?o)\b/.test(both)) return 'W'
  if (/lae?nge/.test(headerKey(heading))) return 'E'
  return headerWords(heading).some(word => /^longitud(ine)?$/.test(word)) ? 'W' : undefined
}

export function describeAngleParts(column: string, parts: AngleParts): string {
  const others = [...parts.fractions, ...(parts.hemisphereColumn ? [parts.hemisphereColumn] : [])]
  const sentences = [
    others.length > 0
      ? `${quote(column)} was read together with ${others.map(quote).join(', ')}.`
      : parts.hemisphere &&
        `${quote(column)} was read as degrees ${parts.hemisphere}, as its heading says.`,
    parts.letterO && `In ${quote(column)}, O was read as ${parts.letterO}.`,
  ]
  return sentences.filter(Boolean).join(' ')
}

/** The whole coordinate, as someone would have written it in one cell. */
export function joinAngle(cell: string, parts: AngleParts, { values }: FileRow): string {
  const settleO = (text: string) => text.replace(LETTER_O, parts.letterO ?? 'O')
  const degrees = settleO(cell)
  const [minutes, seconds] = parts.fractions.map(column => valueText(values.get(column)))
  const angle =
    minutes || seconds ? `${degrees}°${minutes || 0}′${seconds ? `${seconds}″` : ''}` : degrees
  const given = parts.hemisphereColumn && valueText(values.get(parts.hemisphereColumn))
  const letter = settleO(toLetter(given || parts.hemisphere || ''))
  const isSaidAlready = /^[SW]$/.test(letter) && /^[-−]/.test(degrees)
  return isSaidAlready ? angle : `${angle} ${letter}`.trim()
}
