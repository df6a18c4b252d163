import { describePeriod } from '../../../chrono/index.js'
import { languageName } from '../../../common/languages.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import { readStoredPoint } from '../../../geo/position.js'
import { positionsOf, type Shape } from '../../../geo/shape/shape.js'
import { toRows } from '../attributes/table.js'

type Titled = { title: string }
type Name = { name: string; language?: string; transliteration?: string; when?: string }

const joined = (...parts: (string | undefined)[]) => parts.filter(Boolean).join(', ')
const shape = (value: Shape) => [`${value.type}, ${positionsOf(value).length} vertices`]
const titled = ({ title }: Titled) => [title]
const choice = (value: string) => [value.replaceAll('_', ' ')]

const describers: Record<string, (value: never) => string[]> = {
  location: (text: string) => [formatReadable(readStoredPoint(text))],
  footprint: shape,
  path: shape,
  boundary: shape,
  when: (edtf: string) => [describePeriod(edtf)],
  certainty: choice,
  dataset: titled,
  from: titled,
  to: titled,
  names: (names: Name[]) =>
    names.map(({ name, transliteration, language, when }) =>
      joined(
        name,
        transliteration,
        language && languageName(language),
        when && describePeriod(when),
      ),
    ),
  citations: (citations: { source: Titled; locator?: string }[]) =>
    citations.map(({ source, locator }) => joined(source.title, locator)),
  images: (images: { caption?: string; credit?: string }[]) =>
    images.map(({ caption, credit }, index) => joined(caption ?? `Image ${index + 1}`, credit)),
  attributes: (attributes: Record<string, unknown>) =>
    toRows(attributes).map(({ key, text }) => `${key}: ${text}`),
}

/** A field's value from a revision, as lines for a person to read. */
export function describeValue(field: string, value: unknown): string[] {
  if (value === null) return []
  return describers[field]?.(value as never) ?? [value].flat().map(String)
}

export const isMapped = (field: string) => field === 'location' || describers[field] === shape
