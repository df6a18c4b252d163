import type { SqlQuery, SqlQueryable } from '@prisma/driver-adapter-utils'
import { sizeOf } from '../../work/size.js'

const LONGEST_LOOKUP = 8000
const MOST_LOOKUP_BYTES = 1000
const MOST_REMEMBERED = 500

const findsOneRow = /^SEARCH \S+ USING .*\((id|rowid)=\?\)( LEFT-JOIN)?$|^SCAN CONSTANT ROW$/

/**
 * Returns a test of whether a statement only fetches a few rows by their ids, going by SQLite's own
 * plan. That is quicker than a message to another process.
 */
export function lookupTest(connection: SqlQueryable): (query: SqlQuery) => Promise<boolean> {
  const verdicts = new Map<string, boolean>()
  return async query => {
    const { sql, args } = query
    if (sql.length > LONGEST_LOOKUP || sizeOf(args) > MOST_LOOKUP_BYTES) return false
    if (!verdicts.has(sql)) {
      const plan = await connection
        .queryRaw({ ...query, sql: `EXPLAIN QUERY PLAN ${sql}` })
        .catch(() => undefined) // the statement itself will fail, and say why
      if (!plan) return false
      if (verdicts.size >= MOST_REMEMBERED) verdicts.clear()
      const steps = plan.rows.map(row => String(row.at(-1)))
      verdicts.set(sql, steps.length > 0 && steps.every(step => findsOneRow.test(step)))
    }
    return verdicts.get(sql)!
  }
}

const opening = /EXISTS\(SELECT (`t\d+`\.`\w+`) FROM /g

/**
 * Prisma writes a filter on a to-many relationship as a subquery that SQLite runs for every row.
 * Reached through another relationship, many rows ask about the same item, and the time grows with
 * the square of their number. This asks once for all items instead:
 *
 *     EXISTS(SELECT t.key FROM … WHERE (… AND (j.id) = (t.key) AND t.key IS NOT NULL))
 *     (j.id IS NOT NULL AND j.id IN (SELECT t.key FROM … WHERE (… AND t.key IS NOT NULL)))
 *
 * Anything of another form is left as it is.
 */
export function withoutRepeatedSubqueries(sql: string): string {
  // From the last to the first, so that the places of those still to come do not move.
  for (const { index: start, 1: key } of [...sql.matchAll(opening)].reverse()) {
    const open = start + 'EXISTS'.length
    const end = closingOf(sql, open) + 1
    const ending = `) = (${key}) AND ${key} IS NOT NULL))`
    if (!sql.endsWith(ending, end)) continue
    const link = sql.lastIndexOf('(', end - ending.length)
    const parent = sql.slice(link + 1, end - ending.length)
    if (!/^`j\d+`\.`\w+`$/.test(parent)) continue
    const keys = `${sql.slice(open, link)}${key} IS NOT NULL))`
    sql = `${sql.slice(0, start)}(${parent} IS NOT NULL AND ${parent} IN ${keys})${sql.slice(end)}`
  }
  return sql
}

/** Values are bound, never written out, so every parenthesis is the statement's own. */
function closingOf(sql: string, open: number): number {
  for (let at = open, depth = 0; at < sql.length; at++) {
    if (sql[at] === '(') depth++
    else if (sql[at] === ')' && --depth === 0) return at
  }
  return -1
}
