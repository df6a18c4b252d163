// The store's part in Keystone's own mutations. `write.ts` does the same for many rows at once.
import type { KeystoneContext } from '@keystone-6/core/types'
import { refuseNulCharacters } from '../fields/record/text-fields.js'
import { callHook, type ListHooks } from '../keystone/hook-run.js'
import type { Operation } from '../keystone/internals.js'
import { trackedType } from '../records/describe.js'
import type { Row } from '../records/record-type.js'
import { storedValuesIn } from '../records/rows.js'
import { searchTextOf } from '../records/search-text.js'
import { resolveAnswers } from './answers/rules.js'
import type { Fault } from './check-change.js'
import { watchFarSides } from './history/far-sides.js'
import { detachReferences } from './history/references.js'
import { saveRevision } from './history/revision-row.js'
import { parentFaults } from './parents.js'
import { withLinks } from './read-rows.js'
import { findTwin } from './twins.js'
import { findWordingFaults, resolveWordings } from './wordings.js'

type HookArgs = {
  context: KeystoneContext
  listKey: string
  operation: Operation
  item?: Row
  inputData?: Row
  resolvedData?: Row
  addValidationError(message: string): void
}

/** What is left to do once the row is written, by an object that both hooks are given. */
const pending = new WeakMap<object, (item: Row | undefined) => Promise<void>>()

/** What forms found wrong while resolving a mutation's input, by that input. */
const answerFaults = new WeakMap<object, Fault[]>()

/** A list's own hooks, with the store's between them and the database. */
export function withStoreHooks(own: ListHooks): ListHooks {
  const hooks = {
    async resolveInput(args: HookArgs) {
      const given = (await callHook(own, 'resolveInput', args)) ?? args.resolvedData
      const resolvedData = await withAnswers(args, given as Row)
      return { ...resolvedData, ...stamps({ ...args, resolvedData }) }
    },
    async validate(args: HookArgs) {
      if (await isSound(args)) await callHook(own, 'validate', args)
    },
    async beforeOperation(args: HookArgs) {
      await callHook(own, 'beforeOperation', args)
      pending.set(args.inputData ?? args.item!, await prepareRevisions(args))
    },
    async afterOperation(args: HookArgs & { originalItem?: Row }) {
      await pending.get(args.inputData ?? args.originalItem!)!(args.item)
      await callHook(own, 'afterOperation', args)
    },
  }
  return hooks as unknown as ListHooks
}

async function withAnswers({ context, listKey, item, inputData }: HookArgs, resolvedData: Row) {
  const type = trackedType(context, listKey)
  if (!type?.isRecord) return resolvedData
  const after = storedValuesIn(type, resolvedData)
  const { data, faults } = await resolveAnswers(context, { type, before: item, after })
  answerFaults.set(inputData!, faults)
  return { ...resolvedData, ...data }
}

function stamps(args: HookArgs): Row {
  const { context, listKey, operation, item, resolvedData } = args
  const type = trackedType(context, listKey)
  if (!type) return {}
  const row = { ...item, ...storedValuesIn(type, resolvedData!) }
  const authorId = operation === 'create' && context.session?.itemId
  return {
    ...resolveWordings(type, args),
    ...(type.hasSearch && { search: searchTextOf(type, row) }),
    ...(type.isRecord && { updatedAt: new Date() }),
    ...(type.isRecord && authorId && { createdBy: { connect: { id: authorId } } }),
  }
}

async function isSound(args: HookArgs): Promise<boolean> {
  const { context, listKey, item, resolvedData, addValidationError } = args
  const type = trackedType(context, listKey)
  if (!type) return true
  const after = resolvedData && storedValuesIn(type, resolvedData)
  const faults = await parentFaults(context, { type, before: item, after })
  if (args.inputData) faults.push(...(answerFaults.get(args.inputData) ?? []))
  for (const { message } of faults) addValidationError(message)
  if (!resolvedData) return true
  if (!refuseNulCharacters(resolvedData, addValidationError)) return false
  const row = { ...item, ...after }
  for (const fault of findWordingFaults(type, args)) addValidationError(fault)
  const twin = await findTwin(context, type, row)
  if (twin) {
    addValidationError(`"${twin.title}" already has the id "${row.externalId}" in this dataset.`)
  }
  return true
}

async function prepareRevisions({ context, listKey, operation, item, resolvedData }: HookArgs) {
  const type = trackedType(context, listKey)
  const read = async (row?: Row) => type && row && (await withLinks(context, type, [row]))[0]
  const before = await read(item)
  if (operation === 'delete') await detachReferences(context, listKey, [item!.id])
  const reviseFarSides = await watchFarSides(context, listKey, item, resolvedData)
  return async (saved: Row | undefined) => {
    if (type) await saveRevision(context, { type, before, after: await read(saved) })
    await reviseFarSides()
  }
}
