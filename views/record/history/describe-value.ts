import { describePeriod } from '../../../chrono/index.js'
import { languageName } from '../../../common/languages.js'
import type { FieldMeta, ValueKind } from '../../../common/record-types.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import { readStoredPoint } from '../../../geo/position.js'
import { positionsOf, type Shape } from '../../../geo/shape/shape.js'
import { toRows } from '../attributes/table.js'

type Described = Pick<FieldMeta, 'kind' | 'options'>
type Titled = { id: string; title: string | null }
type Name = {
  name: string
  language?: string
  transliteration?: string
  when?: string
  whenWording?: string
}

const joined = (...parts: (string | null | undefined)[]) => parts.filter(Boolean).join(', ')

/** An option that has since been removed is shown as it is stored. */
const chosen = (values: unknown, { options }: Described) =>
  [values]
    .flat()
    .map(String)
    .map(value => options?.find(option => String(option.value) === value)?.label ?? value)

const describers: { [Kind in ValueKind]?: (value: never, field: Described) => string[] } = {
  point: (text: string) => [formatReadable(readStoredPoint(text))],
  geometry: (shape: Shape) => [`${shape.type}, ${positionsOf(shape).length} vertices`],
  period: (edtf: string) => [describePeriod(edtf)],
  select: chosen,
  multiselect: chosen,
  checkbox: (isChecked: boolean) => [isChecked ? 'Yes' : 'No'],
  timestamp: (time: string) => [
    new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' }),
  ],
  calendarDay: (day: string) => [
    new Date(day).toLocaleDateString(undefined, { dateStyle: 'medium', timeZone: 'UTC' }),
  ],
  json: (value: unknown) => [JSON.stringify(value, null, 2)],
  relationship: (items: Titled | Titled[]) => [items].flat().map(({ id, title }) => title || id),
  names: (names: Name[]) =>
    names.map(({ name, transliteration, language, when, whenWording }) =>
      joined(
        name,
        transliteration,
        language && languageName(language),
        whenWording ?? (when && describePeriod(when)),
      ),
    ),
  citations: (citations: { source: Titled | null; locator?: string }[]) =>
    citations.map(({ source, locator }) => joined(source?.title, locator)),
  images: (images: { caption?: string; credit?: string }[]) =>
    images.map(({ caption, credit }, index) => joined(caption ?? `Image ${index + 1}`, credit)),
  questions: (questions: { key: string; label: string; type: string }[]) =>
    questions.map(({ key, label, type }) => `${label} (${key}): ${type}`),
  attributes: (attributes: Record<string, unknown>) =>
    toRows(attributes).map(({ key, text }) => `${key}: ${text}`),
}

/** A value as GraphQL or a revision gives it, in lines for a person to read. */
export function describeValue(field: Described, value: unknown): string[] {
  if (value === null || value === undefined || value === '') return []
  const plainly = (one: unknown) => (typeof one === 'object' ? JSON.stringify(one) : String(one))
  return describers[field.kind]?.(value as never, field) ?? [value].flat().map(plainly)
}
