import path from 'node:path'
import type Sqlite from 'better-sqlite3'
import { InputError } from '../../errors/input-error.js'
import { prepareFolder } from '../data-dir.js'
import type { DatabaseSettings, Provider } from '../settings.js'

export type Row = Record<string, unknown>

/** One plain connection, for work beneath Prisma: migrations and backups. */
export type Connection = {
  provider: Provider
  /** Runs one statement, whose parameters are written `?`. */
  query<T = Row>(sql: string, parameters?: readonly unknown[]): Promise<T[]>
  runScript(sql: string): Promise<void>
  close(): Promise<void>
}

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`

export async function withConnection<T>(
  database: DatabaseSettings,
  work: (connection: Connection) => Promise<T>,
): Promise<T> {
  const connection =
    database.provider === 'sqlite'
      ? await connectSqlite(database.file)
      : await connectPostgres(database)
  try {
    return await work(connection)
  } finally {
    await connection.close() // this also rolls back a transaction that a fault left open
  }
}

export async function tableNames(connection: Connection): Promise<string[]> {
  const tables = await connection.query<{ name: string }>(
    connection.provider === 'sqlite'
      ? `SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%' ORDER BY 1`
      : `SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1`,
  )
  return tables.map(table => table.name)
}

/** Set per connection and not as start-up options, which poolers such as PgBouncer refuse. */
export function postgresSessionSettings(schema: string | undefined): string {
  // Compiling a spatial filter's long condition takes far longer than running it.
  return `SET jit = off;${schema ? ` SET search_path = ${quoteName(schema)}` : ''}`
}

// Each driver loads when it is used, since a project that only has the fields installs just one.

async function connectSqlite(file: string): Promise<Connection> {
  const { default: Database } = await import('better-sqlite3')
  prepareFolder(path.dirname(file), 'DATA_DIR or DATABASE_URL')
  let sqlite: Sqlite.Database
  try {
    sqlite = new Database(file, { timeout: 600_000 })
    sqlite.pragma('schema_version')
  } catch (cause) {
    throw new InputError(
      `${file} cannot be opened as a database (${(cause as Error).message}); check DATA_DIR and DATABASE_URL, or restore a backup.`,
      { cause },
    )
  }
  return {
    provider: 'sqlite',
    async query<T>(sql: string, parameters: readonly unknown[] = []) {
      const statement = sqlite.prepare(sql)
      if (statement.reader) return statement.all(parameters) as T[]
      statement.run(parameters)
      return []
    },
    runScript: async sql => void sqlite.exec(sql),
    close: async () => void sqlite.close(),
  }
}

async function connectPostgres(database: { url: string; schema?: string }): Promise<Connection> {
  const { default: pg } = await import('pg')
  const client = new pg.Client({ connectionString: database.url, connectionTimeoutMillis: 15_000 })
  client.on('error', () => {}) // a lost connection also fails the query under way, which reports it
  try {
    await client.connect()
    await client.query(postgresSessionSettings(database.schema))
  } catch (cause) {
    const { message, code } = cause as NodeJS.ErrnoException
    throw new InputError(
      `PostgreSQL at ${client.host}:${client.port} cannot be used (${message || code}); check that it is running and that DATABASE_URL is right.`,
      { cause },
    )
  }
  return {
    provider: 'postgresql',
    async query<T>(sql: string, parameters: readonly unknown[] = []) {
      let position = 0
      const numbered = sql.replaceAll('?', () => `$${++position}`)
      return (await client.query(numbered, [...parameters])).rows as T[]
    },
    runScript: async sql => void (await client.query(sql)),
    close: () => client.end(),
  }
}
