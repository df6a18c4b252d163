import { g } from '@keystone-6/core'
import {
  fieldType,
  type BaseItem,
  type BaseListTypeInfo,
  type FieldTypeFunc,
  type KeystoneContext,
} from '@keystone-6/core/types'
import { declaring, type ValueType } from '../value-type.js'

export type Field = FieldTypeFunc<BaseListTypeInfo>

type JsonFieldConfig<Input> = {
  /** Its kind is also its folder in views/record/. */
  valueType: ValueType
  description: string
  input: Parameters<typeof g.arg>[0]['type']
  output: Parameters<typeof g.field>[0]['type']
  write(value: Input, context: KeystoneContext): string | null | Promise<string | null>
  read(column: string | null, item: Pick<BaseItem, 'id'>, context: KeystoneContext): unknown
}

/** A field that is typed in GraphQL and stored as JSON text. A write replaces the whole value. */
export function jsonField<Input>(config: JsonFieldConfig<Input>): Field {
  const input = {
    arg: g.arg({ type: config.input }),
    resolve: (value: unknown, context: KeystoneContext) =>
      value === undefined || value === null ? value : config.write(value as Input, context),
  }
  return () =>
    fieldType({ kind: 'scalar', scalar: 'String', mode: 'optional' })({
      views: `keystone-atlas/views/record/${config.valueType.kind}`,
      ui: { description: config.description },
      input: { create: input, update: input },
      output: g.field({
        type: config.output,
        resolve: ({ value, item: { id } }, _args, context) => config.read(value, { id }, context),
        extensions: declaring({ read: JSON.parse, ...config.valueType }),
      }),
    })
}
