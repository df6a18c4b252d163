/** What one request may ask. Each is far above real use; docs/operating.md lists them. */
export const limits = {
  bodyMegabytes: 10,
  /** Items in one list of an answer. */
  pageSize: 50_000,
  /** Levels of selections within selections. */
  queryDepth: 16,
  /** Selections in a query, once its fragments are spelled out. */
  queryFields: 1000,
  /** Levels of objects and lists within an argument or variable. */
  valueDepth: 64,
  /** Cost: the items in all lists of an answer, and the lists, counts and lookups behind it. */
  itemsPerRequest: 100_000,
  lookupsPerRequest: 10_000,
}

export const written = (count: number): string => count.toLocaleString('en')
