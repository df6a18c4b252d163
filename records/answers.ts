import { yieldingName } from '../common/release-names.js'
import { readList } from '../fields/record/values.js'
import type { Answers } from '../forms/question.js'
import { fieldOfKind, type RecordField, type Row, type TrackedType } from './record-type.js'

type FormFields = { form?: RecordField; teamKeys?: RecordField }

const known = new WeakMap<TrackedType, FormFields>()

/** The release's `form` and `teamKeys` on a list, under whatever names the project left them. */
export function formFieldsOf(type: TrackedType): FormFields {
  if (!known.has(type)) {
    const isForm = ({ key, isStandard }: RecordField) =>
      isStandard && (key === 'form' || key === yieldingName('form'))
    known.set(type, { form: type.fields.find(isForm), teamKeys: fieldOfKind(type, 'teamKeys') })
  }
  return known.get(type)!
}

export const answersOf = (row: Row | undefined): Answers =>
  typeof row?.attributes === 'string' ? JSON.parse(row.attributes) : {}

export function formIdOf(type: TrackedType, row: Row | undefined): string | undefined {
  const { form } = formFieldsOf(type)
  return (form && (row?.[form.column] as string | null)) ?? undefined
}

/** The keys whose answers only the team may see, of a record or of a form. */
export function teamKeysOf(type: TrackedType, row: Row | undefined): string[] {
  const { teamKeys } = formFieldsOf(type)
  return teamKeys ? readList(row?.[teamKeys.column]) : []
}

export function writeTeamKeys(keys: string[]): string | null {
  return keys.length > 0 ? JSON.stringify([...new Set(keys)].sort()) : null
}

/** A record's attributes without the team's. */
export function publicAnswersOf(type: TrackedType, row: Row): Answers {
  const answers = answersOf(row)
  for (const key of teamKeysOf(type, row)) delete answers[key]
  return answers
}

/** Everyone searches one column, so the team's answers stay out of it. */
export function searchedAnswers(type: TrackedType, row: Row): string[] {
  if (!formIdOf(type, row)) return []
  const attributes = fieldOfKind(type, 'attributes')
  if (!attributes?.isReadable || attributes.isGuarded) return []
  return Object.values(publicAnswersOf(type, row))
    .flat()
    .filter(value => typeof value === 'string')
}
