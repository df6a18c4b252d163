import type { SqlDriverAdapter, SqlQuery, SqlQueryable } from '@prisma/driver-adapter-utils'
import { unpackLists } from '../../fields/packed-list.js'
import { currentHints } from '../../work/current.js'

/** Makes an adapter, and its transactions, understand the spatial filters' packed lists. */
export function unpacking<Adapter extends SqlDriverAdapter>(adapter: Adapter): Adapter {
  const startTransaction = adapter.startTransaction.bind(adapter)
  adapter.startTransaction = async level => unpackQueries(await startTransaction(level))
  const queryRaw = unpackQueries(adapter).queryRaw
  // See `readInSlices`.
  adapter.queryRaw = query => currentHints().rowSource?.(() => queryRaw(query)) ?? queryRaw(query)
  return adapter
}

function unpackQueries<Queryable extends SqlQueryable>(queryable: Queryable): Queryable {
  const queryRaw = queryable.queryRaw.bind(queryable)
  const executeRaw = queryable.executeRaw.bind(queryable)
  queryable.queryRaw = (query: SqlQuery) => queryRaw(unpackLists(query))
  queryable.executeRaw = (query: SqlQuery) => executeRaw(unpackLists(query))
  return queryable
}
