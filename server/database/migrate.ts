import { createHash, randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { InputError } from '../../errors/input-error.js'
import type { DatabaseSettings, Provider } from '../settings.js'
import { type Connection, quoteName, tableNames, withConnection } from './connection.js'

export type Migration = { name: string; sql: string }

/** Prisma's own record of applied migrations, so that `prisma migrate` agrees with ours. */
export const migrationsTable = '_prisma_migrations'

/** The key that `prisma migrate` locks on. */
const advisoryLock = 72707369

/** The project's migrations for one kind of database, oldest first. */
export function projectMigrations(provider: Provider): Migration[] {
  const folder = path.join('migrations', provider)
  const fileOf = (name: string) => path.join(folder, name, 'migration.sql')
  return fs
    .readdirSync(folder)
    .filter(name => fs.existsSync(fileOf(name)))
    .sort()
    .map(name => ({ name, sql: fs.readFileSync(fileOf(name), 'utf8') }))
}

/** Applies the migrations that the database lacks. Safe when several processes start together. */
export function migrate(
  database: DatabaseSettings,
  migrations = projectMigrations(database.provider),
): Promise<void> {
  return withConnection(database, async connection => {
    // Looking first, without a lock, lets a server start while an import is writing.
    if ((await pendingMigrations(connection, migrations)).length === 0) return

    if (database.provider === 'postgresql') {
      await connection.query('SELECT pg_advisory_lock(?)', [advisoryLock])
      if (database.schema) {
        await connection.runScript(`CREATE SCHEMA IF NOT EXISTS ${quoteName(database.schema)}`)
      }
    } else {
      await keepCopy(connection, database.file)
      // Prisma alters a table by dropping and remaking it, which must not cascade. The pragma in
      // its scripts has no effect inside a transaction.
      await connection.runScript('PRAGMA foreign_keys = OFF')
    }
    while (await applyNext(connection, migrations));
  })
}

export async function appliedMigrations(connection: Connection): Promise<string[]> {
  if (!(await tableNames(connection)).includes(migrationsTable)) return []
  const rows = await connection.query<{ migration_name: string }>(
    `SELECT migration_name FROM ${migrationsTable} WHERE finished_at IS NOT NULL ORDER BY 1`,
  )
  return rows.map(row => row.migration_name)
}

async function pendingMigrations(connection: Connection, migrations: Migration[]) {
  const applied = await appliedMigrations(connection)
  const unknown = applied.find(name => !migrations.some(migration => migration.name === name))
  if (unknown !== undefined) {
    throw new InputError(
      `This database was last used by a newer release (it has the migration ${unknown}); upgrade Keystone Atlas, or restore a backup made by this release.`,
    )
  }
  return migrations.filter(migration => !applied.includes(migration.name))
}

async function keepCopy(connection: Connection, file: string): Promise<void> {
  if ((await appliedMigrations(connection)).length === 0) return
  const copy = `${file}.before-upgrade-${new Date().toISOString().replace(/\D/g, '')}`
  console.error(`Keeping a copy of the database in ${copy}`)
  await connection.query('VACUUM INTO ?', [copy])
}

/** One migration and its record share a transaction, so a crash leaves both or neither. */
async function applyNext(connection: Connection, migrations: Migration[]): Promise<boolean> {
  const isSqlite = connection.provider === 'sqlite'
  await connection.runScript(isSqlite ? 'BEGIN IMMEDIATE' : 'BEGIN')
  const [next] = await pendingMigrations(connection, migrations)
  if (next) {
    console.error(`Applying the migration ${next.name}`)
    await connection.runScript(createMigrationsTable(isSqlite ? 'DATETIME' : 'TIMESTAMPTZ'))
    try {
      await connection.runScript(next.sql)
      if (isSqlite && (await connection.query('PRAGMA foreign_key_check')).length > 0) {
        throw new Error('it leaves links to records that do not exist')
      }
    } catch (cause) {
      throw new InputError(
        `The migration ${next.name} failed and was undone (${(cause as Error).message}); check that the database belongs to this project.`,
        { cause },
      )
    }
    await connection.query(
      `INSERT INTO ${migrationsTable} (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES (?, ?, ?, CURRENT_TIMESTAMP, 1)`,
      [randomUUID(), createHash('sha256').update(next.sql).digest('hex'), next.name],
    )
  }
  await connection.runScript('COMMIT')
  return next !== undefined
}

const createMigrationsTable = (timeType: string) => `
  CREATE TABLE IF NOT EXISTS ${migrationsTable} (
    id VARCHAR(36) PRIMARY KEY NOT NULL,
    checksum VARCHAR(64) NOT NULL,
    finished_at ${timeType},
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at ${timeType},
    started_at ${timeType} NOT NULL DEFAULT CURRENT_TIMESTAMP,
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`
