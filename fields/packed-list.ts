// An exact filter along a coastline can name a hundred thousand positions, far more than a
// statement may bind. So a field hands Prisma the whole list as one marked value, and this
// package's database adapters turn that back into a list inside the SQL.
import { randomUUID } from 'node:crypto'

// Random, so that no text from a caller can pass for a list.
const MARK = `list-${randomUUID()}:`

export const packList = (values: string[]): string => MARK + JSON.stringify(values)

const isPacked = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith(MARK)

/** Rewrites `IN (?)` wherever the one value is a packed list. */
export function unpackLists<Query extends { sql: string; args: unknown[] }>(query: Query): Query {
  if (!query.args.some(isPacked)) return query
  let questionMarks = 0
  const sql = query.sql.replace(/\?|\$(\d+)/g, (placeholder, number?: string) => {
    if (!isPacked(query.args[number ? Number(number) - 1 : questionMarks++])) return placeholder
    return number
      ? `SELECT json_array_elements_text(${placeholder}::text::json)`
      : 'SELECT value FROM json_each(?)'
  })
  return {
    ...query,
    sql,
    args: query.args.map(arg => (isPacked(arg) ? arg.slice(MARK.length) : arg)),
  }
}
