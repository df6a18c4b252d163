// A form value is whatever its field's controller makes of it, so these ask the controller, and
// know only the few conventions that Keystone's own fields and ours keep to.
import type { FieldMeta } from '@keystone-6/core/types'

/** Form values by field key. */
export type Values = Record<string, unknown>

type Related = { id: string }
type RelationshipValue = { kind: 'one' | 'many' | 'count'; value?: unknown; count?: number }

export const isObject = (value: unknown): value is Values =>
  typeof value === 'object' && value !== null

export const isSame = (a: unknown, b: unknown): boolean =>
  a === b || JSON.stringify(a) === JSON.stringify(b)

/** Whether saving `value` would change a record that holds `stored`. */
export const differs = ({ controller }: FieldMeta, value: unknown, stored: unknown): boolean =>
  value !== stored && !isSame(controller.serialize(value), controller.serialize(stored))

export const pick = (values: Values, keys: string[]): Values =>
  Object.fromEntries(keys.filter(key => key in values).map(key => [key, values[key]]))

export const omit = (values: Values, keys: string[]): Values =>
  Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key)))

/**
 * Makes an edit of `from` into an edit of `onto`. Many form values remember what the record holds,
 * and a relationship sends only how it differs from that.
 */
export function carryOver(edit: unknown, from: unknown, onto: unknown): unknown {
  if (!isObject(edit) || !isObject(onto)) return edit
  if ('initial' in onto) return { ...edit, ...pick(onto, ['kind', 'initial']) }
  if ('saved' in onto) return { ...edit, saved: onto.saved }
  if (!('initialValue' in onto)) return edit
  if (onto.kind !== 'many') return { ...onto, value: edit.value }

  const [mine, before, theirs] = [edit, from as Values, onto].map(({ value }) => value as Related[])
  const has = (items: Related[], { id }: Related) => items.some(item => item.id === id)
  const kept = theirs.filter(item => has(mine, item) || !has(before, item))
  return { ...onto, value: [...kept, ...mine.filter(it => !has(before, it) && !has(kept, it))] }
}

const isBlank = (value: unknown): boolean =>
  isObject(value) ? Object.keys(value).length === 0 : (value ?? '') === ''

/** Whether a field holds nothing that a person put there. */
export function isEmpty(field: FieldMeta, value: unknown): boolean {
  const { defaultValue, serialize } = field.controller
  if (value === defaultValue) return true
  const sent = Object.values(serialize(value))
  if (sent.length > 0) return sent.every(isBlank) || !differs(field, value, defaultValue)
  if (!isObject(value) || !('refListKey' in field.controller)) return isBlank(value)
  const { count, value: related } = value as RelationshipValue
  return !count && isBlank(related)
}
