// The columns and filters of a list. The page knows them only by these shapes, not as fields.
import { Text } from '@keystar/ui/typography'
import type { FieldMeta, ListMeta } from '@keystone-6/core/types'
import { useMemo, type ReactNode } from 'react'
import { withRegionFilter } from '../keystar/filters/region-filter.js'
import { useRecordTypes } from '../record/use-record-types.js'
import type { ListView } from './list-view.js'

export type Row = { id: string } & Record<string, unknown>

export type Column = {
  key: string
  label: string
  isSortable: boolean
  /** What to ask of GraphQL for it. */
  selection: string
  show(row: Row): ReactNode
}

export type OfferedFilter = NonNullable<FieldMeta['controller']['filter']> & {
  key: string
  label: string
}

export type Offer = { columns: Column[]; filters: OfferedFilter[]; usual: ListView }

export function useOffer(list: ListMeta): Offer {
  const types = useRecordTypes()
  return useMemo(() => {
    const fields = Object.values(list.fields)
    const areas = types.filter(type => type.drawnAs === 'areas')
    const spatial = types
      .find(type => type.listKey === list.key)
      ?.fields.filter(({ kind }) => areas.length > 0 && (kind === 'point' || kind === 'geometry'))
    const filters = fields.flatMap(({ key, label, isFilterable, controller: { filter } }) => {
      if (!isFilterable || !filter) return []
      const field = spatial?.find(one => one.key === key)
      return { ...(field ? withRegionFilter(filter, field, areas) : filter), key, label }
    })
    const columns = fields.filter(field => field.listView.fieldMode === 'read').map(columnOf)
    return { columns, filters, usual: usualView(list, columns, filters) }
  }, [list, types])
}

function columnOf({ key, label, isOrderable, controller, views: { Cell } }: FieldMeta): Column {
  return {
    key,
    label,
    isSortable: isOrderable,
    selection: controller.graphqlSelection,
    show: row =>
      Cell ? (
        <Cell value={row[key]} field={controller} item={row} />
      ) : (
        <Text>{String(row[key] ?? '')}</Text>
      ),
  }
}

function usualView(list: ListMeta, columns: Column[], filters: OfferedFilter[]): ListView {
  const { initialSort, initialColumns, pageSize } = list
  const initialFilter = (list.initialFilter ?? {}) as Record<string, never>
  const shown = initialColumns.filter(key => columns.some(column => column.key === key))
  return {
    search: '',
    filters: filters
      .filter(({ key }) => key in initialFilter)
      .flatMap(({ key, parseGraphQL }) =>
        parseGraphQL(initialFilter[key]).map(one => ({ key, ...one })),
      ),
    columns: shown.length > 0 ? shown : columns.slice(0, 1).map(({ key }) => key),
    sort: initialSort && { key: initialSort.field, isDescending: initialSort.direction === 'DESC' },
    page: 1,
    pageSize,
  }
}
