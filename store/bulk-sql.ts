import type { KeystoneContext } from '@keystone-6/core/types'
import type { Row } from './history/revision-row.js'

/**
 * Each statement takes all its rows as one JSON parameter. Prisma's `createMany` spends several
 * times longer on checking and binding each value than the database spends on storing it.
 * Times are the same for every row, and are bound so that the adapter writes them in its own form.
 */
type Times = Record<string, Date>

export async function insertRows(
  transaction: KeystoneContext,
  table: string,
  rows: Row[],
  times: Times,
): Promise<void> {
  if (rows.length === 0) return
  const { columns, values, from, parameters } = selectFromJson(transaction, table, rows, times)
  const sql = `INSERT INTO "${table}" (${columns.join(', ')}) SELECT ${values.join(', ')} FROM ${from}`
  await transaction.prisma.$executeRawUnsafe(sql, ...parameters)
}

/** Sets, by id, every column that any of the rows has. */
export async function updateRows(
  transaction: KeystoneContext,
  table: string,
  rows: Row[],
  times: Times,
): Promise<void> {
  if (rows.length === 0) return
  const { columns, values, from, parameters } = selectFromJson(transaction, table, rows, times)
  const idAt = columns.indexOf('"id"')
  const settings = columns.map((column, at) => `${column} = ${values[at]}`).toSpliced(idAt, 1)
  const sql = `UPDATE "${table}" SET ${settings.join(', ')} FROM ${from} WHERE "${table}".id = ${values[idAt]}`
  await transaction.prisma.$executeRawUnsafe(sql, ...parameters)
}

/** A field's first column and a relationship's column are named after the field alone. */
const sqlName = (key: string) =>
  key.replace(/_(text|json)$|(?<=^(dataset|createdBy|from|to))Id$/, '')

function selectFromJson(transaction: KeystoneContext, table: string, rows: Row[], times: Times) {
  const found = new Set<string>()
  for (const row of rows) for (const key in row) found.add(key)
  const keys = [...found].filter(key => !(key in times))
  const columns = [...keys.map(sqlName), ...Object.keys(times)].map(name => `"${name}"`)
  const moments = Object.values(times)

  if (transaction.prisma._activeProvider === 'sqlite') {
    return {
      columns,
      values: [...keys.map((_, at) => `given.value ->> ${at}`), ...moments.map(() => '?')],
      from: 'json_each(?) AS given',
      parameters: [...moments, toJson(rows.map(row => keys.map(key => row[key])))],
    }
  }
  const named = rows.map(row =>
    Object.fromEntries(keys.map(key => [sqlName(key), row[key] ?? undefined])),
  )
  return {
    columns,
    values: [
      ...keys.map(key => `given."${sqlName(key)}"`),
      ...moments.map((_, at) => `$${at + 2}::timestamp`),
    ],
    from: `json_populate_recordset(NULL::"${table}", $1::json) AS given`,
    parameters: [toJson(named), ...moments],
  }
}

/** Half of a surrogate pair is not Unicode, and PostgreSQL refuses its escape. */
function toJson(value: unknown): string {
  const json = JSON.stringify(value)
  return json.includes('\\ud')
    ? json.replace(/\\\\|\\ud[89a-f]\w\w/g, escape => (escape.length > 2 ? '\ufffd' : escape))
    : json
}
