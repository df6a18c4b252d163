import type { JSONValue, KeystoneContext } from '@keystone-6/core/types'

/**
 * A field's `getAdminMeta` that may look at the finished lists. Keystone calls `getAdminMeta` before
 * there is a context, but serves the result by GraphQL's default resolver, which calls a function.
 */
export const lateAdminMeta = (read: (context: KeystoneContext) => object) => (): JSONValue =>
  ((_args: unknown, context: KeystoneContext) => read(context)) as unknown as JSONValue
