import type { FieldGroupMeta } from '@keystone-6/core/types'
import type { RecordTypeMeta } from '../../common/record-types.js'
import type { ShownField } from './shown-fields.js'

/** A group of fields, or one field by itself. */
export type Part = { group?: FieldGroupMeta; fields: ShownField[] }

/** The fields in their list's order and groups, except that our date comes straight after the map. */
export function partsOf(
  shown: ShownField[],
  groups: FieldGroupMeta[],
  type: RecordTypeMeta | undefined,
): Part[] {
  const find = (key?: string) => shown.find(({ field }) => field.key === key)
  const map = find((type?.point ?? type?.shape)?.key)
  const date = map && type?.period?.isStandard ? find(type.period.key) : undefined

  const parts: Part[] = []
  for (const one of shown.filter(one => one !== date)) {
    const group = groups.find(({ fields }) => fields.includes(one.field))
    const part = group && parts.find(part => part.group === group)
    if (part) part.fields.push(one)
    else parts.push({ group, fields: [one] })
    if (date && one === map) parts.push({ fields: [date] })
  }
  return parts
}
