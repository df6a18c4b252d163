import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { packList } from '../../fields/packed-list.js'
import { answerTest, sortValue, type AnswerFilter } from '../../forms/compare.js'
import { isInTransaction, listsOf } from '../../keystone/internals.js'
import { answersOf, formFieldsOf, teamKeysOf } from '../../records/answers.js'
import { trackedType } from '../../records/describe.js'
import { fieldOfKind } from '../../records/record-type.js'
import { foldText } from '../../records/search-text.js'
import { LiveIndex } from '../live-index.js'
import { scopeOf, type Row, type Scope } from '../scope.js'
import { formTypeOf, periodKeys } from './forms.js'
import { AnswerTable, type AnsweredRecord } from './table.js'
import { seesTeamAnswers } from './team.js'

const MOST_FILTERS = 100

const indexes = new WeakMap<object, LiveIndex<AnsweredRecord, AnswerTable>>()

/** Kept in memory, so a write costs nothing more and rows of any age are covered. */
async function answerTableOf(context: KeystoneContext, listKey: string): Promise<AnswerTable> {
  const type = trackedType(context, listKey)!
  const attributes = fieldOfKind(type, 'attributes')
  if (!attributes?.isReadable) throw new InputError(`${type.labels.many} have no answers to read.`)
  const columns = ['attributes', formFieldsOf(type).teamKeys!.column]
  const source = {
    listKey,
    columns,
    newTable: () => new AnswerTable(),
    toRecords: async (rows: Row[]) =>
      rows.map(row => ({ id: row.id, answers: answersOf(row), teamKeys: teamKeysOf(type, row) })),
  }
  // One table serves all callers, unless a project's rule decides who reads the attributes.
  const scope = await scopeOf(attributes.isGuarded ? context : context.sudo(), listKey, columns)
  // What a transaction sees may yet be rolled back.
  if (isInTransaction(context)) {
    const own = new LiveIndex<AnsweredRecord, AnswerTable>(context.prisma)
    return own.tableOf(source, { ...scope, key: null }, 0)
  }
  const index = indexes.get(listsOf(context)) ?? new LiveIndex(context.prisma)
  indexes.set(listsOf(context), index)
  return index.tableOf(source, scope, await index.readClock())
}

async function prepare(context: KeystoneContext, listKey: string) {
  const periods = await periodKeys(context)
  return {
    table: await answerTableOf(context, listKey),
    comparing: (key: string) => ({ isPeriod: periods.has(key), fold: foldText }),
  }
}

/** Among all of the list's records, whoever may see them, by the answers that the caller may. */
export async function matchAnswers(
  context: KeystoneContext,
  listKey: string,
  filters: readonly AnswerFilter[],
): Promise<{ count: number; ids(): string[]; condition(): object }> {
  if (filters.length > MOST_FILTERS) {
    throw new InputError(`A filter takes at most ${MOST_FILTERS} conditions on answers.`)
  }
  const { table, comparing } = await prepare(context, listKey)
  const tests = filters.map(one => ({ key: one.key, test: answerTest(one, comparing(one.key)) }))
  const { count, ids } = table.match(tests, seesTeamAnswers(context))
  const isMost = count > table.size / 2
  return {
    count,
    ids: () => ids(true),
    condition: () => (isMost ? { NOT: [among(ids(false))] } : among(ids(true))),
  }
}

/** In Prisma's terms. */
export async function answersCondition(
  context: KeystoneContext,
  listKey: string,
  filters: readonly AnswerFilter[],
): Promise<object> {
  if (filters.length === 0) return { id: { not: '' } }
  return (await matchAnswers(context, listKey, filters)).condition()
}

/** The records that search finds for this caller by a team answer, which the `search` column lacks. */
export async function foundByTeamAnswer(
  context: KeystoneContext,
  listKey: string,
  folded: string,
): Promise<Record<string, unknown> | undefined> {
  const type = trackedType(context, listKey)
  if (!type?.isRecord || !seesTeamAnswers(context)) return undefined
  const attributes = fieldOfKind(type, 'attributes')
  if (!attributes?.isReadable || attributes.isGuarded) return undefined
  // A project without team questions need not wait for the table.
  const where = { teamKeys: { not: null } }
  if (!(await context.prisma[formTypeOf(context).listKey].count({ where }))) return undefined
  const holdsText = (item: unknown) => typeof item === 'string' && foldText(item).includes(folded)
  const table = await answerTableOf(context, listKey)
  const ids = table.withTeamAnswer(answer => [answer].flat().some(holdsText))
  return ids.length > 0 ? among(ids) : undefined
}

/** A packed list must stand alone in its `IN`, and `not` keeps it from being joined to another. */
const among = (ids: string[]) => ({ id: { in: [packList(ids)], not: '' } })

export type AnswerOrder = { key: string; isDescending: boolean; skip: number; take: number }

/** A page of a scope's ids in the order of an answer: numbers, then text, then the unanswered. */
export async function idsByAnswer(
  context: KeystoneContext,
  listKey: string,
  scope: Scope,
  { key, isDescending, skip, take }: AnswerOrder,
): Promise<string[]> {
  const { table, comparing } = await prepare(context, listKey)
  const groups = table.groups(key, seesTeamAnswers(context))
  const unanswered = groups.pop()!
  const sorted = groups
    .map(({ answer, ids }) => ({ ids, value: sortValue(answer, comparing(key)) }))
    .sort(({ value: a }, { value: b }) => {
      if (typeof a !== typeof b) return typeof a === 'number' ? -1 : 1
      return (a < b ? -1 : Number(a > b)) * (isDescending ? -1 : 1)
    })
  const ordered = [...sorted, unanswered].flatMap(({ ids }) => ids.sort())

  const found: string[] = []
  for (let step = 2 * (skip + take); ordered.length > 0 && found.length < skip + take; step *= 4) {
    const ids = ordered.splice(0, step)
    const inScope = new Set((await scope.read([], { where: among(ids) })).map(({ id }) => id))
    for (const id of ids) if (inScope.has(id)) found.push(id)
  }
  return found.slice(skip, skip + take)
}
