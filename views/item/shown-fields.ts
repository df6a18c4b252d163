import {
  isActionAvailable,
  resolveActionMode,
  resolveFieldMode,
  serializeItemForConditionalFilters,
  testFilter,
} from '@keystone-6/core/admin-ui/utils'
import type { ActionMeta, FieldMeta, ListMeta } from '@keystone-6/core/types'
import { type FormState, type Modes, valuesOf } from './form-state.js'

export type ShownField = {
  field: FieldMeta
  value: unknown
  position: 'form' | 'sidebar'
  isEditable: boolean
  isRequired: boolean
  isInvalid: boolean
}

/** A new item's fields stand where they will once it is saved. */
export const createModes = (list: ListMeta): Modes => ({
  actions: {},
  fields: Object.fromEntries(
    Object.values(list.fields).map(({ key, createView, itemView }) => [
      key,
      { ...createView, fieldPosition: itemView.fieldPosition ?? 'form' },
    ]),
  ),
})

/** The fields that are not hidden. A mode may depend on what the other fields hold just now. */
export function shownFields(list: ListMeta, state: FormState): ShownField[] {
  const values = valuesOf(state)
  const serialized = serializeItemForConditionalFilters(list.fields, values)
  return Object.values(list.fields).flatMap(field => {
    const view = state.modes.fields[field.key]
    const mode = resolveFieldMode(view.fieldMode, serialized, 'itemView')
    if (mode === 'hidden') return []
    const [value, isEditable] = [values[field.key], mode === 'edit']
    const isRequired = testFilter(view.isRequired, serialized)
    const isInvalid = isEditable && field.controller.validate?.(value, { isRequired }) === false
    return { field, value, position: view.fieldPosition, isEditable, isRequired, isInvalid }
  })
}

export type ShownAction = ActionMeta & { isDisabled: boolean }

export function shownActions(list: ListMeta, state: FormState): ShownAction[] {
  const serialized = serializeItemForConditionalFilters(list.fields, valuesOf(state))
  return list.actions.flatMap(action => {
    const actionMode = resolveActionMode(state.modes.actions[action.key] ?? 'hidden', serialized)
    if (!isActionAvailable(action, { actionMode })) return []
    return { ...action, isDisabled: actionMode === 'disabled' }
  })
}
