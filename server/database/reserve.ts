import type { DatabaseSettings } from '../settings.js'
import { withConnection } from './connection.js'

/**
 * PostgreSQL keeps a failed transaction's rows in its files until a vacuum, and a vacuum needs a
 * few pages of room itself. So about 300 kB are set aside, in a view: neither a backup nor Prisma
 * takes that for a table. SQLite needs none of this, since its adapter trims the log on rollback.
 */
const createReserve =
  'CREATE MATERIALIZED VIEW IF NOT EXISTS atlas_reserve AS SELECT generate_series(1, 8000)'

export async function keepReserve(database: DatabaseSettings): Promise<void> {
  if (database.provider === 'sqlite') return
  // The disk may be full already, or another server may be making it.
  await withConnection(database, connection => connection.runScript(createReserve)).catch(() => {})
}

/** Fails unless there is room, since the new copy is written before the old one goes. */
export const rewriteReserve = (database: DatabaseSettings): Promise<void> =>
  withConnection(database, connection =>
    connection.runScript(`${createReserve}; REFRESH MATERIALIZED VIEW atlas_reserve`),
  )

/** Frees what failed transactions left, as far as it can. Never fails. */
export async function giveSpaceBack(database: DatabaseSettings): Promise<void> {
  if (database.provider === 'sqlite') return
  await withConnection(database, async connection => {
    await connection.runScript('DROP MATERIALIZED VIEW IF EXISTS atlas_reserve')
    const tables = await connection.query<{ name: string }>(
      `SELECT quote_ident(tablename) AS name FROM pg_tables WHERE schemaname = current_schema()
       ORDER BY pg_total_relation_size(format('%I.%I', schemaname, tablename)) DESC`,
    )
    for (const { name } of tables) await connection.runScript(`VACUUM (SKIP_LOCKED) ${name}`)
  }).catch(() => {})
  await keepReserve(database)
}
