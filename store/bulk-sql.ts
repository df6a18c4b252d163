// Each statement takes all its rows as one JSON parameter. Prisma's `createMany` spends several
// times longer on checking and binding each value than the database spends on storing it.
import type { KeystoneContext } from '@keystone-6/core/types'
import { remember } from '../common/remember.js'
import type { Column } from '../keystone/columns.js'
import { providerOf, quoteName, tableOf } from '../keystone/internals.js'
import type { Row } from '../records/record-type.js'

export async function insertRows(
  transaction: KeystoneContext,
  listKey: string,
  columns: Column[],
  rows: Row[],
): Promise<void> {
  if (rows.length === 0) return
  const { table, names, values, from, parameters } = selectFromJson(
    transaction,
    listKey,
    columns,
    rows,
  )
  const sql = `INSERT INTO ${table} (${names.join(', ')}) SELECT ${values.join(', ')} FROM ${from}`
  await transaction.prisma.$executeRawUnsafe(sql, ...parameters)
}

/** Finds each row by its id, which is one of the columns. */
export async function updateRows(
  transaction: KeystoneContext,
  listKey: string,
  columns: Column[],
  rows: Row[],
): Promise<void> {
  if (rows.length === 0) return
  const { table, names, values, from, parameters } = selectFromJson(
    transaction,
    listKey,
    columns,
    rows,
  )
  const idAt = names.indexOf('"id"')
  const settings = names.map((name, at) => `${name} = ${values[at]}`).toSpliced(idAt, 1)
  const sql = `UPDATE ${table} SET ${settings.join(', ')} FROM ${from} WHERE ${table}.id = ${values[idAt]}`
  await transaction.prisma.$executeRawUnsafe(sql, ...parameters)
}

type Encode = (value: never) => unknown

const isoTime = remember((time: number) => new Date(time).toISOString())
const sqliteTime = remember((time: number) => isoTime(time).replace('Z', '+00:00'))
const timeOf = (value: Date | string) => (typeof value === 'string' ? Date.parse(value) : +value)

/** By Prisma's type, the form in which its adapter would have written the value. */
const encodings: Record<'sqlite' | 'postgresql', Record<string, Encode | undefined>> = {
  sqlite: { DateTime: value => sqliteTime(timeOf(value)), Json: JSON.stringify, BigInt: String },
  postgresql: { DateTime: value => isoTime(timeOf(value)), BigInt: String },
}

function selectFromJson(context: KeystoneContext, listKey: string, columns: Column[], rows: Row[]) {
  const provider = providerOf(context)
  const table = tableOf(context, listKey)
  const names = columns.map(({ sqlName }) => quoteName(sqlName))
  const encoders = columns.map(({ scalar }) => encodings[provider][scalar])
  const cell = (row: Row, at: number) => {
    const value = row[columns[at].name] ?? undefined
    return value !== undefined && encoders[at] ? encoders[at](value as never) : value
  }

  if (provider === 'sqlite') {
    // Most columns of a batch hold one value, such as its time or its dataset, which is sent once.
    const isShared = ({ name }: Column) =>
      name !== 'id' && rows.every(row => row[name] === rows[0][name])
    const [shared, varying]: number[][] = [[], []]
    const values = columns.map((column, at) => {
      if (!isShared(column)) return `given.value ->> '$[${varying.push(at) - 1}]'`
      shared.push(at)
      return `? ->> '$'`
    })
    const parameters = [
      ...shared.map(at => toJson(cell(rows[0], at) ?? null)),
      toJson(rows.map(row => varying.map(at => cell(row, at) ?? null))),
    ]
    return { table, names, values, from: 'json_each(?) AS given', parameters }
  }
  const named = rows.map(row => {
    const record: Row = {}
    columns.forEach(({ sqlName }, at) => (record[sqlName] = cell(row, at)))
    return record
  })
  const from = `json_populate_recordset(NULL::${table}, $1::json) AS given`
  return {
    table,
    names,
    values: names.map(name => `given.${name}`),
    from,
    parameters: [toJson(named)],
  }
}

/** Half of a surrogate pair is not Unicode, and PostgreSQL refuses its escape. */
function toJson(value: unknown): string {
  const json = JSON.stringify(value)
  return json.includes('\\ud')
    ? json.replace(/\\\\|\\ud[89a-f]\w\w/g, escape => (escape.length > 2 ? '\ufffd' : escape))
    : json
}
