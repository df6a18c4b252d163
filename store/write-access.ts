import { allowAll } from '@keystone-6/core/access'
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import type { Row, Write } from './history/revision-row.js'
import { fieldKeyOf } from './scope.js'

export type Change = Pick<Write, 'listKey' | 'before' | 'after'>

type Operation = 'create' | 'update' | 'delete'

const operationOf = ({ before, after }: Change): Operation =>
  !before ? 'create' : after ? 'update' : 'delete'

/**
 * Imports and restores write whole rows, past Keystone's mutations. This puts their changes to
 * the lists' own access rules, and returns those that the caller may not make.
 */
export async function refusedAmong<Given extends Change>(
  context: KeystoneContext,
  changes: Given[],
): Promise<Set<Given>> {
  const refused = new Set<Given>()
  if (context.__internal.sudo) return refused
  for (const listKey of new Set(changes.map(change => change.listKey))) {
    for (const operation of ['create', 'update', 'delete'] as const) {
      const group = changes.filter(one => one.listKey === listKey && operationOf(one) === operation)
      if (group.length === 0) continue
      const isAllowed = await ruleFor(context, listKey, operation, group)
      for (const change of group) if (!(await isAllowed(change))) refused.add(change)
    }
  }
  return refused
}

/** Asks once what is the same for all of these changes, and returns the test for each. */
async function ruleFor(
  context: KeystoneContext,
  listKey: string,
  operation: Operation,
  changes: Change[],
): Promise<(change: Change) => boolean | Promise<boolean>> {
  const { access, fields } = context.__internal.lists[listKey]
  const { session } = context
  // Keystone types each operation's arguments apart, though they have the same names.
  const ask = async <Answer>(rule: (question: never) => Answer, about?: object) =>
    rule({ context, session, listKey, operation, ...about } as never)

  if ((await ask(access.operation[operation])) !== true) return () => false
  const filter = operation === 'create' || (await ask(access.filter[operation]))
  if (filter === false) return () => false
  const reachable =
    filter === true ? undefined : await idsPassing(context, listKey, filter, changes)
  const fieldRules = Object.entries(operation === 'delete' ? {} : fields)
    .map(([fieldKey, field]) => ({ fieldKey, rule: field.access[operation as 'update'] }))
    .filter(({ rule }) => rule !== allowAll)

  return async ({ before, after }) => {
    if (reachable && !reachable.has(before!.id)) return false
    const about = { item: before as BaseItem, inputData: after && asInput(after) }
    for (const { fieldKey, rule } of fieldRules) {
      const isTouched = Object.entries(after!).some(
        ([column, value]) =>
          fieldKeyOf(column, fields) === fieldKey && (value ?? null) !== (before?.[column] ?? null),
      )
      if (isTouched && (await ask(rule, { ...about, fieldKey })) !== true) return false
    }
    return (await ask(access.item[operation], about)) === true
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

/** What a rule sees as `inputData`: the plain values that the record will have. */
function asInput({ title, status, location_text, when_text, datasetId }: Row): Row {
  const dataset = datasetId ? { connect: { id: datasetId } } : undefined
  return { title, status, location: location_text, when: when_text, dataset }
}
