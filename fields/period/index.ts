import { g } from '@keystone-6/core'
import {
  type BaseListTypeInfo,
  fieldType,
  type FieldTypeFunc,
  orderDirectionEnum,
} from '@keystone-6/core/types'
import { remember } from '../../common/remember.js'
import { type DerivedFieldConfig, derivedColumns } from '../derived-columns.js'
import { declaring } from '../value-type.js'
import { periodColumns } from './columns.js'
import { PeriodFilter, resolvePeriodFilter } from './filter.js'
import { wordingKeyOf } from './wording.js'

export { periodColumns } from './columns.js'

export type PeriodFieldConfig<ListTypeInfo extends BaseListTypeInfo> = DerivedFieldConfig<
  ListTypeInfo,
  string
>

const periodMark = Symbol.for('keystone-atlas.period')

/** A historical date or range of dates, typed in words and stored as EDTF. */
export function period<ListTypeInfo extends BaseListTypeInfo>(
  config: PeriodFieldConfig<ListTypeInfo> = {},
): FieldTypeFunc<ListTypeInfo> {
  const made: FieldTypeFunc<ListTypeInfo> = meta => {
    const field = derivedColumns(meta, config, {
      columns: { earliest: 'Float', latest: 'Float' },
      index: ['earliest', 'latest'],
      toColumns: periodColumns,
    })

    return fieldType(field.dbField)({
      ...field.common,
      input: {
        create: {
          arg: g.arg({ type: g.String, defaultValue: field.defaultText ?? undefined }),
          resolve: field.resolveCreate,
        },
        update: { arg: g.arg({ type: g.String }), resolve: field.resolveUpdate },
        where: {
          arg: g.arg({ type: PeriodFilter }),
          resolve: (filter, context) => resolvePeriodFilter(filter, { ...meta, context }),
        },
        orderBy: {
          arg: g.arg({ type: orderDirectionEnum }),
          // Left to themselves, SQLite and PostgreSQL put empty values at opposite ends. Keystone's
          // types know only the direction, but it hands this to Prisma unchanged.
          resolve: sort => ({ earliest: { sort, nulls: 'last' } }) as never,
        },
      },
      output: g.field({
        type: g.String,
        resolve: ({ value }) => value.text,
        extensions: declaring({
          kind: 'period',
          derive: remember(periodColumns),
          fromFile: (given, { period, token }) => period(token(given)),
        }),
      }),
      views: 'keystone-atlas/views/period',
      getAdminMeta: () => ({
        isRequired: field.isRequired,
        defaultValue: field.defaultText,
        wordingKey: wordingKeyOf(meta),
      }),
    })
  }
  return Object.assign(made, { [periodMark]: true })
}

/** Tells a period before Keystone has set its list up. */
export const isPeriod = (field: object): boolean => periodMark in field
