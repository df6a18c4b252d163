import type { SqlDriverAdapter, SqlQuery, SqlResultSet } from '@prisma/driver-adapter-utils'
import type Sqlite from 'better-sqlite3'
import { sizeOf } from '../work/size.js'

const BYTES_PER_PAGE = 500_000

export type Page = SqlResultSet & { bytes: number; isLast: boolean }

/**
 * Reads a statement's rows a page at a time, converted as Prisma's adapter does it. That adapter
 * only reads all rows at once, so it is shown a connection on which "all" is the next page.
 */
export async function* pagesOf(adapter: SqlDriverAdapter, query: SqlQuery): AsyncGenerator<Page> {
  const { client } = adapter as unknown as { client: Sqlite.Database }
  let open: { columns: Sqlite.ColumnDefinition[]; rows: Iterator<unknown> } | undefined
  let [bytes, isLast] = [0, false]

  function all(): unknown[] {
    const rows = []
    for (bytes = 0; bytes < BYTES_PER_PAGE;) {
      const { done, value } = open!.rows.next()
      if ((isLast = done === true)) break
      rows.push(value)
      bytes += sizeOf(value)
    }
    return rows
  }
  const prepare = (sql: string) => ({
    bind(args: unknown[]) {
      if (!open) {
        const statement = client.prepare(sql).bind(args).raw()
        open = { columns: statement.columns(), rows: statement.iterate() }
      }
      return { reader: true, columns: () => open!.columns, raw: () => ({ all }) }
    },
  })
  const paging: SqlDriverAdapter = Object.create(adapter, { client: { value: { prepare } } })
  try {
    while (!isLast) yield { ...(await paging.queryRaw(query)), bytes, isLast }
  } finally {
    open?.rows.return?.()
  }
}
