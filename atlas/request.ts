import type { KeystoneContext } from '@keystone-6/core/types'
import { readColouring } from '../common/atlas/colourings.js'
import { readFilters, type AtlasFilters } from '../common/atlas/filters.js'
import { recordTypes } from '../records/describe.js'
import { boxColumnsOf, type RecordType } from '../records/record-type.js'
import { readByIds, scopeOf, type Row } from '../store/scope.js'
import { makeLegend, type DatasetTitles, type Legend } from './facets.js'
import { hidden, RecordFilter } from './record-filter.js'
import { indexOf, type AtlasIndex } from './record-index.js'
import type { RecordTable } from './record-table.js'

/** The records of one kind that the caller may see. */
export type Layer = {
  type: RecordType
  table: RecordTable
  /** Whatever names a record is read afresh, under the caller's access, and never kept. */
  read(columns: string[], ids: string[]): Promise<Row[]>
}

export type FilteredLayer = Layer & { filter: RecordFilter }

/** All that one request may look at. */
export type AtlasRequest = {
  filters: AtlasFilters
  layers: Layer[]
  datasets: DatasetTitles
  /** Tables may change at any await, so choose all rows between this call and the next one. */
  applyFilters(): { legend: Legend; layers: FilteredLayer[] }
}

export async function readRequest(
  index: AtlasIndex,
  context: KeystoneContext,
  query: URLSearchParams,
): Promise<AtlasRequest> {
  const types = recordTypes(context).filter(type => type.drawnAs)
  const filters = readFilters(query, types)
  const name = filters.name.trim()
  const clock = await index.readClock()
  const layers: Layer[] = []
  for (const type of types) {
    const definition = indexOf(type)
    const kept = [...definition.columns, ...boxColumnsOf(type.shape)]
    const where = name ? { search: { contains: name } } : {}
    const scope = await scopeOf(context, type.listKey, kept, where)
    const table = await index.tableOf(definition, scope, clock)
    layers.push({ type, table, read: (columns, ids) => readByIds(scope, columns, ids) })
  }
  const datasets = await readDatasetTitles(context)
  // A dataset that the caller cannot read matches nothing.
  filters.datasets = filters.datasets.map(id => (datasets.has(id) ? id : ''))

  function applyFilters() {
    const tables = layers.map(layer => layer.table)
    const legend = makeLegend(readColouring(query, types), tables, filters, datasets)
    const filtered = layers.map(layer => {
      const colourOf = filters.hiddenKinds.includes(layer.type.name)
        ? () => hidden
        : legend.colourOf
      return { ...layer, filter: new RecordFilter(layer.table, filters, colourOf) }
    })
    return { legend, layers: filtered }
  }
  return { filters, layers, datasets, applyFilters }
}

async function readDatasetTitles(context: KeystoneContext): Promise<DatasetTitles> {
  const scope = await scopeOf(context, 'Dataset')
  const rows = await scope.read(['title'], { where: {} })
  return new Map(rows.map(row => [row.id, String(row.title ?? 'Untitled')]))
}
