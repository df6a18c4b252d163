// Marking and releasing team answers. Neither is an edit of a record's content, so they write
// versions and revisions but run no hooks, and a release is the one write that takes a key away.
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import {
  answersOf,
  formFieldsOf,
  formIdOf,
  teamKeysOf,
  writeTeamKeys,
} from '../../records/answers.js'
import { recordTypes, trackedType } from '../../records/describe.js'
import type { RecordType, Row, TrackedType } from '../../records/record-type.js'
import { applyChanges } from '../apply-changes.js'
import { inBatch } from '../batch.js'
import type { Change } from '../change.js'
import { readChanges, type Revision } from '../history/revision-row.js'
import { rowPages } from '../row-pages.js'
import { forbiddenAmong } from '../write-access.js'
import { writeTransaction } from '../write-transaction.js'
import { answeredRecords, formTypeOf, readForm } from './forms.js'

const withKeys = (type: TrackedType, before: Row, keys: string[]): Change => ({
  type,
  before,
  after: { [formFieldsOf(type).teamKeys!.column]: writeTeamKeys(keys) },
})

/** Marks the answers that a form's records already have under keys which have become the team's. */
export async function markTeamAnswers(
  transaction: KeystoneContext,
  formId: unknown,
  keys: string[],
) {
  if (keys.length === 0) return
  for await (const { type, rows } of answeredRecords(transaction, formId)) {
    const changes = rows.flatMap(row => {
      const [answers, marked] = [answersOf(row), teamKeysOf(type, row)]
      const added = keys.filter(key => Object.hasOwn(answers, key) && !marked.includes(key))
      return added.length > 0 ? withKeys(type, row, [...marked, ...added]) : []
    })
    await applyChanges(transaction, changes)
  }
}

/** Nobody edited the record in such a revision. */
export function onlyMarksTeamAnswers(context: KeystoneContext, revision: Revision): boolean {
  const type = trackedType(context, revision.listKey)
  const [column, ...others] = Object.keys(readChanges(revision))
  const isMark = type?.isRecord && column === formFieldsOf(type).teamKeys!.column
  return Boolean(isMark) && others.length === 0 && revision.action === 'update'
}

/** All the records of a form, or those of one list that match a condition in Prisma's terms. */
export type Released = { formId: string } | { type: RecordType; where: object }

/** Lets the public see the answers under a key, as one batch. */
export function releaseAnswers(
  context: KeystoneContext,
  key: string,
  released: Released,
  isDryRun: boolean,
): Promise<{ id: string | null; count: number }> {
  let count = 0
  const without = (type: TrackedType, row: Row) =>
    withKeys(
      type,
      row,
      teamKeysOf(type, row).filter(other => other !== key),
    )

  async function* changes(reader: KeystoneContext): AsyncGenerator<Change[]> {
    if ('formId' in released) {
      const { row, questions } = await readForm(reader, released.formId)
      if (questions.some(one => one.key === key && one.visibility === 'team')) {
        throw new InputError(
          `${quote(key)} is still a team question. Change its visibility, then release its answers.`,
        )
      }
      yield [without(formTypeOf(reader), row)]
    }
    for (const type of 'formId' in released ? recordTypes(reader) : [released.type]) {
      const { form, teamKeys } = formFieldsOf(type)
      const chosen = 'formId' in released ? { [form!.column]: released.formId } : released.where
      const where = { AND: [chosen, { [teamKeys!.column]: { not: null } }] }
      for await (const page of rowPages(reader, type, where)) {
        const rows = page.filter(row => teamKeysOf(type, row).includes(key))
        if (!('formId' in released)) await refuseWhileAsked(reader, type, rows, key)
        count += rows.length
        yield rows.map(row => without(type, row))
      }
    }
  }

  async function run(reader: KeystoneContext, importId?: string) {
    for await (const page of changes(reader)) {
      const [forbidden] = await forbiddenAmong(reader, page)
      if (forbidden) throw new InputError(`You may not change "${forbidden.before!.title}".`)
      if (importId) await applyChanges(reader, page, { importId })
    }
  }

  if (isDryRun) return run(context).then(() => ({ id: null, count }))
  return writeTransaction(context, async transaction => {
    const batch = { kind: 'release', title: `Released the answers to ${key}` } as const
    const id = await inBatch(transaction, batch, ({ id }) => run(transaction, id))
    await transaction.prisma.Import.update({ where: { id }, data: { updated: count } })
    return { id, count }
  })
}

/** The record's next save would mark the answer again. */
async function refuseWhileAsked(
  context: KeystoneContext,
  type: RecordType,
  rows: Row[],
  key: string,
) {
  for (const formId of new Set(rows.flatMap(row => formIdOf(type, row) ?? []))) {
    const { row, teamKeys } = await readForm(context, formId)
    if (teamKeys.includes(key)) {
      throw new InputError(
        `The form "${row.title}" keeps ${quote(key)} for the team. Release it for that form.`,
      )
    }
  }
}
