import fs from 'node:fs'
import { InputError } from '../../errors/input-error.js'
import {
  type Connection,
  quoteName,
  type Row,
  withConnection,
} from '../../server/database/connection.js'
import { loadSettings } from '../../server/settings.js'
import { findStoredFields, readPrismaSchema, type StoredField } from './prisma-schema.js'

export type Id = string | number
export type Values = Record<string, string | number | null>

/** Few enough that a page of the largest shapes fits in memory. */
const PAGE_SIZE = 200

/** Opens the database in `DATABASE_URL` beneath Prisma, so that no hook rewrites what is read. */
export function withStoredFields<T>(
  schemaFile: string | undefined,
  work: (connection: Connection, fields: StoredField[]) => Promise<T>,
): Promise<T> {
  const { database } = loadSettings()
  const fields = findStoredFields(readPrismaSchema(schemaFile, database.provider))
  if (database.provider === 'sqlite' && !fs.existsSync(database.file)) {
    throw new InputError(
      `There is no database at ${database.file}. Set DATABASE_URL to the project's, such as file:./keystone.db.`,
    )
  }
  return withConnection(database, connection => work(connection, fields))
}

/** Keeps other writers out until the end, so that no save falls between a read and its update. */
export async function inTransaction<T>(
  connection: Connection,
  table: string,
  work: () => Promise<T>,
): Promise<T> {
  await connection.runScript(
    connection.provider === 'sqlite'
      ? 'BEGIN IMMEDIATE'
      : `BEGIN; LOCK TABLE ${quoteName(table)} IN SHARE ROW EXCLUSIVE MODE`,
  )
  const result = await work()
  await connection.runScript('COMMIT')
  return result
}

/** Throws unless the table has these columns, given as `{ shortName: sqlName }`. */
export async function requireColumns(
  connection: Connection,
  table: string,
  columns: Record<string, string>,
): Promise<void> {
  const found = await connection.query<{ name: string }>(
    connection.provider === 'sqlite'
      ? 'SELECT name FROM pragma_table_info(?)'
      : 'SELECT column_name AS name FROM information_schema.columns WHERE table_schema = current_schema() AND table_name = ?',
    [table],
  )
  const missing = Object.values(columns).find(column => !found.some(({ name }) => name === column))
  if (missing) {
    throw new InputError(
      `The database has no column ${table}.${missing}. Check the name and DATABASE_URL, and apply the project's migrations first.`,
    )
  }
}

/** Every row, with its columns under their short names. */
export async function* rowsOf(
  connection: Connection,
  table: string,
  columns: Record<string, string>,
): AsyncGenerator<Row & { id: Id }> {
  const selected = Object.entries(columns).map(
    ([name, column]) => `${quoteName(column)} AS ${quoteName(name)}`,
  )
  let after: Id[] = []
  for (;;) {
    const page = await connection.query<Row & { id: Id }>(
      `SELECT id, ${selected.join(', ')} FROM ${quoteName(table)}
       ${after.length > 0 ? 'WHERE id > ?' : ''} ORDER BY id LIMIT ${PAGE_SIZE}`,
      after,
    )
    yield* page
    if (page.length < PAGE_SIZE) return
    after = [page.at(-1)!.id]
  }
}

export async function writeRow(
  connection: Connection,
  field: StoredField,
  id: Id,
  values: Values,
): Promise<void> {
  const assignments = Object.keys(values).map(name => `${quoteName(field.columns[name])} = ?`)
  const update = `UPDATE ${quoteName(field.table)} SET ${assignments.join(', ')} WHERE id = ?`
  await connection.query(update, [...Object.values(values), id]).catch((cause: Error) => {
    throw new InputError(
      `The database refused the new ${field.name} of ${id} (${cause.message}), so that field is unchanged in every row.`,
      { cause },
    )
  })
}

export const holds = (row: Row, values: Values): boolean =>
  Object.entries(values).every(([name, value]) => row[name] === value)

export const countRows = (count: number): string => `${count} ${count === 1 ? 'row' : 'rows'}`
