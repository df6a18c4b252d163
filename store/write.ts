// The one way to write rows other than by mutation: imports, their undoing and restores. It takes
// the steps of a save in the same order, and batches the SQL.
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../errors/input-error.js'
import { formIdOf } from '../records/answers.js'
import { changedFields } from '../records/rows.js'
import { answerRules } from './answers/rules.js'
import { applyChanges, type Provenance } from './apply-changes.js'
import type { Change } from './change.js'
import { changeChecker, type Checked, type Fault } from './check-change.js'
import { detachReferences } from './history/references.js'
import { parentFaults } from './parents.js'
import { readRow } from './read-rows.js'
import { forbiddenAmong } from './write-access.js'

/** Why a change was not made: the access rules, or the faults that validation found. */
export type Refusal = 'forbidden' | Fault[]

export type WriteOptions = Provenance & {
  isImport?: boolean
  /** Stores answers as they are given, even those that do not fit the record's form. */
  keepsAnswers?: boolean
}

/** Says which changes would be refused, and writes nothing. Hooks may alter each `after`. */
export async function checkChanges<Given extends Change>(
  context: KeystoneContext,
  changes: Given[],
  options: WriteOptions = {},
): Promise<Map<Given, Refusal>> {
  return takeInTurn(context, changes, options, () => {})
}

/** Makes the changes that pass, each with its version and revision, and returns the others. */
export async function writeChanges<Given extends Change>(
  transaction: KeystoneContext,
  changes: Given[],
  options: WriteOptions = {},
): Promise<Map<Given, Refusal>> {
  const batched: Change[] = []
  const flush = async () => {
    const taken = batched.splice(0)
    for (const type of new Set(taken.map(change => change.type))) {
      const gone = taken.filter(change => change.type === type && !change.after)
      const ids = gone.map(({ before }) => before!.id)
      if (ids.length > 0) await detachReferences(transaction, type.listKey, ids)
    }
    await applyChanges(transaction, taken, options)
  }
  const refused = await takeInTurn(transaction, changes, options, (change, hooks) => {
    const mayBeTidied = hooks || formIdOf(change.type, change.before)
    if (options.isImport && mayBeTidied && isIdle(change)) return
    if (!hooks) return void batched.push(change)
    // One at a time, since a hook may look at what the one before it wrote.
    return (async () => {
      await hooks.beforeOperation()
      batched.push(change)
      await flush()
      const id = change.after && (change.before ?? change.after).id
      await hooks.afterOperation(id ? await readRow(transaction, change.type, id) : undefined)
    })().catch((error: Error) => {
      if (error.name.startsWith('Prisma')) throw error
      const { title } = { ...change.before, ...change.after }
      throw new InputError(`Nothing was written: a hook failed at "${title}". ${error.message}`, {
        cause: error,
      })
    })
  })
  await flush()
  return refused
}

/** Whether an update changes nothing, as when hooks or a form have tidied a file's value into the stored one. */
export const isIdle = ({ type, before, after }: Change): boolean =>
  Boolean(before && after) && changedFields(type, before, after!).length === 0

async function takeInTurn<Given extends Change>(
  context: KeystoneContext,
  changes: Given[],
  { isImport = false, keepsAnswers }: WriteOptions,
  accept: (change: Given, hooks: Checked['hooks']) => void | Promise<void>,
): Promise<Map<Given, Refusal>> {
  const refused = new Map<Given, Refusal>()
  for (const change of await forbiddenAmong(context, changes)) refused.set(change, 'forbidden')
  const types = [...new Set(changes.map(change => change.type))]
  const checkers = new Map(types.map(type => [type, changeChecker(context, type, isImport)]))
  const answerFaults = answerRules(context, keepsAnswers)
  for (const change of changes) {
    if (refused.has(change)) continue
    const checking = checkers.get(change.type)!(change)
    const checked = checking && (await checking)
    const faults = [...(checked?.faults ?? []), ...(await answerFaults(change))]
    if (change.type.parentKey || !change.after)
      faults.push(...(await parentFaults(context, change)))
    if (faults.length > 0) refused.set(change, faults)
    else {
      const writing = accept(change, checked?.hooks)
      if (writing) await writing
    }
  }
  return refused
}

export const describeFaults = (faults: Fault[]): string =>
  faults.map(({ fieldKey, message }) => (fieldKey ? `${fieldKey}: ${message}` : message)).join(' ')

/** Makes one change, or throws the reason why not. `verb` completes "do not let you …". */
export async function writeChange(
  transaction: KeystoneContext,
  change: Change,
  verb: string,
  options?: WriteOptions,
): Promise<void> {
  const refusal = (await writeChanges(transaction, [change], options)).get(change)
  if (refusal === 'forbidden') throw new InputError(`The access rules do not let you ${verb}.`)
  if (refusal) throw new InputError(`Cannot ${verb}. ${describeFaults(refusal)}`)
}
