import { existsSync } from 'node:fs'
import { InputError } from '../../errors/input-error.js'
import { type Connection, quoteName, type Row, withConnection } from '../database/connection.js'
import { appliedMigrations } from '../database/migrate.js'
import type { DatabaseSettings } from '../settings.js'
import { type Entry, formatName, formatVersion, writeArchive } from './archive.js'
import { type Column, columnsOf, dataTables } from './columns.js'

export type RowCounts = Record<string, number>

/** Writes every table as it stood at one moment. Servers may go on writing meanwhile. */
export async function backUp(database: DatabaseSettings, file: string): Promise<RowCounts> {
  const nothingThere = new InputError(
    'There is no database to back up yet; check DATA_DIR and DATABASE_URL.',
  )
  if (database.provider === 'sqlite' && !existsSync(database.file)) throw nothingThere

  return withConnection(database, async connection => {
    await connection.runScript(
      database.provider === 'sqlite'
        ? 'BEGIN'
        : // Before version 12, and on request since, PostgreSQL rounds the numbers that it prints.
          'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; SET LOCAL extra_float_digits = 3',
    )
    const migrations = await appliedMigrations(connection)
    if (migrations.length === 0) throw nothingThere

    const counts: RowCounts = {}
    async function* entries(): AsyncGenerator<Entry> {
      const createdAt = new Date().toISOString()
      yield { format: formatName, version: formatVersion, createdAt, migrations }
      for (const table of await dataTables(connection)) {
        const columns = await columnsOf(connection, table)
        yield { table, columns: columns.map(column => column.name) }
        counts[table] = 0
        for await (const rows of batchesOf(connection, table, columns)) {
          counts[table] += rows.length
          for (const row of rows) {
            yield columns.map(({ name, toArchive }) =>
              row[name] === null ? null : toArchive(row[name]),
            )
          }
        }
      }
    }
    await writeArchive(file, entries())
    return counts
  })
}

async function* batchesOf(connection: Connection, table: string, columns: Column[]) {
  const size = columns.some(column => column.holdsBytes) ? 2 : 200
  const selection = columns.map(({ name, selected }) => `${selected} AS ${quoteName(name)}`).join()
  const source = quoteName(table)

  if (connection.provider === 'postgresql') {
    await connection.runScript(`DECLARE backup CURSOR FOR SELECT ${selection} FROM ${source}`)
    for (let rows; (rows = await connection.query(`FETCH ${size} FROM backup`)).length > 0;)
      yield rows
    await connection.runScript('CLOSE backup')
    return
  }
  const page = `SELECT rowid AS _rowid, ${selection} FROM ${source} WHERE rowid > ? ORDER BY rowid LIMIT ${size}`
  let rows: Row[] = [{ _rowid: -Infinity }]
  while ((rows = await connection.query(page, [rows.at(-1)!._rowid])).length > 0) yield rows
}

export function describeCounts(counts: RowCounts): string {
  const filled = Object.entries(counts).filter(([, count]) => count > 0)
  return filled.map(([table, count]) => `${table}: ${count}`).join(', ') || 'empty tables'
}
