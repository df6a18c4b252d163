// What a list page shows, and its form in the address, which is that of Keystone's own page.
import type { JSONValue } from '@keystone-6/core/types'

export type Filter = { key: string; type: string; value: JSONValue }
export type Sort = { key: string; isDescending: boolean }

export type ListView = {
  search: string
  filters: Filter[]
  columns: string[]
  sort: Sort | null
  page: number
  pageSize: number
}

/** What one list has to offer. */
export type Choices = {
  columns: { key: string; isSortable: boolean }[]
  filters: { key: string; types: object }[]
}

export const pageSizes = [10, 25, 50, 100]

/** Keystone knows these by name, as the filters that have no value. */
export const needsValue = (type: string): boolean => type !== 'empty' && type !== 'not_empty'

export const writeFilter = ({ key, type, value }: Filter): string =>
  needsValue(type) ? `${key}_${type}_${JSON.stringify(value)}` : `${key}_${type}`

/** A key or a type may hold an underscore too, so each pair is tried. */
function readFilter(text: string, choices: Choices): Filter[] {
  for (const { key, types } of choices.filters) {
    for (const type of Object.keys(types)) {
      const prefix = `${key}_${type}`
      if (text === prefix && !needsValue(type)) return [{ key, type, value: null }]
      if (!text.startsWith(`${prefix}_`)) continue
      try {
        return [{ key, type, value: JSON.parse(text.slice(prefix.length + 1)) }]
      } catch {
        continue
      }
    }
  }
  return []
}

/** What the address leaves out is as in `usual`. What the list does not offer is passed over. */
export function readView(query: URLSearchParams, choices: Choices, usual: ListView): ListView {
  const column = (key: string) => choices.columns.find(offered => offered.key === key)
  const columns = [...new Set(query.getAll('column'))].filter(column)
  const [, minus, sortKey] = /^(-?)(.*)$/s.exec(query.get('sortBy') ?? '')!
  const sort = column(sortKey)?.isSortable ? { key: sortKey, isDescending: !!minus } : null
  const [page, pageSize] = [query.get('page'), query.get('pageSize')].map(Number)
  return {
    search: query.get('search') ?? '',
    filters: query.has('filter')
      ? query.getAll('filter').flatMap(text => readFilter(text, choices))
      : usual.filters,
    columns: columns.length > 0 ? columns : usual.columns,
    sort: sort ?? usual.sort,
    page: Number.isInteger(page) && page > 0 && page < 1e7 ? page : 1,
    pageSize: pageSizes.includes(pageSize) ? pageSize : usual.pageSize,
  }
}

/** Leaves out what is as in `usual`. */
export function writeView(view: ListView, usual: ListView): URLSearchParams {
  const parts = ({ search, filters, columns, sort, page, pageSize }: ListView) => ({
    search: [search],
    filter: filters.length > 0 ? filters.map(writeFilter) : [''],
    column: columns,
    sortBy: [sort ? `${sort.isDescending ? '-' : ''}${sort.key}` : ''],
    page: [String(page)],
    pageSize: [String(pageSize)],
  })
  const usualParts: Record<string, string[]> = parts(usual)
  return new URLSearchParams(
    Object.entries(parts(view))
      .filter(([name, values]) => values.join() !== usualParts[name].join())
      .flatMap(([name, values]) => values.map(value => [name, value])),
  )
}
