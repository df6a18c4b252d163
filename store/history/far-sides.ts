import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { listsOf, type RelationInternals } from '../../keystone/internals.js'
import { referrersTo } from '../../records/describe.js'
import type { Row, TrackedType } from '../../records/record-type.js'
import { changedFields } from '../../records/rows.js'
import { applyChanges } from '../apply-changes.js'
import { readRows } from '../read-rows.js'
import { forbiddenAmong } from '../write-access.js'
import { referringTo } from './references.js'

/**
 * Saving `Trench.finds` changes the `trench` of each find, for which Keystone runs no hook and asks
 * no rule. Called before such a save, this returns what gives those records their revisions.
 */
export async function watchFarSides(
  transaction: KeystoneContext,
  listKey: string,
  item: Row | undefined,
  resolvedData: Row = {},
): Promise<() => Promise<void>> {
  const watched: { type: TrackedType; isMany: boolean; rows: Row[] }[] = []
  for (const { type, field } of referrersTo(transaction, listKey)) {
    const { isMany, backField } = field.relation!
    const given = resolvedData[backField] as Row | undefined
    const near = listsOf(transaction)[listKey].fields[backField]?.dbField as RelationInternals
    // The column of a many-to-one link is this item's own.
    if (!given || (isMany && near.mode === 'one')) continue
    const named = [given.connect ?? [], given.set ?? []].flat() as Row[]
    const linked = item ? [referringTo(field, [item.id])] : []
    const where = { OR: [{ id: { in: named.map(({ id }) => id) } }, ...linked] }
    watched.push({ type, isMany, rows: await readRows(transaction, type, where) })
  }

  return async () => {
    for (const { type, isMany, rows } of watched) {
      const earlier = new Map(rows.map(row => [row.id, row]))
      const changes = (await readRows(transaction, type, { id: { in: [...earlier.keys()] } }))
        .map(after => ({ type, before: earlier.get(after.id)!, after }))
        .filter(({ before, after }) => changedFields(type, before, after).length > 0)
      const [forbidden] = isMany ? [] : await forbiddenAmong(transaction, changes)
      if (forbidden) {
        throw new InputError(
          `This would change "${forbidden.before.title}", which you may not edit.`,
        )
      }
      await applyChanges(transaction, changes)
    }
  }
}
