import { InputError } from '../../errors/input-error.js'
import { type Connection, quoteName, withConnection } from '../database/connection.js'
import { appliedMigrations, migrate, type Migration } from '../database/migrate.js'
import type { DatabaseSettings } from '../settings.js'
import { fromNewerRelease, readArchive, verifyArchive } from './archive.js'
import type { RowCounts } from './back-up.js'
import { type Column, columnsOf, dataTables } from './columns.js'

/**
 * Loads an archive into an empty database, all or nothing. The tables are first made as they were
 * at the time of the backup, so that later migrations then run on the data as in any upgrade.
 */
export async function restore(
  database: DatabaseSettings,
  file: string,
  migrations: Migration[],
): Promise<RowCounts> {
  const header = await verifyArchive(file)
  const migrationsThen = migrations.filter(({ name }) => header.migrations.includes(name))
  if (migrationsThen.length < header.migrations.length) throw fromNewerRelease(file)

  await withConnection(database, async connection => {
    await requireEmpty(connection)
    if ((await appliedMigrations(connection)).some(name => !header.migrations.includes(name))) {
      throw new InputError(
        "This database's tables are newer than the backup; restore into a new DATA_DIR or a new database.",
      )
    }
  })
  await migrate(database, migrationsThen)

  const counts = await withConnection(database, async connection => {
    const commit = await (database.provider === 'sqlite' ? beginSqlite : beginPostgres)(connection)
    await requireEmpty(connection) // a server may have started since
    const loaded = await load(connection, file)
    await commit()
    await connection.runScript('ANALYZE')
    return loaded
  })
  await migrate(database, migrations)
  return counts
}

async function requireEmpty(connection: Connection): Promise<void> {
  for (const table of await dataTables(connection)) {
    if ((await connection.query(`SELECT 1 FROM ${quoteName(table)} LIMIT 1`)).length > 0) {
      throw new InputError(
        `This database already holds data (in ${table}); restore into a new DATA_DIR or an empty database, before starting the server on it.`,
      )
    }
  }
}

// Tables may refer to each other in a circle, so both databases check links only at the end.

async function beginSqlite(connection: Connection) {
  await connection.runScript('PRAGMA foreign_keys = OFF; BEGIN IMMEDIATE')
  return async () => {
    const [broken] = await connection.query<{ table: string }>('PRAGMA foreign_key_check')
    if (broken) throw new InputError(`The backup's ${broken.table} links to missing records.`)
    await connection.runScript('COMMIT')
  }
}

async function beginPostgres(connection: Connection) {
  await connection.runScript('BEGIN')
  const keys = await connection.query<{ owner: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS owner, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint JOIN (SELECT oid AS namespace FROM pg_namespace WHERE nspname = current_schema()) AS own
     ON connamespace = namespace WHERE contype = 'f'`,
  )
  for (const key of keys)
    await connection.runScript(`ALTER TABLE ${key.owner} DROP CONSTRAINT ${key.name}`)
  return async () => {
    for (const key of keys) {
      await connection.runScript(
        `ALTER TABLE ${key.owner} ADD CONSTRAINT ${key.name} ${key.definition}`,
      )
    }
    await advanceSequences(connection)
    await connection.runScript('COMMIT')
  }
}

async function advanceSequences(connection: Connection): Promise<void> {
  const counters = await connection.query<{ table_name: string; column_name: string }>(
    `SELECT table_name, column_name FROM information_schema.columns
     WHERE table_schema = current_schema() AND column_default LIKE 'nextval%'`,
  )
  for (const { table_name: table, column_name: column } of counters) {
    await connection.query(
      `SELECT setval(pg_get_serial_sequence(?, ?), max(${quoteName(column)})) FROM ${quoteName(table)}`,
      [quoteName(table), column],
    )
  }
}

async function load(connection: Connection, file: string): Promise<RowCounts> {
  const counts: RowCounts = {}
  let table = ''
  let columns: Column[] = []
  let rows: unknown[][] = []

  async function flush() {
    if (rows.length > 0) await insert(connection, table, columns, rows)
    rows = []
  }

  for await (const entry of readArchive(file)) {
    if (Array.isArray(entry)) {
      counts[table]++
      if (rows.push(entry) >= 100 || columns.some(column => column.holdsBytes)) await flush()
      continue
    }
    await flush()
    if (!('table' in entry)) continue
    table = entry.table
    counts[table] = 0
    const present = await columnsOf(connection, table)
    columns = entry.columns.map(name => {
      const column = present.find(candidate => candidate.name === name)
      if (column) return column
      throw new InputError(
        `The backup has ${table}.${name}, which this project's migrations do not make.`,
      )
    })
  }
  return counts
}

async function insert(connection: Connection, table: string, columns: Column[], rows: unknown[][]) {
  const names = columns.map(column => quoteName(column.name)).join()
  const placeholders = `(${columns.map(() => '?').join()})`
  const values = rows.flatMap(row =>
    row.map((value, index) => (value === null ? null : columns[index].fromArchive(value))),
  )
  await connection
    .query(
      `INSERT INTO ${quoteName(table)} (${names}) VALUES ${rows.map(() => placeholders).join()}`,
      values,
    )
    .catch((cause: Error) => {
      throw new InputError(
        `The database refused a row of ${table} (${cause.message}); nothing was restored.`,
        { cause },
      )
    })
}
