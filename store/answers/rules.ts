// What forms ask of every write of a record, by mutation or in bulk.
import type { KeystoneContext } from '@keystone-6/core/types'
import { writeAttributes } from '../../fields/record/values.js'
import type { Answers } from '../../forms/question.js'
import { validateAnswers } from '../../forms/validate.js'
import {
  answersOf,
  formFieldsOf,
  formIdOf,
  teamKeysOf,
  writeTeamKeys,
} from '../../records/answers.js'
import { trackedType } from '../../records/describe.js'
import type { Row } from '../../records/record-type.js'
import type { Change } from '../change.js'
import type { Fault } from '../check-change.js'
import { readRow } from '../read-rows.js'
import { readForm, type StoredForm } from './forms.js'

/**
 * Returns the step that gives a new record its dataset's form, marks team answers, and checks and
 * types the new answers. It alters `after`. Forms are read once, so make one for each batch.
 *
 * @param keepsAnswers stores answers as they are given, whether or not they fit
 */
export function answerRules(context: KeystoneContext, keepsAnswers = false) {
  const formOf = once((id: string) => readForm(context, id))
  const defaultOf = once(async (datasetId: string) => {
    const type = trackedType(context, 'Dataset')!
    return formIdOf(type, await readRow(context, type, datasetId))
  })

  return async ({ type, before, after }: Change): Promise<Fault[]> => {
    if (!type.isRecord || !after) return []
    const { form: link, teamKeys } = formFieldsOf(type)
    if (!before && after[link!.column] === undefined && after.datasetId) {
      const formId = await defaultOf(String(after.datasetId))
      if (formId) after[link!.column] = formId
    }
    const latest = (column: string) => (after[column] === undefined ? before : after)
    const [formId, formerId] = [latest(link!.column), before].map(row => formIdOf(type, row))
    const kept = [...teamKeysOf(type, before), ...teamKeysOf(type, after)]
    if (!formId && !formerId && kept.length === 0) return []

    const forms: StoredForm[] = []
    for (const id of [formId, formerId]) if (id) forms.push(await formOf(id))
    const [given, earlier] = [answersOf(latest('attributes')), answersOf(before)]
    const asked = forms.flatMap(form => form.teamKeys).filter(key => Object.hasOwn(given, key))
    after[teamKeys!.column] = writeTeamKeys([...kept, ...asked, ...renamed(kept, earlier, given)])

    if (!formId || keepsAnswers) return []
    const { answers, faults } = validateAnswers(forms[0].questions, given, before && earlier)
    if (after.attributes !== undefined) after.attributes = writeAttributes(answers)
    return faults.map(({ message }) => ({ message }))
  }
}

/** The new keys to which an edit has moved a team answer. */
function renamed(teamKeys: string[], before: Answers, after: Answers): string[] {
  const gone = teamKeys.filter(key => Object.hasOwn(before, key) && !Object.hasOwn(after, key))
  const values = new Set(gone.map(key => JSON.stringify(before[key])))
  if (values.size === 0) return []
  return Object.keys(after).filter(
    key => !Object.hasOwn(before, key) && values.has(JSON.stringify(after[key])),
  )
}

function once<Result>(read: (id: string) => Result): (id: string) => Result {
  const results = new Map<string, Result>()
  return id => (results.has(id) ? results : results.set(id, read(id))).get(id)!
}

/** The same step for a mutation: what to add to its `resolvedData`, and the faults. */
export async function resolveAnswers(
  context: KeystoneContext,
  change: Change & { after: Row },
): Promise<{ data: Row; faults: Fault[] }> {
  const { form, teamKeys } = formFieldsOf(change.type)
  const after = { ...change.after }
  const faults = await answerRules(context)({ ...change, after })
  const data: Row = {}
  if (after[form!.column] !== change.after[form!.column]) {
    data[form!.key] = { connect: { id: after[form!.column] } }
  }
  for (const column of ['attributes', teamKeys!.column]) {
    if (after[column] !== undefined) data[column] = after[column]
  }
  return { data, faults }
}
