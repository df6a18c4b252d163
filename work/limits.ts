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
  /** Objects in all of a request's variables. */
  variableObjects: 300_000,
  /** Objects in a filter as it was sent, and comparisons once equalities are joined into lists. */
  filterParts: 50_000,
  filterComparisons: 10_000,
  /** Estimates of memory: for the rows of one statement, and for an answer with its rows. */
  statementMegabytes: 200,
  answerMegabytes: 400,
  /** A request that has read for this long, or holds this much, is costly. */
  costlyMs: 500,
  costlyMegabytes: 8,
  /** Costly requests that run at once. The others wait. */
  costlyPerCaller: 2,
  costlyInAll: 3,
  /** One request at a time may hold more than this. */
  largeMegabytes: 64,
}

export const written = (count: number): string => count.toLocaleString('en')
