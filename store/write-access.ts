import { allowAll } from '@keystone-6/core/access'
import type { KeystoneContext } from '@keystone-6/core/types'
import { isSudo, listsOf, type Operation } from '../keystone/internals.js'
import type { TrackedType } from '../records/record-type.js'
import { isSameValue } from '../records/rows.js'
import { inputOf, operationOf, type Change } from './change.js'

/** Puts changes to their lists' access rules, and returns those that the caller may not make. */
export async function forbiddenAmong<Given extends Change>(
  context: KeystoneContext,
  changes: Given[],
): Promise<Set<Given>> {
  const forbidden = new Set<Given>()
  if (isSudo(context)) return forbidden
  for (const type of new Set(changes.map(change => change.type))) {
    for (const operation of ['create', 'update', 'delete'] as const) {
      const group = changes.filter(one => one.type === type && operationOf(one) === operation)
      if (group.length === 0) continue
      const isAllowed = await ruleFor(context, type, operation, group)
      for (const change of group) if (!(await isAllowed(change))) forbidden.add(change)
    }
  }
  return forbidden
}

/** Asks once what is the same for all of these changes, and returns the test for each. */
async function ruleFor(
  context: KeystoneContext,
  { listKey, fields }: TrackedType,
  operation: Operation,
  changes: Change[],
): Promise<(change: Change) => boolean | Promise<boolean>> {
  const list = listsOf(context)[listKey]
  const { session } = context
  const asking = { context, session, listKey, operation }

  if ((await list.access.operation[operation](asking)) !== true) return () => false
  const filter = operation === 'create' || (await list.access.filter[operation](asking))
  if (filter === false) return () => false
  const reachable =
    filter === true ? undefined : await idsPassing(context, listKey, filter, changes)
  const fieldRules = (operation === 'delete' ? [] : fields)
    .map(field => ({ field, rule: list.fields[field.key].access[operation as 'update'] }))
    .filter(({ rule }) => rule !== allowAll)

  return async change => {
    const { before, after } = change
    if (reachable && !reachable.has(before!.id)) return false
    const about = {
      context,
      session,
      listKey,
      operation,
      item: before,
      // Worked out only for a rule that reads it, which the roles' do not for an editor.
      get inputData() {
        return inputOf(context, change) ?? {}
      },
    }
    for (const { field, rule } of fieldRules) {
      const given = after![field.column]
      if (given === undefined || isSameValue(field, before?.[field.column], given)) continue
      if ((await rule({ ...about, fieldKey: field.key })) !== true) return false
    }
    return (await list.access.item[operation](about)) === true
  }
}

async function idsPassing(
  context: KeystoneContext,
  listKey: string,
  filter: object,
  changes: Change[],
): Promise<Set<unknown>> {
  const ids = { id: { in: changes.map(({ before }) => before!.id) } }
  const items = await context.sudo().db[listKey].findMany({ where: { AND: [ids, filter] } })
  return new Set(items.map(({ id }) => id))
}
