import type { KeystoneContext } from '@keystone-6/core/types'
import { releaseName } from '../../common/release-names.js'
import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import { readList } from '../../fields/record/values.js'
import type { Question } from '../../forms/question.js'
import { listsOf } from '../../keystone/internals.js'
import { formFieldsOf, teamKeysOf } from '../../records/answers.js'
import { recordTypes, trackedType } from '../../records/describe.js'
import type { RecordType, Row, TrackedType } from '../../records/record-type.js'
import { readRow } from '../read-rows.js'
import { rowPages } from '../row-pages.js'

export type StoredForm = {
  row: Row
  questions: Question[]
  /** Of every question that is or was the team's, and has not been released. */
  teamKeys: string[]
}

export const formTypeOf = (context: KeystoneContext): TrackedType =>
  trackedType(context, releaseName('Form', listsOf(context)))!

export const hasForms = async (context: KeystoneContext): Promise<boolean> =>
  (await context.prisma[formTypeOf(context).listKey].count()) > 0

/** Whoever may see it. */
export async function readForm(context: KeystoneContext, id: string): Promise<StoredForm> {
  const type = formTypeOf(context)
  const row = await readRow(context, type, id)
  if (!row) throw new InputError(`There is no form ${quote(id)}.`)
  return { row, questions: readList(row.questions), teamKeys: teamKeysOf(type, row) }
}

/** The stored rows of every kind of record that have this form and some attribute. */
export async function* answeredRecords(
  context: KeystoneContext,
  formId: unknown,
): AsyncGenerator<{ type: RecordType; rows: Row[] }> {
  for (const type of recordTypes(context)) {
    const where = { [formFieldsOf(type).form!.column]: formId, attributes: { not: null } }
    for await (const rows of rowPages(context, type, where)) yield { type, rows }
  }
}

/** Whether some form asks for a date or a period under this key. */
export async function periodKeys(context: KeystoneContext): Promise<Set<string>> {
  const forms: Row[] = await context.prisma[formTypeOf(context).listKey].findMany({
    where: { OR: periodTypes.map(type => ({ questions: { contains: `"type":"${type}"` } })) },
    select: { questions: true },
  })
  const questions = forms.flatMap(form => readList<Question>(form.questions))
  return new Set(questions.filter(({ type }) => periodTypes.includes(type)).map(({ key }) => key))
}

const periodTypes = ['date', 'period']
