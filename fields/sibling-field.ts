import type { BaseListTypeInfo, FieldData } from '@keystone-6/core/types'

/**
 * Throws unless an option names a readable field of the same list. Call it from `getAdminMeta`:
 * the list's fields are not all known before then.
 */
export function checkSiblingField(
  { lists, listKey, fieldKey }: FieldData<BaseListTypeInfo>,
  option: string,
  name: string,
): void {
  if (name in lists[listKey].types.output.getFields()) return
  throw new Error(
    `${listKey}.${fieldKey} has the ${option} "${name}", which is not a field of ${listKey}.`,
  )
}
