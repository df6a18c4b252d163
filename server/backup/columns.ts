import { type Connection, quoteName, tableNames } from '../database/connection.js'
import { migrationsTable } from '../database/migrate.js'

/** A column, and how its values pass to and from JSON in a form that both databases share. */
export type Column = {
  name: string
  /** The SQL that reads it. */
  selected: string
  holdsBytes: boolean
  toArchive(value: unknown): unknown
  fromArchive(value: unknown): unknown
}

export async function dataTables(connection: Connection): Promise<string[]> {
  return (await tableNames(connection)).filter(name => name !== migrationsTable)
}

export async function columnsOf(connection: Connection, table: string): Promise<Column[]> {
  const isSqlite = connection.provider === 'sqlite'
  const declared = await connection.query<{ name: string; type: string }>(
    isSqlite
      ? 'SELECT name, lower(type) AS type FROM pragma_table_info(?)'
      : `SELECT column_name AS name, data_type AS type FROM information_schema.columns
         WHERE table_schema = current_schema() AND table_name = ? ORDER BY ordinal_position`,
    [table],
  )
  return declared.map(({ name, type }) => ({
    name,
    selected: quoteName(name),
    holdsBytes: false,
    toArchive: value => value,
    fromArchive: value => value,
    ...conversion(type, quoteName(name), isSqlite),
  }))
}

function conversion(type: string, column: string, isSqlite: boolean): Partial<Column> {
  if (/^(blob|bytea)/.test(type)) {
    return {
      holdsBytes: true,
      toArchive: value => (value as Buffer).toString('base64'),
      fromArchive: value => Buffer.from(value as string, 'base64'),
    }
  }
  if (/^bool/.test(type)) return { toArchive: Boolean, fromArchive: isSqlite ? Number : Boolean }
  // As text, these keep digits that a JavaScript number would lose.
  if (/^(bigint|decimal|numeric|json)/.test(type)) return { selected: `CAST(${column} AS TEXT)` }
  // JSON has no infinity.
  if (/^(real|double)/.test(type)) {
    return {
      toArchive: value => (Number.isFinite(value) ? value : String(value)),
      fromArchive: Number,
    }
  }
  if (/^(datetime|timestamp)/.test(type)) {
    return isSqlite
      ? {
          selected: `strftime('%Y-%m-%dT%H:%M:%fZ', ${column})`,
          // Prisma compares times as text, so they must be spelled as its adapter spells them.
          fromArchive: value => (value as string).replace('Z', '+00:00'),
        }
      : { selected: `to_char(${column}, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')` }
  }
  return {}
}
