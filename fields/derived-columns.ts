import type {
  BaseFieldTypeInfo,
  BaseListTypeInfo,
  CommonFieldConfig,
  FieldData,
  MultiDBField,
  ScalarDBField,
} from '@keystone-6/core/types'
import { InputError } from '../errors/input-error.js'

/** The options that every field type of this package takes. */
export type DerivedFieldConfig<ListTypeInfo extends BaseListTypeInfo, Input> = CommonFieldConfig<
  ListTypeInfo,
  BaseFieldTypeInfo
> & {
  validation?: { isRequired?: boolean }
  defaultValue?: Input
  db?: {
    /** The name of the text column. Default: the field's key. */
    map?: string
    /** `false` makes the text column NOT NULL and the value required. Default: `true`. */
    isNullable?: boolean
    extendPrismaSchema?: (field: string) => string
  }
}

type Scalar = 'Float' | 'Int' | 'String'
type Values<Columns extends Record<string, Scalar>> = { text: string | null } & {
  [Name in keyof Columns]: (Columns[Name] extends 'String' ? string : number) | null
}
type DbFields<Columns extends Record<string, Scalar>> = {
  text: ScalarDBField<'String', 'optional'>
} & { [Name in keyof Columns]: ScalarDBField<Columns[Name], 'optional'> }

type Storage<Input, Columns extends Record<string, Scalar>> = {
  /** The columns beside `text`. */
  columns: Columns
  /** The columns of the field's one index, in order. */
  index: ('text' | (keyof Columns & string))[]
  /** Other columns of the list, by their Prisma names, that end the index. */
  indexWith?: readonly string[]
  /** Throws `InputError` for bad input. It must accept the `text` that it returns. */
  toColumns(input: Input): Values<Columns>
}

type Hook<Args, Result> = (args: Args) => Result | Promise<Result>
type Operation = 'create' | 'update' | 'delete'
type ValidateArgs = {
  operation: Operation
  resolvedData?: Record<string, unknown>
  addValidationError(message: string): void
}

/**
 * What `point`, `geometry` and `period` share: a text column that holds the value, and columns
 * that are derived from it in the same write.
 */
export function derivedColumns<
  ListTypeInfo extends BaseListTypeInfo,
  Input,
  const Columns extends Record<string, Scalar>,
>(
  meta: FieldData<ListTypeInfo>,
  config: DerivedFieldConfig<ListTypeInfo, Input>,
  storage: Storage<Input, Columns>,
) {
  const name = `${meta.listKey}.${meta.fieldKey}`
  const isRequired = config.validation?.isRequired === true || config.db?.isNullable === false
  const isNonNull = config.graphql?.isNonNull
  if (meta.provider !== 'sqlite' && meta.provider !== 'postgresql') {
    throw new Error(`${name} needs SQLite or PostgreSQL, but db.provider is "${meta.provider}".`)
  }
  if (!isRequired && (typeof isNonNull === 'object' ? isNonNull.read : isNonNull)) {
    throw new Error(`${name} sets graphql.isNonNull.read, which needs validation.isRequired.`)
  }

  const fill = (value: null | undefined) =>
    Object.fromEntries(
      ['text', ...Object.keys(storage.columns)].map(column => [column, value]),
    ) as Values<Columns>

  // What `resolve` has made, with the reason for a refusal. That waits for the validate hook, so
  // that the caller gets an ordinary validation error.
  const resolved = new WeakMap<object, { text: string | null; refusal?: string }>()

  function resolve(input: unknown): Values<Columns> {
    let values = fill(input === undefined ? undefined : null)
    let refusal: string | undefined
    try {
      const isBlank = input == null || (typeof input === 'string' && input.trim() === '')
      if (!isBlank) values = storage.toColumns(input as Input)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      values = fill(undefined)
      refusal = error.message
    }
    resolved.set(values, { text: values.text, refusal })
    return values
  }

  /** A hook may have put plain input, or another `text`, in place of the columns. */
  function settle(value: unknown): Values<Columns> {
    if (typeof value !== 'object' || value === null || !('text' in value)) return resolve(value)
    const known = resolved.get(value)
    return known && known.text === value.text ? (value as Values<Columns>) : resolve(value.text)
  }

  async function validate(args: ValidateArgs): Promise<void> {
    const { operation, resolvedData, addValidationError } = args
    if (operation !== 'delete' && resolvedData) {
      const values = (resolvedData[meta.fieldKey] = settle(resolvedData[meta.fieldKey]))
      const { refusal } = resolved.get(values)!
      if (refusal) return addValidationError(refusal)
      const isMissing = values.text === null || (operation === 'create' && !values.text)
      if (isRequired && isMissing) addValidationError('A value is required.')
    }
    const own = config.hooks?.validate as
      Hook<ValidateArgs, void> | Partial<Record<Operation, Hook<ValidateArgs, void>>> | undefined
    await (typeof own === 'function' ? own : own?.[operation])?.(args)
  }

  const defaults = resolve(config.defaultValue ?? null)
  const badDefault = resolved.get(defaults)!.refusal
  if (badDefault) throw new Error(`${name} has a bad defaultValue. ${badDefault}`)

  const { access, graphql, hooks, ui } = config
  return {
    dbField: describeColumns(meta.fieldKey, config.db, storage),
    /** To be spread into the field type. */
    common: {
      access,
      graphql,
      hooks: { ...hooks, validate },
      ui: {
        ...ui,
        createView: { isRequired, ...ui?.createView },
        itemView: { isRequired, ...ui?.itemView },
      },
    } as CommonFieldConfig<BaseListTypeInfo, BaseFieldTypeInfo>,
    isRequired,
    defaultText: defaults.text,
    resolveCreate: (input: unknown) => resolve(input === undefined ? defaults.text : input),
    resolveUpdate: resolve,
  }
}

function describeColumns<Input, Columns extends Record<string, Scalar>>(
  fieldKey: string,
  db: DerivedFieldConfig<BaseListTypeInfo, Input>['db'] = {},
  { columns, index, indexWith = [] }: Storage<Input, Columns>,
): MultiDBField<DbFields<Columns>> {
  const mode = db.isNullable === false ? 'required' : 'optional'
  const derived = Object.entries(columns).map(([column, scalar]) => [
    column,
    { kind: 'scalar', scalar, mode: 'optional' },
  ])
  const indexed = [...index.map(column => `${fieldKey}_${column}`), ...indexWith]
  return {
    kind: 'multi',
    fields: {
      text: { kind: 'scalar', scalar: 'String', mode, map: db.map ?? fieldKey },
      ...Object.fromEntries(derived),
    },
    extendPrismaSchema(printed) {
      const schema = `${printed}\n@@index([${indexed.join(', ')}])`
      return db.extendPrismaSchema?.(schema) ?? schema
    },
  }
}
