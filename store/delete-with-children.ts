import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import type { TrackedType } from '../records/record-type.js'
import { inBatch } from './batch.js'
import { childrenOf } from './parents.js'
import { readRow } from './read-rows.js'
import { rowPages } from './row-pages.js'
import { writeTransaction } from './write-transaction.js'

/** Deletes a record and those that belong to it, as one batch. */
export function deleteWithChildren(context: KeystoneContext, type: TrackedType, recordId: string) {
  return writeTransaction(context, async transaction => {
    const isReadable = await transaction.db[type.listKey].findOne({ where: { id: recordId } })
    const before = isReadable && (await readRow(transaction, type, recordId))
    if (!before)
      throw new InputError(`There is no ${type.labels.one.toLowerCase()} ${quote(recordId)}.`)
    let count = 1
    const batch = { kind: 'delete', title: `Deleted ${before.title}` } as const
    const id = await inBatch(transaction, batch, async ({ write }) => {
      for (const { type: child, field } of childrenOf(transaction, type)) {
        for await (const rows of rowPages(transaction, child, { [field.column]: recordId })) {
          await write(rows.map(row => ({ type: child, before: row })))
          count += rows.length
        }
      }
      await write([{ type, before }])
    })
    return { id, count }
  })
}
