import { g } from '@keystone-6/core'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import type { Box } from '../../geo/position.js'
import { foundByTeamAnswer } from '../answers/filter.js'
import { LiveIndex } from '../live-index.js'
import { readList } from '../../fields/record/values.js'
import { recordTypes } from '../../records/describe.js'
import {
  boxColumnsOf,
  fieldOfKind,
  type RecordField,
  type RecordType,
} from '../../records/record-type.js'
import { readByIds, scopeOf, type Row, type Scope } from '../scope.js'
import { NameTable } from './name-table.js'
import { foldText, spellings, splitSearchText } from '../../records/search-text.js'

const MAX_HITS = 100
/** With more matches than this, the database's own scan soon has enough. */
const MAX_LISTED_IDS = 1000

type Candidate = { type: RecordType; scope: Scope; id: string; search: string }
type Hit = { type: RecordType; record: Row; folded: string }

const namesOf = (type: RecordType) => fieldOfKind(type, 'names')
const typesOf = (type: RecordType) => fieldOfKind(type, 'types')
const stored = ({ record }: Hit, field?: RecordField) =>
  field ? (record[field.column] as string) : null

const SearchHit = g.object<Hit>()({
  name: 'SearchHit',
  fields: {
    listKey: g.field({ type: g.nonNull(g.String), resolve: ({ type }) => type.listKey }),
    id: g.field({ type: g.nonNull(g.ID), resolve: ({ record }) => record.id }),
    title: g.field({ type: g.nonNull(g.String), resolve: ({ record }) => record.title as string }),
    matchedName: g.field({
      type: g.String,
      description: 'The name that matched best, unless that is the title.',
      resolve: matchedName,
    }),
    types: g.field({
      type: g.nonNull(g.list(g.nonNull(g.String))),
      resolve: hit => readList<string>(stored(hit, typesOf(hit.type))),
    }),
    when: g.field({ type: g.String, resolve: hit => stored(hit, hit.type.period) }),
    location: g.field({ type: g.String, resolve: hit => stored(hit, hit.type.point) }),
    box: g.field({
      type: g.JSON,
      description: 'The south, west, north and east of its shape.',
      resolve: boxOf,
    }),
  },
})

export const searchRecordsQuery = g.field({
  type: g.nonNull(g.list(g.nonNull(SearchHit))),
  description: 'Records of every kind by any of their names, best match first.',
  args: {
    text: g.arg({ type: g.nonNull(g.String) }),
    take: g.arg({ type: g.nonNull(g.Int), defaultValue: 10 }),
  },
  async resolve(_root: unknown, { text, take }, context: KeystoneContext): Promise<Hit[]> {
    if (take < 0 || take > MAX_HITS) {
      throw new InputError(`take is ${take}, but a search gives between 0 and ${MAX_HITS} hits.`)
    }
    const folded = foldText(text)
    if (!folded) return []

    const found = await Promise.all(
      recordTypes(context).map(type => findCandidates(context, type, folded, take)),
    )
    const best = found
      .flat()
      .map(candidate => ({ ...candidate, cost: cost(splitSearchText(candidate.search), folded) }))
      .sort((a, b) => a.cost - b.cost || (a.search < b.search ? -1 : Number(a.search > b.search)))
      .slice(0, take)
    return load(best, folded)
  },
})

const indexes = new WeakMap<object, LiveIndex<Row, NameTable>>()

/** The names of all records, whoever may see them. No database index serves a match inside a word. */
async function nameTableOf(context: KeystoneContext, listKey: string): Promise<NameTable> {
  const index = indexes.get(context.prisma) ?? new LiveIndex<Row, NameTable>(context.prisma)
  indexes.set(context.prisma, index)
  const definition = {
    listKey,
    columns: ['search'],
    newTable: () => new NameTable(),
    toRecords: async (rows: Row[]) => rows,
  }
  return index.tableOf(definition, await scopeOf(context.sudo(), listKey), await index.readClock())
}

/**
 * For rare text one query finds everything. Common text fills the quota early, and then the better
 * kinds of match are sought.
 */
async function findCandidates(
  context: KeystoneContext,
  type: RecordType,
  folded: string,
  take: number,
): Promise<Candidate[]> {
  const { listKey } = type
  const [scope, names] = await Promise.all([
    scopeOf(context, listKey),
    nameTableOf(context, listKey),
  ])
  const byId = new Map<string, Candidate>()
  const collect = async (pattern: string): Promise<number> => {
    const ids = names.idsHolding(pattern, MAX_LISTED_IDS)
    if (ids?.length === 0) return 0
    const rows: Pick<Candidate, 'id' | 'search'>[] = await context.prisma[listKey].findMany({
      where: {
        AND: [scope.where, { search: { contains: pattern } }, ids ? { id: { in: ids } } : {}],
      },
      select: { id: true, search: true },
      take: MAX_HITS,
    })
    for (const row of rows) byId.set(row.id, { type, scope, ...row })
    return rows.length
  }

  if ((await collect(folded)) === MAX_HITS) {
    for (const pattern of [`|${folded}|`, `|${folded}`, ` ${folded}`]) {
      if ((await collect(pattern)) >= take) break
    }
  }
  const where = await foundByTeamAnswer(context, listKey, folded)
  for (const row of where ? await scope.read(['search'], { where, take }) : []) {
    byId.set(row.id, { type, scope, id: row.id, search: String(row.search) })
  }
  return [...byId.values()]
}

/** The cost of a match in another text field: above that of any match in a name. */
const OUTSIDE_THE_NAMES = 9

/** Lower is better: by the kind of match, then the title before other names, then by shortness. */
function cost(names: string[], folded: string): number {
  return names.reduce((least, name, index) => {
    const kind = [
      name === folded,
      name.startsWith(folded),
      name.includes(` ${folded}`),
      name.includes(folded),
    ].indexOf(true)
    const own = kind * 2 + Math.sign(index) + name.length / (name.length + 1)
    return kind < 0 ? least : Math.min(least, own)
  }, OUTSIDE_THE_NAMES)
}

async function load(best: Candidate[], folded: string): Promise<Hit[]> {
  const records = new Map<string, Row>()
  const ids = best.map(({ id }) => id)
  for (const [type, scope] of new Map(best.map(({ type, scope }) => [type, scope]))) {
    const fields = [namesOf(type), typesOf(type), type.period, type.point]
    const columns = [
      'title',
      ...fields.flatMap(field => field?.column ?? []),
      ...boxColumnsOf(type.shape),
    ]
    for (const record of await readByIds(scope, columns, ids)) records.set(record.id, record)
  }
  return best.flatMap(({ type, id }) => {
    const record = records.get(id)
    return record ? [{ type, record, folded }] : []
  })
}

function matchedName(hit: Hit): string | null {
  const { type, record, folded } = hit
  const names = spellings(String(record.title), readList(stored(hit, namesOf(type))))
  const costs = names.map(name => Math.floor(cost([foldText(name)], folded)))
  const index = costs.indexOf(Math.min(...costs))
  return index > 0 ? names[index] : null
}

function boxOf({ type, record }: Hit): Box | null {
  const [south, west, north, east] = boxColumnsOf(type.shape).map(
    column => record[column] as number,
  )
  return south == null ? null : { south, west, north, east }
}
