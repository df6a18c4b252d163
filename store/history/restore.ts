import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { withDerivedColumns } from '../derived-columns.js'
import { readList, type Citation } from '../../records/values.js'
import { refusedAmong } from '../write-access.js'
import { isContentColumn, type Revision, type Row } from './revision-row.js'
import { reattachRoutes } from './route-ends.js'
import { latestRevision, stateAt } from './states.js'
import { saveRevision } from './tracking.js'

/**
 * Brings a record back to how a revision left it, as a new revision. A live record keeps its
 * status, so that going back to an early draft does not take it off the public map.
 */
export async function restoreRevision(
  transaction: KeystoneContext,
  revision: Revision,
): Promise<Revision> {
  const { listKey, recordId: id } = revision
  const live = await liveRow(transaction, listKey, id)
  const state = await stateAt(transaction, revision)
  if (live?.status) state.status = live.status
  const last = (await latestRevision(transaction, id))!
  const content = Object.fromEntries(
    Object.entries(state).filter(([column]) => isContentColumn(column)),
  )
  const change = { listKey, before: live ?? undefined, after: content }
  if ((await refusedAmong(transaction, [change])).size > 0) {
    throw new InputError('The access rules do not let you restore this record.')
  }
  await mendReferences(transaction, content)
  await refuseTwin(transaction, listKey, id, content)

  const isRecord = content.status !== undefined
  const data = {
    ...withDerivedColumns(listKey, content),
    version: Number((live ?? last).version) + 1,
    ...(isRecord && { updatedAt: new Date() }),
  }
  const table = transaction.prisma[listKey]
  const after: Row = live
    ? await table.update({ where: { id }, data })
    : await table.create({ data: { ...data, ...(await origin(transaction, state)), id } })
  const restored = await saveRevision(
    transaction,
    { listKey, before: live ?? {}, after },
    'restore',
  )
  if (!live && listKey === 'Place') await reattachRoutes(transaction, last)
  return restored
}

async function origin(transaction: KeystoneContext, { createdAt, createdById }: Row): Promise<Row> {
  const authorRemains = createdById && (await liveRow(transaction, 'User', createdById))
  return { createdAt, createdById: authorRemains ? createdById : undefined }
}

/** A deleted dataset or source comes back with the record. A route's deleted end stays open. */
async function mendReferences(transaction: KeystoneContext, content: Row): Promise<void> {
  const isPresent = async (listKey: string, id: string) => {
    if (await liveRow(transaction, listKey, id)) return true
    const deletion = listKey === 'Place' ? null : await latestRevision(transaction, id)
    if (deletion) await restoreRevision(transaction, deletion)
    return deletion !== null
  }
  for (const { source } of readList<Citation>(content.citations)) await isPresent('Source', source)
  const references = { datasetId: 'Dataset', fromId: 'Place', toId: 'Place' }
  for (const [column, listKey] of Object.entries(references)) {
    const id = content[column]
    if (typeof id === 'string' && !(await isPresent(listKey, id))) content[column] = null
  }
}

async function refuseTwin(
  transaction: KeystoneContext,
  listKey: string,
  id: string,
  { title, datasetId, externalId }: Row,
): Promise<void> {
  const findOther = (where: Row): Promise<Row | null> =>
    transaction.prisma[listKey].findFirst({ where: { ...where, id: { not: id } } })

  if (listKey === 'Dataset' && (await findOther({ title }))) {
    throw new InputError(`Another dataset is now called "${title}". Rename it, then restore.`)
  }
  const twin = datasetId && externalId ? await findOther({ datasetId, externalId }) : null
  if (twin) {
    throw new InputError(
      `"${twin.title}" now has the id "${externalId}" in this dataset. Change or delete it, then restore.`,
    )
  }
}

function liveRow(transaction: KeystoneContext, listKey: string, id: unknown): Promise<Row | null> {
  return transaction.prisma[listKey].findUnique({ where: { id } })
}
