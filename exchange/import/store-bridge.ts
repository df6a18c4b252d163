// The importer names its lists by key, where the store takes their types.
import type { KeystoneContext } from '@keystone-6/core/types'
import { trackedType } from '../../records/describe.js'
import type { Row } from '../../records/record-type.js'
import { applyChanges as apply } from '../../store/apply-changes.js'
import { forbiddenAmong } from '../../store/write-access.js'

export type { Row }
export type Change = { listKey: string; before?: Row; after?: Row }

const typed = <Given extends Change>(context: KeystoneContext, changes: Given[]) =>
  changes.map(given => {
    const { listKey, before, after } = given
    return { type: trackedType(context, listKey)!, before, after, given }
  })

export async function refusedAmong<Given extends Change>(
  context: KeystoneContext,
  changes: Given[],
) {
  const forbidden = await forbiddenAmong(context, typed(context, changes))
  return new Set([...forbidden].map(({ given }) => given))
}

export const applyChanges = (transaction: KeystoneContext, changes: Change[], importId: string) =>
  apply(transaction, typed(transaction, changes), { importId })

export const nextVersion = (_listKey: string, row: Row): Row => ({
  ...row,
  version: Number(row.version) + 1,
})

const bookkeeping = new Set(['id', 'version', 'updatedAt', 'search', 'createdAt', 'createdById'])

export const isContentColumn = (column: string): boolean =>
  column.includes('_') ? /_(text|json)$/.test(column) : !bookkeeping.has(column)

export const fieldOf = (column: string): string =>
  column === 'externalId' ? column : column.replace(/(_text|_json|Id)$/, '')
