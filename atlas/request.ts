import type { KeystoneContext } from '@keystone-6/core/types'
import {
  readColouring,
  readFilters,
  recordKinds,
  type AtlasFilters,
  type RecordKind,
} from '../common/atlas/filters.js'
import { readByIds, scopeOf, type Row, type Scope } from '../store/scope.js'
import { makeLegend, type DatasetTitles, type Legend } from './facets.js'
import { hidden, Sieve } from './record-filter.js'
import { boundsColumns, sources, type AtlasIndex } from './record-index.js'
import type { Tables } from './summary.js'

/** All that one request may look at. */
export type Question = {
  filters: AtlasFilters
  tables: Tables
  datasets: DatasetTitles
  /** Tables may change at any await, so make the legend and sieves after the last one. */
  legend(): Legend
  sieve(kind: RecordKind, legend: Legend): Sieve
  /** Whatever names a record is read afresh, under the caller's access, and never kept. */
  read(kind: RecordKind, columns: string[], ids: string[]): Promise<Map<string, Row>>
}

export async function readQuestion(
  index: AtlasIndex,
  context: KeystoneContext,
  query: URLSearchParams,
): Promise<Question> {
  const filters = readFilters(query)
  const name = filters.name.trim()
  const clock = await index.readClock()
  const scopes = {} as Record<RecordKind, Scope>
  const tables = {} as Tables
  for (const kind of recordKinds) {
    const source = sources[kind]
    const kept = [...source.columns, ...boundsColumns(source.shapeField)]
    const where = name ? { search: { contains: name } } : {}
    scopes[kind] = await scopeOf(context, source.listKey, kept, where)
    tables[kind] = await index.tableOf(source, scopes[kind], clock)
  }
  const datasets = await readDatasetTitles(context)
  // A dataset that the caller cannot read matches nothing.
  filters.datasets = filters.datasets.map(id => (datasets.has(id) ? id : ''))

  return {
    filters,
    tables,
    datasets,
    legend: () => makeLegend(readColouring(query), Object.values(tables), filters, datasets),
    sieve: (kind, legend) =>
      new Sieve(
        tables[kind],
        filters,
        filters.hiddenKinds.includes(kind) ? () => hidden : legend.colourOf,
      ),
    async read(kind, columns, ids) {
      const rows = await readByIds(scopes[kind], columns, ids)
      return new Map(rows.map(row => [row.id, row]))
    },
  }
}

async function readDatasetTitles(context: KeystoneContext): Promise<DatasetTitles> {
  const scope = await scopeOf(context, 'Dataset')
  const rows = await scope.read(['title'], { where: {} })
  return new Map(rows.map(row => [row.id, String(row.title ?? 'Untitled')]))
}
