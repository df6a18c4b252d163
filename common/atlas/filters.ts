/** Which records the atlas shows. An empty list does not narrow anything. */
export type AtlasFilters = {
  name: string
  types: string[]
  datasets: string[]
  statuses: string[]
  /** The names of lists: `routes`. */
  hiddenKinds: string[]
  /** Historical years, both inclusive: -300 is 300 BCE. `null` is an open end. */
  fromYear: number | null
  toYear: number | null
  showsUndated: boolean
}

export const noFilters: AtlasFilters = {
  name: '',
  types: [],
  datasets: [],
  statuses: [],
  hiddenKinds: [],
  fromYear: null,
  toYear: null,
  showsUndated: true,
}

/** The same parameters serve the page's address and its requests to the server. */
export function writeFilters(filters: AtlasFilters): URLSearchParams {
  const query = new URLSearchParams()
  if (filters.name) query.set('name', filters.name)
  for (const type of filters.types) query.append('type', type)
  for (const dataset of filters.datasets) query.append('dataset', dataset)
  for (const status of filters.statuses) query.append('status', status)
  for (const kind of filters.hiddenKinds) query.append('hide', kind)
  if (!filters.showsUndated) query.append('hide', 'undated')
  if (filters.fromYear !== null) query.set('from', String(filters.fromYear))
  if (filters.toYear !== null) query.set('to', String(filters.toYear))
  return query
}

/** Never throws: in an address that was cut short or mistyped, the readable parts still apply. */
export function readFilters(query: URLSearchParams, kinds: { name: string }[]): AtlasFilters {
  const hidden = query.getAll('hide')
  const years = [readYear(query.get('from')), readYear(query.get('to'))]
  if (years[0] !== null && years[1] !== null && years[0] > years[1]) years.reverse()
  return {
    name: query.get('name') ?? '',
    types: query.getAll('type'),
    datasets: query.getAll('dataset'),
    statuses: query.getAll('status').filter(status => ['draft', 'published'].includes(status)),
    hiddenKinds: kinds.map(({ name }) => name).filter(name => hidden.includes(name)),
    fromYear: years[0],
    toYear: years[1],
    showsUndated: !hidden.includes('undated'),
  }
}

function readYear(text: string | null): number | null {
  // There is no year zero.
  return text && /^-?\d{1,9}$/.test(text) ? Number(text) || 1 : null
}

export function isFiltered(filters: AtlasFilters): boolean {
  return writeFilters(filters).toString() !== ''
}
