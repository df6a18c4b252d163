import type { FieldMeta, ListMeta } from '@keystone-6/core/types'
import type { Refusal } from './refusal.js'
import { carryOver, differs, isSame, type Values } from './values.js'

/** How the server wants each field and action shown, for this item and this user. */
export type Modes = {
  fields: Record<string, FieldMeta['itemView']>
  actions: Record<string, ListMeta['actions'][number]['itemView']['actionMode']>
}

export type Item = { id: string; label: string; values: Values }

export type FormState = {
  /** The item as it was last read. Absent until it is created. */
  item?: Item
  /** It has been deleted or put out of reach since. */
  isGone?: boolean
  modes: Modes
  /** What the edits were made to. It falls behind `item` when someone else saves. */
  base: Values
  edits: Values
  hasUnfinishedWork?: boolean
  isSaving?: boolean
  refusal?: Refusal
  /** Counts the times that the fields were made to start afresh. */
  resets: number
}

type Fields = ListMeta['fields']

export const valuesOf = ({ base, edits }: FormState): Values => ({ ...base, ...edits })

export const changedKeys = (fields: Fields, { base, edits }: FormState): string[] =>
  Object.keys(fields).filter(key => key in edits && differs(fields[key], edits[key], base[key]))

export const isUnsaved = (fields: Fields, state: FormState): boolean =>
  !!state.hasUnfinishedWork || changedKeys(fields, state).length > 0

/** The fields that were changed here, and changed otherwise by someone else. */
export function clashingKeys(fields: Fields, state: FormState): string[] {
  const { base, edits, item } = state
  if (!item) return []
  return changedKeys(fields, state).filter(key => {
    const theirs = item.values[key]
    if (isSame(base[key], theirs)) return false
    return differs(fields[key], carryOver(edits[key], base[key], theirs), theirs)
  })
}

/** Whether the user has edits that they are no longer allowed to make. */
export const isLockedOut = (fields: Fields, state: FormState): boolean =>
  changedKeys(fields, state).some(key => state.modes.fields[key].fieldMode === 'read')

/** Whether someone else's save has to be seen before this form's. */
export const isBehind = (fields: Fields, state: FormState): boolean =>
  (!!state.item && !isSame(state.base.version, state.item.values.version)) ||
  clashingKeys(fields, state).length > 0

/** Moves the edits onto the item as it was last read. */
export function caughtUp(fields: Fields, state: FormState): FormState {
  if (!state.item) return state
  const changed = changedKeys(fields, state)
  const [base, edits]: Values[] = [{}, {}]
  for (const [key, theirs] of Object.entries(state.item.values)) {
    const isAsBefore = isSame(state.base[key], theirs)
    // A value that keeps its identity leaves its map and its undo history alone.
    base[key] = isAsBefore ? state.base[key] : theirs
    if (!(key in state.edits)) continue
    if (isAsBefore) edits[key] = state.edits[key]
    else if (changed.includes(key))
      edits[key] = carryOver(state.edits[key], state.base[key], theirs)
  }
  return { ...state, base, edits }
}

/** What was `sent` is now `item`. Whatever was typed since remains to be saved. */
export function afterSave(state: FormState, sent: Values, item: Item): FormState {
  const edits = Object.entries(state.edits)
    .filter(([key, value]) => value !== sent[key])
    .map(([key, value]) => [key, carryOver(value, sent[key], item.values[key])])
  return { ...state, item, base: item.values, edits: Object.fromEntries(edits) }
}
