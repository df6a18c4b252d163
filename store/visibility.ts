// Keystone applies a list's access filter to the rows that it returns, but not to the rows that
// a relationship filter or a cursor looks at. Either would let an anonymous caller probe drafts.
import { relationship } from '@keystone-6/core/fields'
import type { KeystoneContext } from '@keystone-6/core/types'
import { getNamedType, isObjectType, type GraphQLSchema } from 'graphql'
import type { Field } from '../fields/record/json-field.js'
import { isSudo } from '../keystone/internals.js'
import { passesRowsOn } from '../keystone/page-columns.js'
import { isSignedIn } from './access.js'
import { publishedIn } from './parents.js'

type Filter = Record<string, unknown>

/** Makes a field that is a relationship to records treat unseen drafts as absent in its filter. */
export function hidingDrafts(make: Field, isRecord: (listKey: string) => boolean): Field {
  return meta => {
    const field = make(meta)
    const { dbField } = field
    if (dbField.kind !== 'relation' || !isRecord(dbField.list)) return field
    const where = {
      arg: field.input!.where!.arg,
      async resolve(
        value: unknown,
        context: KeystoneContext,
        toPrisma: (value: unknown) => Promise<Filter | null>,
      ) {
        const filter = await toPrisma(value)
        if (isSignedIn(context) || isSudo(context)) return filter
        const published = publishedIn(context, dbField.list)
        if (filter === null) return { isNot: published }
        return dbField.mode === 'many'
          ? amongPublished(filter, published)
          : { is: { AND: [filter, published] } }
      },
    }
    return { ...field, input: { ...field.input, where } }
  }
}

/** The far side of a record's link. Read-only, so a record changes only by its own rules. */
export function countedRecords(ref: string, label: string): Field {
  return relationship({
    ref,
    many: true,
    graphql: { omit: { create: true, update: true } },
    ui: {
      label,
      displayMode: 'count',
      itemView: { fieldMode: 'read', fieldPosition: 'sidebar' },
    },
  })
}

function amongPublished({ some, none, every }: Filter, published: object): Filter {
  const conditions = [
    some && { some: { AND: [some, published] } },
    none && { none: { AND: [none, published] } },
    every && { every: { OR: [{ AND: [every, published] }, { NOT: published }] } },
  ]
  return { AND: conditions.filter(Boolean) }
}

/** Makes a cursor at an item that the caller cannot read behave like one at no item. */
export function guardCursors(schema: GraphQLSchema): void {
  const fields = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .flatMap(type => Object.values(type.getFields()))
  for (const field of fields) {
    const listKey = getNamedType(field.type).name
    const cursor = field.args.find(({ name }) => name === 'cursor')
    const { resolve } = field
    if (!resolve || String(cursor?.type) !== `${listKey}WhereUniqueInput`) continue

    field.resolve = async (source, args, context: KeystoneContext, info) => {
      const isUnseen = args.cursor && !(await context.db[listKey]?.findOne({ where: args.cursor }))
      return isUnseen ? [] : resolve(source, args, context, info)
    }
    passesRowsOn(field.resolve, resolve)
  }
}
