import { parsePoint } from '../../../geo/notation/index.js'
import { fractionsAfter, hemispheresIn } from './angle-parts.js'
import { attempt, shareOf } from './cells.js'
import { PLAIN_NUMBER, readCoordinate, WKT } from './coordinates.js'
import { headerWords, isWholeHeading, rankHeader } from './headers.js'

/** A column's name and the filled cells of its first rows. */
export type ColumnSample = { name: string; texts: string[] }

/** A way in which a table gives positions: two columns, or one that holds both numbers. */
export type PositionColumns = (
  | { latitude: string; longitude: string; point?: undefined }
  | { point: string; latitude?: undefined; longitude?: undefined }
) & {
  isGrid?: boolean
  /** Neither heading nor value says which number is which. */
  isOrderAssumed?: boolean
}

type AxisColumn = { name: string; at: number; rank: number; isGrid: boolean }
type Ranked = PositionColumns & { rank: number }

const RANK_OF_HEMISPHERES = 50
const RANK_OF_VALUES_ALONE = 200
const MOST = 0.6

/** Every way in which the columns give a position, best first. */
export function findPositionColumns(
  allColumns: ColumnSample[],
  expectsGrid: boolean,
): PositionColumns[] {
  const columns = allColumns.filter(column => !holdsLengths(column))
  const latitudes = axisColumns(columns, 'latitude')
  const longitudes = axisColumns(columns, 'longitude')
  const found: Ranked[] = []
  for (const latitude of latitudes) {
    const distance = (other: AxisColumn) =>
      Math.abs(other.at - latitude.at) +
      (other.isGrid === latitude.isGrid ? 0 : 100) +
      Math.abs(other.rank - latitude.rank) / 4
    const [longitude] = longitudes
      .filter(({ name }) => name !== latitude.name)
      .sort((a, b) => distance(a) - distance(b))
    if (!longitude) continue
    longitudes.splice(longitudes.indexOf(longitude), 1)
    const isGrid = latitude.isGrid && longitude.isGrid
    found.push({ latitude: latitude.name, longitude: longitude.name, isGrid, rank: latitude.rank })
  }
  const paired = new Set(found.flatMap(({ latitude, longitude }) => [latitude, longitude]))
  found.push(...columns.filter(({ name }) => !paired.has(name)).flatMap(asPointColumn))
  if (found.length === 0) found.push(...compassPair(columns))
  if (found.length === 0) found.push(...unlabelledPair(columns))

  const isEmpty = ({ latitude, point }: Ranked) =>
    columns.find(({ name }) => name === (latitude ?? point))!.texts.length === 0
  const order = (way: Ranked) =>
    way.rank + (Boolean(way.isGrid) === expectsGrid ? 0 : 1000) + (isEmpty(way) ? 2000 : 0)
  return found.sort((a, b) => order(a) - order(b))
}

/** "Länge (cm)" is the length of a find, and small numbers under "X (m)" are a trench's own grid. */
function holdsLengths({ name, texts }: ColumnSample): boolean {
  if (/([([]| in )[cm]m\W*$/.test(name)) return true
  const isSmall = (text: string) => /^-?[0-3]?\d?\d([.,]\d+)?$/.test(text)
  return /([([]| in )(k?m|ft|met(er|re)s?)\W*$/i.test(name) && shareOf(texts, isSmall) > MOST
}

function axisColumns(columns: ColumnSample[], role: 'latitude' | 'longitude'): AxisColumn[] {
  const axis = role === 'latitude' ? 'lat' : 'lon'
  const fractions = new Set(columns.flatMap((_, at) => fractionsAfter(columns, at)))
  const candidates = columns.flatMap(({ name, texts }, at) => {
    if (fractions.has(name)) return []
    const read = texts.map(text => attempt(() => readCoordinate(text)))
    let rank = rankHeader(name, role)
    const isNamed = rank !== undefined && isWholeHeading(rank)
    // A hemisphere letter says more than a vague heading, and is less often wrong than a sign.
    if (!isNamed && shareOf(read, angle => angle?.axis === axis) > MOST) {
      if (rank !== undefined || texts.some(text => /\d[.,°\s:]+\d/.test(text)))
        rank = RANK_OF_HEMISPHERES
    }
    if (rank === undefined || (!isNamed && shareOf(read, Boolean) < MOST)) return []
    const isGrid = shareOf(read, angle => Math.abs(angle?.degrees ?? 0) > 360) > MOST
    return [{ name, at, rank, isGrid }]
  })
  // Degrees whose minutes stand somewhere other than beside them would lose those minutes.
  const isSplit = candidates.some(({ name }) =>
    /^min(ute[ns]?)?$/.test(headerWords(name).at(-1) ?? ''),
  )
  return candidates
    .filter(({ name, rank }) => isWholeHeading(rank) || !(isSplit || /min|max|error/i.test(name)))
    .sort((a, b) => a.rank - b.rank)
}

function asPointColumn({ name, texts }: ColumnSample): Ranked[] {
  const rank = rankHeader(name, 'point')
  if (texts.some(text => WKT.test(text))) return []
  // "41,89" is one number far more often than a pair.
  const pairs = texts.filter(text => !PLAIN_NUMBER.test(text))
  const share = (test: (text: string) => unknown) => pairs.filter(test).length / (texts.length || 1)
  const parses = (text: string) => attempt(() => parsePoint(text))
  if (rank !== undefined) {
    const isPair = (text: string) =>
      /^[^a-z]*\d[\s,;]+-?\d[^a-z]*$/i.test(text.slice(0, 80)) || parses(text)
    const isGrid = share(text => /^\W*\d{5}/.test(text)) > MOST
    return share(isPair) >= 0.5
      ? [{ point: name, rank: RANK_OF_HEMISPHERES + 1 + rank, isGrid }]
      : []
  }
  const isUnmistakable = (text: string) =>
    /°|\d\.\d{2}.*\d\.\d{2}|^\d\d?[C-X] ?[A-Z\d]/.test(text) && parses(text)
  return share(isUnmistakable) > MOST ? [{ point: name, rank: RANK_OF_VALUES_ALONE }] : []
}

/** Headings such as "N" and "E" say too little alone, so the values must look the part too. */
function compassPair(columns: ColumnSample[]): Ranked[] {
  const [latitudes, longitudes] = [/^[NS]$/, /^[EW]$/].map(letters =>
    columns.filter(
      ({ name, texts }) =>
        headerWords(name).length === 1 &&
        letters.test(hemispheresIn(name).join()) &&
        shareOf(texts, text => /\d[.,°]|\d{5}/.test(text) && attempt(() => readCoordinate(text))) >
          MOST,
    ),
  )
  if (latitudes.length !== 1 || longitudes.length !== 1) return []
  return [
    { latitude: latitudes[0].name, longitude: longitudes[0].name, rank: RANK_OF_VALUES_ALONE },
  ]
}

/** Two neighbouring columns of fine decimals within ±180 are coordinates, whatever they are called. */
function unlabelledPair(columns: ColumnSample[]): Ranked[] {
  const isDegrees = ({ name, texts }: ColumnSample) =>
    shareOf(texts, text =>
      (/^Column \d+$/.test(name) ? /^-?1?\d?\d[.,]\d+$/ : /^-?1?\d?\d[.,]\d{4,}$/).test(text),
    ) > MOST
  const at = columns.findIndex(
    (column, at) => at > 0 && isDegrees(columns[at - 1]) && isDegrees(column),
  )
  if (at < 0) return []
  const [first, second] = columns.slice(at - 1)
  const isLongitudeFirst = first.texts.some(text => Math.abs(parseFloat(text)) > 90)
  const [latitude, longitude] = isLongitudeFirst
    ? [second.name, first.name]
    : [first.name, second.name]
  return [{ latitude, longitude, rank: RANK_OF_VALUES_ALONE, isOrderAssumed: !isLongitudeFirst }]
}
