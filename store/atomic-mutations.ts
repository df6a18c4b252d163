import type { KeystoneContext } from '@keystone-6/core/types'
import { getNamedType, isListType, type GraphQLField, type GraphQLSchema } from 'graphql'
import { isSudo, listKeyOfType } from '../keystone/internals.js'
import { trackedType } from '../records/describe.js'
import { refuseStaleSave } from './history/version.js'
import { writeTransaction } from './write-transaction.js'

type Arguments = Record<string, unknown>
type Mutation = GraphQLField<unknown, KeystoneContext, Arguments>

/**
 * Keystone runs a mutation, its nested creations and its hooks as separate statements. This gives
 * each item of every generated mutation one transaction, so a change and its revision stand or
 * fall together. It covers a project's own lists too, since they can create records by nesting.
 *
 * `guardedListKeys` refuse anonymous writes, as lists with history do. Those need not queue.
 */
export function makeMutationsAtomic(schema: GraphQLSchema, guardedListKeys: string[]): void {
  for (const mutation of Object.values(schema.getMutationType()?.getFields() ?? {})) {
    const isGenerated =
      /^(create|update|delete)[A-Z]/.test(mutation.name) &&
      mutation.args.length > 0 &&
      mutation.args.every(({ name }) => name === 'data' || name === 'where') &&
      schema.getType(`${getNamedType(mutation.type).name}WhereUniqueInput`)
    if (isGenerated) wrap(mutation, guardedListKeys)
  }
}

function wrap(mutation: Mutation, guardedListKeys: string[]): void {
  const { resolve } = mutation
  if (!resolve) return
  const typeName = getNamedType(mutation.type).name
  const isBatch = isListType(mutation.type)

  mutation.resolve = (source, args, context, info) => {
    const listKey = listKeyOfType(context, typeName)
    const isAnonymous = !context.session && !isSudo(context)
    if (isAnonymous && (guardedListKeys.includes(listKey) || trackedType(context, listKey)))
      return resolve(source, args, context, info)

    const writeOne = (oneArgs: Arguments, itemArgs: unknown) =>
      writeTransaction(context, async transaction => {
        const result = await resolve(source, oneArgs, transaction, info)
        const item = isBatch ? await (result as unknown[])[0] : result
        if (mutation.name.startsWith('update')) {
          const { data } = itemArgs as { data: Arguments }
          await refuseStaleSave(transaction, listKey, item, data.version)
        }
        return item
      })
    if (!isBatch) return writeOne(args, args)

    const [{ name: argument }] = mutation.args
    return inTurn(args[argument] as unknown[], one => writeOne({ [argument]: [one] }, one))
  }
}

/** A failed item becomes its error, which GraphQL reports at that place in the list. */
async function inTurn(
  items: unknown[],
  write: (item: unknown) => Promise<unknown>,
): Promise<unknown[]> {
  const results: unknown[] = []
  for (const item of items) results.push(await write(item).catch((error: Error) => error))
  return results
}
