import type { KeystoneContext } from '@keystone-6/core/types'

type Where = Record<string, unknown>

/**
 * Runs Keystone's own query as far as the database, and returns the condition that arrives there:
 * the caller's filter and the list's access filter, in Prisma's terms. `null` if the caller may
 * not query the list.
 */
export async function resolveWhere(
  context: KeystoneContext,
  listKey: string,
  where: Where,
): Promise<Where | null> {
  // Tells our query from any that an access rule makes on the way.
  const skip = 2 ** 31 - 2
  let resolved: Where | null = null
  const model = context.prisma[listKey]
  const findMany = async (query: { where: Where; skip?: number }) => {
    if (query?.skip !== skip) return model.findMany(query)
    resolved = query.where
    return []
  }
  const probe = context.withSession(context.session)
  probe.prisma = withMember(context.prisma, listKey, withMember(model, 'findMany', findMany))
  await probe.db[listKey].findMany({ where, take: 1, skip })
  return resolved
}

function withMember<Target extends object>(target: Target, name: string, value: unknown): Target {
  return new Proxy(target, { get: (_, key) => (key === name ? value : Reflect.get(target, key)) })
}
