import { g } from '@keystone-6/core'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import type { Box } from '../../geo/position.js'
import { LiveIndex } from '../live-index.js'
import { readList, recordListKeys, type RecordListKey } from '../../records/values.js'
import { readByIds, scopeOf, type Row, type Scope } from '../scope.js'
import { NameTable } from './name-table.js'
import { foldText, spellings, splitSearchText } from './text.js'

const MAX_HITS = 100
/** With more matches than this, the database's own scan soon has enough. */
const MAX_LISTED_IDS = 1000

const shapeFields = { Place: 'footprint', Route: 'path', Region: 'boundary' }
const sides = ['south', 'west', 'north', 'east']
const boxColumns = (listKey: RecordListKey) => sides.map(side => `${shapeFields[listKey]}_${side}`)

type Candidate = { listKey: RecordListKey; scope: Scope; id: string; search: string }
type Hit = { listKey: RecordListKey; record: Row; folded: string }

const stored = (column: string) => (hit: Hit) => hit.record[column] as string

const SearchHit = g.object<Hit>()({
  name: 'SearchHit',
  fields: {
    listKey: g.field({ type: g.nonNull(g.String) }),
    id: g.field({ type: g.nonNull(g.ID), resolve: stored('id') }),
    title: g.field({ type: g.nonNull(g.String), resolve: stored('title') }),
    matchedName: g.field({
      type: g.String,
      description: 'The name that matched best, unless that is the title.',
      resolve: matchedName,
    }),
    types: g.field({
      type: g.nonNull(g.list(g.nonNull(g.String))),
      resolve: ({ record }) => readList<string>(record.types_json),
    }),
    when: g.field({ type: g.String, resolve: stored('when_text') }),
    location: g.field({ type: g.String, resolve: stored('location_text') }),
    box: g.field({
      type: g.JSON,
      description: 'The south, west, north and east of its path, boundary or footprint.',
      resolve: boxOf,
    }),
  },
})

export const searchRecordsQuery = g.field({
  type: g.nonNull(g.list(g.nonNull(SearchHit))),
  description: 'Places, routes and regions by any of their names, best match first.',
  args: {
    text: g.arg({ type: g.nonNull(g.String) }),
    take: g.arg({ type: g.nonNull(g.Int), defaultValue: 10 }),
  },
  async resolve(_source: unknown, { text, take }, context: KeystoneContext): Promise<Hit[]> {
    if (take < 0 || take > MAX_HITS) {
      throw new InputError(`take is ${take}, but a search gives between 0 and ${MAX_HITS} hits.`)
    }
    const folded = foldText(text)
    if (!folded) return []

    const found = await Promise.all(
      recordListKeys.map(listKey => findCandidates(context, listKey, folded, take)),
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
async function namesOf(context: KeystoneContext, listKey: RecordListKey): Promise<NameTable> {
  const index = indexes.get(context.prisma) ?? new LiveIndex<Row, NameTable>(context.prisma)
  indexes.set(context.prisma, index)
  const source = {
    listKey,
    columns: ['search'],
    newTable: () => new NameTable(),
    toRecords: async (rows: Row[]) => rows,
  }
  return index.tableOf(source, await scopeOf(context.sudo(), listKey), await index.readClock())
}

/**
 * For rare text one query finds everything. Common text fills the quota early, and then the better
 * kinds of match are sought.
 */
async function findCandidates(
  context: KeystoneContext,
  listKey: RecordListKey,
  folded: string,
  take: number,
): Promise<Candidate[]> {
  const [scope, names] = await Promise.all([scopeOf(context, listKey), namesOf(context, listKey)])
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
    for (const row of rows) byId.set(row.id, { listKey, scope, ...row })
    return rows.length
  }

  if ((await collect(folded)) === MAX_HITS) {
    for (const pattern of [`|${folded}|`, `|${folded}`, ` ${folded}`]) {
      if ((await collect(pattern)) >= take) break
    }
  }
  return [...byId.values()]
}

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
  }, Infinity)
}

async function load(best: Candidate[], folded: string): Promise<Hit[]> {
  const records = new Map<string, Row>()
  const ids = best.map(({ id }) => id)
  for (const [listKey, scope] of new Map(best.map(({ listKey, scope }) => [listKey, scope]))) {
    const columns = ['title', 'names', 'types_json', 'when_text', ...boxColumns(listKey)]
    if (listKey === 'Place') columns.push('location_text')
    for (const record of await readByIds(scope, columns, ids)) records.set(record.id, record)
  }
  return best.flatMap(({ listKey, id }) => {
    const record = records.get(id)
    return record ? [{ listKey, record, folded }] : []
  })
}

function matchedName({ record, folded }: Hit): string | null {
  const names = spellings(String(record.title), readList(record.names))
  const costs = names.map(name => Math.floor(cost([foldText(name)], folded)))
  const index = costs.indexOf(Math.min(...costs))
  return index > 0 ? names[index] : null
}

function boxOf({ listKey, record }: Hit): Box | null {
  const [south, west, north, east] = boxColumns(listKey).map(column => record[column] as number)
  return south === null ? null : { south, west, north, east }
}
