import { InputError } from '../../../errors/input-error.js'
import { AXIS_NAMES } from '../../../geo/notation/angle.js'
import { parsePoint } from '../../../geo/notation/index.js'
import type { LatLon } from '../../../geo/position.js'
import { joinAngle, type AngleParts } from '../columns/angle-parts.js'
import { valueText } from '../columns/cells.js'
import { putsLongitudeFirst, readCoordinate } from '../columns/coordinates.js'
import type { PositionColumns } from '../columns/position-columns.js'
import type { FileRow } from '../../formats/file-contents.js'
import { toLatLon, type Frame } from './geometry.js'
import type { RowCheck } from './problem.js'

export const columnsOf = (way: PositionColumns): string[] =>
  way.point === undefined ? [way.latitude, way.longitude] : [way.point]

/** The position in a row's coordinate columns: null when they are blank, undefined when refused. */
export function readPosition(
  check: RowCheck,
  way: PositionColumns,
  frame: Frame,
  angleParts?: Map<string, AngleParts>,
): LatLon | null | undefined {
  const columns = columnsOf(way)
  const texts = columns.map(column => valueText(check.row.values.get(column)))
  if (texts.every(text => text === '')) return null
  if (way.point !== undefined)
    return check.read(columns, () => readPair(check.row, way.point, frame))

  const isGrid = frame.projection?.isInDegrees === false
  const [north, east] = texts.map((text, at) =>
    check.read([columns[at]], () => {
      if (text === '')
        throw new InputError('This coordinate is missing, though the other is given.')
      const parts = angleParts?.get(columns[at])
      const { degrees, axis } = readCoordinate(
        parts ? joinAngle(text, parts, check.row) : text,
        isGrid,
      )
      if (axis && axis !== ((at === 0) === !frame.swap ? 'lat' : 'lon')) {
        throw new InputError(
          `Its letter makes this a ${AXIS_NAMES[axis]}. If the whole columns are reversed, swap them (--swap).`,
        )
      }
      return degrees
    }),
  )
  if (north === undefined || east === undefined) return undefined
  return check.read(columns, () => toLatLon([east, north], frame))
}

const BARE_PAIR = /^[([]?\s*(-?\d+(?:\.\d+)?)(?:\s*[,;]\s*|\s+)(-?\d+(?:\.\d+)?)\s*[)\]]?$/
const COMMA_PAIR = /^(-?\d+,\d+)(?:\s*;\s*|,?\s+)(-?\d+,\d+)$/

function readPair({ values }: FileRow, column: string, frame: Frame): LatLon {
  const text = valueText(values.get(column))
  const numbers = (BARE_PAIR.exec(text) ?? COMMA_PAIR.exec(text))
    ?.slice(1)
    .map(part => +part.replace(',', '.'))
  const isGrid =
    frame.projection?.isInDegrees === false || numbers?.some(number => Math.abs(number) > 360)
  const isEastFirst = isGrid || putsLongitudeFirst(column)
  if (numbers && (isEastFirst || frame.swap))
    return toLatLon(isEastFirst ? numbers : numbers.reverse(), frame)
  // Any other notation says by itself which number is which.
  const { lat, lon } = parsePoint(text)
  const projection = frame.projection?.isInDegrees ? frame.projection : undefined
  return toLatLon([lon, lat], { projection, swap: frame.swap && !/[a-z]/i.test(text) })
}
