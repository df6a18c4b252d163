import type { KeystoneContext } from '@keystone-6/core/types'
import { columnsOf } from '../keystone/columns.js'
import { HookRun } from '../keystone/hook-run.js'
import { listsOf } from '../keystone/internals.js'
import type { RecordField, Row, TrackedType } from '../records/record-type.js'
import { isSameValue, storedValuesIn } from '../records/rows.js'
import { inputOf, operationOf, type Change } from './change.js'

export type Fault = { fieldKey?: string; message: string }

/** Whether a write to this list runs code of the project's, or of a list with rules of its own. */
export function runsHooks(type: TrackedType, isImport: boolean): boolean {
  const hasAny = Object.keys(type.hooks).length > 0 || type.fields.some(field => field.isProjects)
  return hasAny && (type.runsHooksOnImport || !isImport)
}

/** Every record has these, and whoever writes rows has checked them as the store's parsers do. */
const alreadyChecked = new Set(['title', 'description', 'status', 'externalId'])

/** Keystone keeps a field's limits, such as `min` and `max`, in its `validate` hook. */
const hasLimits = (field: RecordField) =>
  !field.isStandard ||
  !(
    field.isProjects ||
    field.periodKey ||
    field.derive ||
    field.read ||
    alreadyChecked.has(field.key)
  )

export type Checked = { faults: Fault[]; hooks?: HookRun }

/**
 * Gives a change its defaults, and takes it through `resolveInput` and `validate`, which may alter
 * `after`. The hooks with side effects are returned, for whoever writes the change.
 */
export function changeChecker(context: KeystoneContext, type: TrackedType, isImport: boolean) {
  const { listKey } = type
  const { fields: internals } = listsOf(context)[listKey]
  const isHooked = runsHooks(type, isImport)
  const hasListHooks = isHooked && Object.keys(type.hooks).length > 0
  const hooked = type.fields.filter(field => hasListHooks || (isHooked && field.isProjects))
  const limited = type.fields.filter(hasLimits)
  const withDefaults = type.fields.filter(field => field.isProjects || !field.isStandard)

  /** What Keystone's input resolvers would hand to the hooks. */
  async function resolve(field: RecordField, { before, after }: Change, inputData: Row) {
    const { relation, derive, key, column } = field
    const given = inputData[key]
    if (relation) return given
    if (given !== undefined && derive) return derive(after![column] as string | null)
    // Our own fields' resolvers would look for what a preview has not made yet.
    if (given !== undefined && field.isStandard && field.read) return after![column]
    const isCleared = after![column] === null && columnsOf(context, listKey).get(column)?.isNullable
    if (isCleared && !before) return derive?.(null) ?? null
    const resolver = internals[key].input[before ? 'update' : 'create']?.resolve
    return resolver ? resolver(given, context) : given
  }

  return (change: Change): Promise<Checked> | undefined => {
    const { before, after } = change
    const isChanged = (field: RecordField) =>
      after?.[field.column] !== undefined &&
      !isSameValue(field, before?.[field.column], after[field.column])
    // The way of most rows in most imports.
    if (hooked.length + withDefaults.length === 0 && !limited.some(isChanged)) return undefined
    const validated = [...new Set([...hooked, ...limited.filter(isChanged)])]
    const resolved = [...new Set([...validated, ...(before ? [] : withDefaults)])]
    if (resolved.length === 0) return undefined

    return (async () => {
      const inputData = inputOf(context, change)
      const resolvedData: Row | undefined = inputData && {}
      for (const field of inputData ? resolved : []) {
        resolvedData![field.key] = await resolve(field, change, inputData!)
      }
      const operation = operationOf(change)
      const write = { context, listKey, operation, item: before, inputData, resolvedData }
      const keys = validated.map(field => field.key)
      const hooks = new HookRun(write, keys, hasListHooks ? type.hooks : {})
      if (isHooked) await hooks.resolveInput()
      const faults = await hooks.validate()
      if (after) Object.assign(after, storedValuesIn(type, hooks.write.resolvedData!))
      return { faults, hooks: isHooked ? hooks : undefined }
    })().catch((error: Error) => {
      // A hook that throws refuses its one record, as it does in a mutation.
      if (error.name.startsWith('Prisma')) throw error
      return { faults: [{ message: error.message }] }
    })
  }
}
