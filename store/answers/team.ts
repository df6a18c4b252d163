// A record lists the keys of its team answers in its own row, so hiding them needs no form, and
// outlasts any change to one. Rows leave the store through a field's output, a scope or
// `findReadable`, and each of those asks `visibleAttributes`.
import type { KeystoneContext } from '@keystone-6/core/types'
import type { Field } from '../../fields/record/json-field.js'
import { writeAttributes } from '../../fields/record/values.js'
import { isSudo } from '../../keystone/internals.js'
import { formFieldsOf, formIdOf, publicAnswersOf, teamKeysOf } from '../../records/answers.js'
import { trackedType } from '../../records/describe.js'
import type { Row, TrackedType } from '../../records/record-type.js'
import { isSignedIn } from '../access.js'

export const seesTeamAnswers = (context: KeystoneContext): boolean =>
  isSignedIn(context) || isSudo(context)

/** The column that `visibleAttributes` needs beside `attributes`, if it hides any from this caller. */
export function teamKeysColumn(context: KeystoneContext, listKey: string): string | undefined {
  const type = seesTeamAnswers(context) ? undefined : trackedType(context, listKey)
  return type?.isRecord ? formFieldsOf(type).teamKeys?.column : undefined
}

/** A row's `attributes` column as this caller may read it. */
export function visibleAttributes(context: KeystoneContext, listKey: string, row: Row): unknown {
  const column = teamKeysColumn(context, listKey)
  if (!column || row[column] === null) return row.attributes
  if (row[column] === undefined)
    throw new Error(`${listKey}.attributes was read without ${column}.`)
  return writeAttributes(publicAnswersOf(trackedType(context, listKey)!, row))
}

/** For an export, so that importing it again erases none. Having a form is enough, answered or not. */
export function withheldAnswers(context: KeystoneContext, type: TrackedType, row: Row): string[] {
  const mayHaveSome = formIdOf(type, row) || teamKeysOf(type, row).length > 0
  return mayHaveSome && !seesTeamAnswers(context) ? ['attributes'] : []
}

/** For a record's `attributes` field. */
export const hidingTeamAnswers =
  (make: Field): Field =>
  meta => {
    const field = make(meta)
    const { resolve } = field.output
    const output: typeof field.output = {
      ...field.output,
      resolve(source, args, context, info) {
        const value = visibleAttributes(context, meta.listKey, source.item)
        return resolve ? resolve({ ...source, value } as typeof source, args, context, info) : value
      },
    }
    return { ...field, output }
  }
