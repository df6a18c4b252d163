// Raw SQL on the point index, across all items. It finds candidates; Keystone decides who sees them.
import type { Box } from '../../geo/position.js'
import { stripsOf } from '../../geo/strips.js'
import { sqlNames, type FieldRequest } from '../stored-field.js'

/** A stretch of one strip, to be read from its west end or, `backward`, from its east end. */
export type Run = Box & { strip: number; backward?: boolean }

export type RunEntry = { run: number; text: string; id: string }

// Each answer comes back as one string, since Prisma spends longer on a row than the database does.
const SEPARATOR = '\x1f'
// SQLite may read a decimal from JSON as the float next to it.
const PADDING = 1e-9

const runsOf = (boxes: Box[]): Run[] =>
  boxes.flatMap(box => stripsOf(box).map(strip => ({ ...box, strip })))

/** How many points lie in boxes with `west <= east`. */
export async function countPoints(request: FieldRequest, boxes: Box[]): Promise<number> {
  const answer = await select(
    request,
    runsOf(boxes),
    ({ rows }) => `sum((SELECT count(*) ${rows}))`,
  )
  return Number(answer)
}

/** The stored texts of the points in boxes with `west <= east`. */
export async function readPoints(request: FieldRequest, boxes: Box[]): Promise<string[]> {
  const answer = await select(request, runsOf(boxes), ({ rows, text }) =>
    joined(`(SELECT ${joined(text)} ${rows})`),
  )
  return answer ? answer.split(SEPARATOR) : []
}

/** The first entries of each run, in no set order. */
export async function readRuns(
  request: FieldRequest,
  runs: Run[],
  limit: number,
): Promise<RunEntry[]> {
  const answer = await select(request, runs, ({ rows, text, lon }) => {
    const entries = (order: string) => `(
      SELECT ${joined('entry')} FROM (
        SELECT run.number || ' ' || ${text} || ' ' || item.id AS entry ${rows}
        ORDER BY ${lon} ${order} LIMIT ${limit}
      ) AS entries)`
    return joined(`CASE WHEN run.backward = 1 THEN ${entries('DESC')} ELSE ${entries('ASC')} END`)
  })
  return (answer?.split(SEPARATOR) ?? []).map(entry => {
    const [run, text, ...id] = entry.split(' ')
    return { run: Number(run), text, id: id.join(' ') }
  })
}

/** The southernmost and northernmost strip in use. Both are 0 when none is. */
export async function readStripRange(request: FieldRequest) {
  const { table, column } = sqlNames(request)
  const end = (pick: string) => `(SELECT ${pick}(${column('strip')}) FROM ${table}) AS ${pick}`
  const [{ min, max }] = await request.context.prisma.$queryRawUnsafe(
    `SELECT ${end('min')}, ${end('max')}`,
  )
  return { first: Number(min), last: Number(max) }
}

const joined = (text: string) => `string_agg(${text}, '${SEPARATOR}')`

/** A subquery for each run leaves the planner no choice but to seek it in the index. */
async function select(
  request: FieldRequest,
  runs: Run[],
  aggregate: (parts: { rows: string; text: string; lon: string }) => string,
): Promise<string | null> {
  if (runs.length === 0) return null
  const { table, column } = sqlNames(request)
  const [text, strip, lat, lon] = ['text', 'strip', 'lat', 'lon'].map(key => `item.${column(key)}`)
  const source =
    request.provider === 'sqlite' ? 'json_each(?)' : 'jsonb_array_elements($1::text::jsonb)'
  const rows = `
    FROM ${table} AS item WHERE ${strip} = run.strip
    AND ${lon} BETWEEN run.west AND run.east AND ${lat} BETWEEN run.south AND run.north`
  const sql = `
    WITH run AS MATERIALIZED (
      SELECT value ->> 0 AS number,
        CAST(value ->> 1 AS INTEGER) AS strip,
        CAST(value ->> 2 AS INTEGER) AS backward,
        CAST(value ->> 3 AS DOUBLE PRECISION) - ${PADDING} AS south,
        CAST(value ->> 4 AS DOUBLE PRECISION) - ${PADDING} AS west,
        CAST(value ->> 5 AS DOUBLE PRECISION) + ${PADDING} AS north,
        CAST(value ->> 6 AS DOUBLE PRECISION) + ${PADDING} AS east
      FROM ${source})
    SELECT CAST(${aggregate({ rows, text, lon })} AS TEXT) AS answer FROM run`
  const values = runs.map(({ strip, backward, south, west, north, east }, number) => {
    return [number, strip, backward ? 1 : 0, south, west, north, east]
  })
  const [{ answer }] = await request.context.prisma.$queryRawUnsafe(sql, JSON.stringify(values))
  return answer
}
