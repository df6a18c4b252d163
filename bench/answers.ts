// Filters on answers, at `--size` observations of ten answers each.
import assert from 'node:assert/strict'
import { seededRandom } from '../e2e/support/random-shapes.js'
import { providers } from '../e2e/support/server.js'
import { withConnection } from '../server/database/connection.js'
import { readSettings } from '../server/settings.js'
import type { Bench } from './support/bench.js'
import { printTable, timeInTurns } from './support/measure.js'
import { insertAll } from './support/places.js'

const age = `(given ->> 'age')::int`

/** Each as our filter, and as a condition on `jsonb`. */
const filters: Record<string, [object, string]> = {
  'Equal, 0.1%': [{ key: 'lab', equals: 'L7' }, `given ->> 'lab' = 'L7'`],
  'Range, 0.8%': [{ key: 'age', gte: 100, lte: 179 }, `${age} BETWEEN 100 AND 179`],
  'Equal, 25%': [{ key: 'state', equals: 'S1' }, `given ->> 'state' = 'S1'`],
  'Range, 60%': [{ key: 'age', gte: 4000 }, `${age} >= 4000`],
}

const page = `query ($where: ObservationWhereInput!) {
  count: observationsCount(where: $where)
  observations(where: $where, take: 100) { id title attributes }
}`

export async function run(bench: Bench): Promise<void> {
  const scans: Record<string, { ms: number; result: number }> = {}
  const table = []
  // PostgreSQL goes first, since its scan is the measure for both.
  for (const provider of providers.toSorted()) {
    const cms = await bench.cms(provider, { size: 0, writable: true })
    await withConnection(readSettings(cms.env).database, async connection => {
      await insertAll(connection, 'Place', [{ id: 'site', title: 'Site' }])
      await insertAll(connection, 'atlas_Observation', observations(bench.size))
      if (provider === 'sqlite') return connection.runScript('ANALYZE')
      await connection.runScript(
        'CREATE TABLE scanned AS SELECT id, attributes::jsonb AS given FROM "atlas_Observation"',
      )
      await connection.runScript('VACUUM ANALYZE')
      for (const [name, [, condition]] of Object.entries(filters)) {
        async function scan() {
          await connection.query(`SELECT * FROM scanned WHERE ${condition} LIMIT 100`)
          const [{ count }] = await connection.query(
            `SELECT count(*) FROM scanned WHERE ${condition}`,
          )
          return Number(count)
        }
        scans[name] = (await timeInTurns({ scan })).scan
      }
    })

    const ask = (where: object) => async () =>
      (await cms.admin.run(page, { where })).count as number
    const once = { runs: 1, warmUps: 0 }
    const { first } = await timeInTurns(
      { first: ask({ answers: [{ key: 'lab', equals: '' }] }) },
      once,
    )
    for (const [name, [filter]] of Object.entries(filters)) {
      const { all, some } = await timeInTurns({ all: ask({}), some: ask({ answers: [filter] }) })
      if (scans[name]) assert.equal(some.result, scans[name].result, `${name} differs from jsonb.`)
      table.push({
        Database: provider,
        Filter: name,
        'Count and page, ms': some.ms,
        '÷ unfiltered': some.ms / all.ms,
        '÷ jsonb scan': scans[name] ? some.ms / scans[name].ms : '',
      })
    }
    console.log(`${provider}: the first filter took ${Math.round(first.ms)} ms.`)
    await bench.stopServers()
  }
  printTable(table)
}

function* observations(size: number) {
  const random = seededRandom(16)
  const below = (limit: number) => Math.floor(random() * limit)
  const time = '2026-01-01T00:00:00.000+00:00'
  for (let n = 0; n < size; n++) {
    const answers = {
      ...{ lab: `L${below(1000)}`, age: String(below(10_000)), state: `S${below(4)}` },
      ...{ sherds: below(500), depth: below(3000) / 100, isBurnt: below(2) === 0 },
      ...{ wares: [`W${below(12)}`], by: `P${below(30)}`, trench: `T${below(200)}`, bag: `B${n}` },
    }
    const id = `o${String(n).padStart(24, '0')}`
    yield {
      id,
      place: 'site',
      attributes: JSON.stringify(answers),
      createdAt: time,
      updatedAt: time,
    }
  }
}
