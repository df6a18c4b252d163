import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { formFieldsOf } from '../../records/answers.js'
import type { Row } from '../../records/record-type.js'
import { deletedWith } from '../parents.js'
import { existingIds, readRow } from '../read-rows.js'
import { findTwin } from '../twins.js'
import { writeChange } from '../write.js'
import { mendReferences, reattachReferences, regainReferences } from './references.js'
import type { Revision } from './revision-row.js'
import { latestRevision, stateAt, typeOfRevision } from './states.js'

/**
 * Brings a record back to how a revision left it, as a new revision. It keeps the status that it
 * last had, so that going back neither takes it off the public map nor puts it there again.
 */
export async function restoreRevision(
  transaction: KeystoneContext,
  revision: Revision,
): Promise<Revision> {
  const { recordId: id } = revision
  const type = typeOfRevision(transaction, revision)
  const before = await readRow(transaction, type, id)
  const last = (await latestRevision(transaction, id))!
  const state = await stateAt(transaction, revision)
  const after: Row = Object.fromEntries(
    type.fields.map(({ column }) => [column, state[column] ?? null]),
  )
  const current = before ?? (await stateAt(transaction, last))
  if (type.isRecord) after.status = current.status
  const { teamKeys } = formFieldsOf(type)
  if (teamKeys) after[teamKeys.column] = current[teamKeys.column] ?? null
  if (!before) {
    Object.assign(after, await origin(transaction, state), { id, version: last.version + 1 })
    await regainReferences(transaction, type, after, revision)
  }
  await mendReferences(transaction, type, after, deletion => restoreRevision(transaction, deletion))
  const twin = await findTwin(transaction, type, { ...after, id })
  if (twin) {
    throw new InputError(
      `"${twin.title}" now has the id "${after.externalId}" in this dataset. Change or delete it, then restore.`,
    )
  }

  const verb = `restore this ${type.labels.one.toLowerCase()}`
  await writeChange(transaction, { type, before, after }, verb, {
    action: 'restore',
    keepsAnswers: true,
  })
  const restored = await transaction.prisma.Revision.findFirst({
    where: { recordId: id, id: { gt: last.id }, action: 'restore' },
  })
  if (!before) await reattachReferences(transaction, last)
  for (const deletion of before ? [] : await deletedWith(transaction, type, last)) {
    await restoreRevision(transaction, deletion)
  }
  return restored
}

async function origin(transaction: KeystoneContext, { createdAt, createdById }: Row): Promise<Row> {
  const [author = null] = await existingIds(transaction, 'User', createdById ? [createdById] : [])
  return { createdAt, createdById: author }
}
