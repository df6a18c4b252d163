// A batch is a row of the Import list and the revisions that carry its id. All are undone alike.
import type { KeystoneContext } from '@keystone-6/core/types'
import { releaseName } from '../common/release-names.js'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { listsOf } from '../keystone/internals.js'
import type { Change } from './change.js'
import { authorOf } from './history/revision-row.js'
import { describeFaults, writeChanges, type WriteOptions } from './write.js'

export const batchKinds = ['import', 'form', 'release', 'delete'] as const

export type Batch = {
  id: string
  /** Makes all of the changes, or throws. A batch changes a record at most once. */
  write(changes: Change[], options?: WriteOptions): Promise<void>
}

export async function lastRevisionId({ prisma }: KeystoneContext): Promise<number> {
  return (
    (await prisma.Revision.findFirst({ orderBy: { id: 'desc' }, select: { id: true } }))?.id ?? 0
  )
}

/** Runs `work` as one batch, within a write transaction, and returns the batch's id. */
export async function inBatch(
  transaction: KeystoneContext,
  { kind, title }: { kind: (typeof batchKinds)[number]; title: string },
  work: (batch: Batch) => Promise<void>,
): Promise<string> {
  const { Import } = transaction.prisma
  const author = authorOf(transaction)
  const { id } = await Import.create({
    data: {
      [releaseName('kind', listsOf(transaction).Import.fields)]: kind,
      fileName: title,
      authorId: author?.id ?? '',
      authorName: author?.name ?? '',
      afterRevisionId: await lastRevisionId(transaction),
    },
  })
  let updated = 0
  await work({
    id,
    async write(changes, options) {
      const [first] = await writeChanges(transaction, changes, { ...options, importId: id })
      if (first) {
        const [{ before, after }, refusal] = first
        const reason =
          refusal === 'forbidden' ? 'The access rules forbid it.' : describeFaults(refusal)
        const name = quote(String(before?.title || before?.id || after?.title))
        throw new InputError(`Nothing was changed, because ${name} cannot be. ${reason}`)
      }
      updated += changes.filter(({ type }) => type.isRecord).length
    },
  })
  await Import.update({
    where: { id },
    data: { updated, lastRevisionId: await lastRevisionId(transaction) },
  })
  return id
}
