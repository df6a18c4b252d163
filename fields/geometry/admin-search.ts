import { relationship } from '@keystone-6/core/fields'
import type { BaseListTypeInfo, FieldData } from '@keystone-6/core/types'

/**
 * Keystone takes any field with a `contains: String` filter for text, and sends it whatever is
 * typed in the admin's search box. This takes the field off the list's default search fields,
 * which only a relationship's metadata exposes. Call it from `getAdminMeta`.
 */
export function leaveOutOfAdminSearch(meta: FieldData<BaseListTypeInfo>): void {
  const toOwnList = relationship({
    ref: meta.listKey,
    many: true,
    ui: { displayMode: 'count', hideCreate: true, itemView: { fieldMode: 'read' } },
  })
  const { refSearchFields = [] } = toOwnList(meta).getAdminMeta!() as { refSearchFields?: string[] }
  const index = refSearchFields.indexOf(meta.fieldKey)
  if (index >= 0) refSearchFields.splice(index, 1)
}
