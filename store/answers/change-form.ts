import type { KeystoneContext } from '@keystone-6/core/types'
import { writeAttributes } from '../../fields/record/values.js'
import { describeChange, planChange, type QuestionChange } from '../../forms/change.js'
import { answerTo } from '../../forms/question.js'
import { answersOf, formFieldsOf, teamKeysOf, writeTeamKeys } from '../../records/answers.js'
import type { Row } from '../../records/record-type.js'
import { inBatch } from '../batch.js'
import type { Change } from '../change.js'
import { writeTransaction } from '../write-transaction.js'
import { answeredRecords, formTypeOf, readForm } from './forms.js'

export type Misfit = { list: string; id: string; title: string; value: unknown; reason: string }

export type FormChangeReport = {
  /** Of the batch. Null for a preview. */
  id: string | null
  /** The records whose attributes change. */
  count: number
  misfitCount: number
  misfits: Misfit[]
}

const MISFITS_LISTED = 100

/** Changes a question and the answers to it, as one batch. What will not convert is kept. */
export async function changeQuestion(
  context: KeystoneContext,
  formId: string,
  change: QuestionChange,
  isDryRun: boolean,
): Promise<FormChangeReport> {
  const report: FormChangeReport = { id: null, count: 0, misfitCount: 0, misfits: [] }

  async function prepare(reader: KeystoneContext) {
    const form = await readForm(reader, formId)
    const plan = planChange(form.questions, change)
    /** A key that is the team's stays so under its new name. */
    const changed = (type: Change['type'], before: Row, after: Row): Change => {
      const keys = teamKeysOf(type, before)
      if (keys.includes(change.key)) {
        after[formFieldsOf(type).teamKeys!.column] = writeTeamKeys([...keys, plan.question.key])
      }
      return { type, before, after }
    }

    async function* recordChanges(): AsyncGenerator<Change[]> {
      for await (const { type, rows } of answeredRecords(reader, formId)) {
        const changes = rows.flatMap(row => {
          const before = answersOf(row)
          const { answers, problem } = plan.apply(before)
          if (problem && report.misfitCount++ < MISFITS_LISTED) {
            const [id, title, value] = [
              String(row.id),
              String(row.title),
              answerTo(change.key, before),
            ]
            report.misfits.push({ list: type.name, id, title, value, reason: problem })
          }
          const attributes = writeAttributes(answers)
          return attributes === writeAttributes(before) ? [] : changed(type, row, { attributes })
        })
        report.count += changes.length
        yield changes
      }
    }
    const questions = JSON.stringify(plan.questions)
    return { formChange: changed(formTypeOf(reader), form.row, { questions }), recordChanges }
  }

  if (isDryRun) {
    const pages = (await prepare(context)).recordChanges()
    while (!(await pages.next()).done);
    return report
  }
  report.id = await writeTransaction(context, async transaction => {
    const { formChange, recordChanges } = await prepare(transaction)
    const title = `${formChange.before!.title}: ${describeChange(change)}`
    return inBatch(transaction, { kind: 'form', title }, async ({ write }) => {
      await write([formChange])
      for await (const changes of recordChanges()) await write(changes, { keepsAnswers: true })
    })
  })
  return report
}
