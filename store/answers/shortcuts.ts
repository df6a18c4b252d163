import type { KeystoneContext } from '@keystone-6/core/types'
import { getNamedType, isInputObjectType, type GraphQLSchema } from 'graphql'
import { releaseName } from '../../common/release-names.js'
import type { AnswerFilter } from '../../forms/compare.js'
import { listsOf } from '../../keystone/internals.js'
import { passesRowsOn } from '../../keystone/page-columns.js'
import { recordTypeNamed } from '../../records/describe.js'
import { scopeOf } from '../scope.js'
import { matchAnswers } from './filter.js'

const saysNothing = (where: unknown): boolean =>
  where === undefined ||
  (typeof where === 'object' &&
    where !== null &&
    Object.entries(where).every(([key, part]) => /^(AND|\d+)$/.test(key) && saysNothing(part)))

const LONGEST_PAGE = 1000
/** `resolveWhere` asks for a page far beyond this, and needs the whole condition. */
const FURTHEST_SKIP = 10_000_000

/**
 * A count, or a page in no order, that filters by answers alone comes from the table in memory, for
 * a caller who may read every record. The database would first have to take in every matching id.
 */
export function addAnswerShortcuts(schema: GraphQLSchema): void {
  for (const field of Object.values(schema.getQueryType()!.getFields())) {
    const { name, args, resolve } = field
    const input = getNamedType(args.find(arg => arg.name === 'where')?.type)
    if (!resolve || !isInputObjectType(input) || !('answers' in input.getFields())) continue
    const isCount = args.length === 1

    field.resolve = async (source, given, context: KeystoneContext, info) => {
      const { where, orderBy, cursor, skip, take } = given
      const isPlainPage =
        !orderBy?.length &&
        !cursor &&
        skip >= 0 &&
        skip <= FURTHEST_SKIP &&
        take > 0 &&
        take <= LONGEST_PAGE
      const listName = isCount ? name.replace(/Count$/, '') : name
      const match =
        (isCount || isPlainPage) && (await matchAlone(context, listName, where, isCount))
      if (!match) return resolve(source, given, context, info)
      if (isCount) return match.count
      const page = { where: { id: { in: match.ids().slice(skip, skip + take) } }, skip: 0 }
      return resolve(source, { ...given, ...page }, context, info)
    }
    passesRowsOn(field.resolve, resolve)
  }
}

async function matchAlone(
  context: KeystoneContext,
  listName: string,
  where: Record<string, AnswerFilter[] | null>,
  isCount: boolean,
) {
  const listKey = recordTypeNamed(context, listName)?.listKey
  const [key, ...others] = Object.keys(where)
  if (!listKey || others.length > 0 || !where[key]?.length) return undefined
  const { fields, access } = listsOf(context)[listKey]
  if (key !== releaseName('answers', fields)) return undefined
  const asking = { context, session: context.session, listKey, operation: 'query', kind: 'count' }
  if (isCount && (await access.operation.query.count(asking)) !== true) return undefined
  const seesAll = saysNothing((await scopeOf(context, listKey)).where)
  return seesAll ? matchAnswers(context, listKey, where[key]) : undefined
}
