import { controller as textController } from '@keystone-6/core/fields/types/text/views'
import { readMercatorPair } from '../../geo/notation/web-mercator.js'
import { type Box, type LatLon, writeStoredPoint } from '../../geo/position.js'
import { readPointText } from '../map/point-text.js'

/** A text field's form value and controller in core 6 and 7, whose types differ from core 8's. */
type Inner = { kind: 'null'; prev: string } | { kind: 'value'; value: string }
export type TextValue = { inner: Inner; initial?: Inner }
export type TextController = {
  path: string
  label: string
  description: string | null
  isNullable: boolean
  validation: { isRequired: boolean }
  serialize(value: TextValue): Record<string, string | null>
  validate(value: TextValue): boolean
}

export type Reading = { point: LatLon | null; error?: string; isInMeters?: boolean }

export const textOf = (inner: Inner | undefined): string | undefined =>
  inner?.kind === 'null' ? '' : inner?.value

export const isUntouched = ({ inner, initial }: TextValue): boolean =>
  textOf(inner) === textOf(initial)

export function withText(value: TextValue, text: string, isNullable: boolean): TextValue {
  const inner: Inner =
    text === '' && isNullable ? { kind: 'null', prev: '' } : { kind: 'value', value: text }
  return { ...value, inner }
}

/** Reads text from the database, where an older map field may have left Web Mercator metres. */
export function readSavedText(text: string, extent?: Box): Reading {
  const point = readMercatorPair(text)
  return point ? { point, isInMeters: true } : readPointText(text, extent)
}

/** The text field's own controller, with its filters, but saving only positions as `"lat;lon"`. */
export function makeController(config: unknown, extent?: Box): TextController {
  const text = textController(config as never) as unknown as TextController
  const read = (value: TextValue): Reading => readPointText(textOf(value.inner)!, extent)

  function tidy(value: TextValue): TextValue {
    if (isUntouched(value)) return { ...value, inner: value.initial! }
    const { point, error } = read(value)
    return error ? value : withText(value, point ? writeStoredPoint(point) : '', text.isNullable)
  }

  return {
    ...text,
    serialize: value => text.serialize(tidy(value)),
    validate: value => isUntouched(value) || (!read(value).error && text.validate(tidy(value))),
  }
}
