import { g } from '@keystone-6/core'
import { type BaseListTypeInfo, type FieldData, fieldType } from '@keystone-6/core/types'
import { wordingFor } from '../../common/wording.js'
import type { Field } from '../record/json-field.js'
import { declaredValueType, declaring } from '../value-type.js'

const hidden = { fieldMode: 'hidden' } as const

/** Holds the words of a record's period, which the store keeps true. The period's view shows them. */
export const periodWording =
  (periodKey: string, period: Field | undefined): Field =>
  meta => {
    // The words give the date away, so they are guarded as it is.
    const { access, graphql } = period?.({ ...meta, fieldKey: periodKey }) ?? {}
    const input = { arg: g.arg({ type: g.String }) }
    return fieldType({ kind: 'scalar', scalar: 'String', mode: 'optional' })({
      access: askedAbout(periodKey, access),
      graphql: { omit: graphql?.omit },
      views: 'keystone-atlas/views/record/wording',
      ui: { createView: hidden, itemView: hidden, listView: hidden },
      input: { create: input, update: input },
      output: g.field({
        type: g.String,
        description: `The words in which \`${periodKey}\` was given, such as "late 5th century BC".`,
        // The date may have been changed through Prisma or SQL, below the store.
        resolve: ({ value, item }) => wordingFor(item[`${periodKey}_text`], value) ?? null,
        extensions: declaring({
          kind: 'wording',
          periodKey,
          blank: null,
          fromFile: (given, { text }) => text(given).trim(),
        }),
      }),
    })
  }

/** The same access rules, each called as it is for that field. */
function askedAbout<Rules>(fieldKey: string, rules: Rules): Rules {
  if (typeof rules === 'function') return ((args: object) => rules({ ...args, fieldKey })) as Rules
  if (!rules) return rules
  const entries = Object.entries(rules).map(([name, rule]) => [name, askedAbout(fieldKey, rule)])
  return Object.fromEntries(entries)
}

/** For a period's `getAdminMeta`. Null outside a record. */
export function wordingKeyOf({ lists, listKey, fieldKey }: FieldData<BaseListTypeInfo>) {
  const fields = Object.values(lists[listKey].types.output.getFields())
  return fields.find(output => declaredValueType({ output })?.periodKey === fieldKey)?.name ?? null
}
