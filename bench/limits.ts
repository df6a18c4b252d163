import { execFile } from 'node:child_process'
import path from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { buildClientSchema, getIntrospectionQuery } from 'graphql'
import { corpusPath } from '../e2e/support/corpus.js'
import { seededRandom, star } from '../e2e/support/random-shapes.js'
import { runCli, scratchFolder, startCms, type Cms } from '../e2e/support/server.js'
import type { Bench } from './support/bench.js'
import { convertWithGdal } from './support/gdal.js'
import { percentile, printTable } from './support/measure.js'
import { randomQueries } from './support/random-queries.js'

const PLACES = 37_852
const CAP_MEGABYTES = 1000
const RANDOM_QUERIES = Number(process.env.BENCH_QUERIES ?? 200)
const SEED = Number(process.env.BENCH_SEED ?? 1)
/** The client of a random query leaves after this long. */
const PATIENCE_MS = 3000

/** Sends something, and says what came of it. */
type Load = (server: Cms) => Promise<() => string>

const dozen =
  'id title location description status when certainty externalId names{name} dataset{title} citations{locator source{title}} images{url}'
const inOwnDataset = { dataset: { places: { some: { title: { equals: 'Thulex' } } } } }
const byIds = (count: number) => ({
  OR: Array.from({ length: count }, (_, index) => ({
    externalId: { equals: `${423_000 + index}` },
  })),
})

function post(server: Cms, route: string, body: object, signal?: AbortSignal) {
  const headers = { 'content-type': 'application/json' }
  return fetch(server.url + route, { method: 'POST', headers, body: JSON.stringify(body), signal })
}

/** The answer is parsed afterwards, or that would hold up this process's own health checks. */
const asking =
  (route: string, body: object, expected: RegExp): Load =>
  async server => {
    const chunks: Uint8Array[] = []
    for await (const chunk of (await post(server, route, body)).body!) chunks.push(chunk)
    return () => {
      const text = Buffer.concat(chunks).toString()
      if (!expected.test(text.slice(0, 1000))) throw new Error(`Got ${text.slice(0, 1000)}`)
      if (text.startsWith('{"errors"')) return 'refused'
      return /Count":(\d+)/.exec(text)?.[1] ?? `${(text.length / 1e6).toFixed(1)} MB`
    }
  }
const query = (text: string, variables?: object, expected = /^\{"data"/) =>
  asking('/api/graphql', { query: text, variables }, expected)
const count = (where: object) =>
  query('query($where:PlaceWhereInput!){placesCount(where:$where)}', { where })

const table: Record<string, Load> = {
  'Places whose dataset has some place': count(inOwnDataset),
  'The same as an export': asking(
    '/api/export/places.geojson',
    { where: inOwnDataset },
    /"features"/,
  ),
  'All places, 3 fields': query('{places{id title location}}'),
  'All places, 12 fields': query(`{places{${dozen}}}`),
  'Places of datasets of places…': query(
    '{places(take:100){dataset{places{dataset{places{id}}}}}}',
    {},
    /costs too much/,
  ),
  'Within a star of 1,000 vertices': count({ location: { within: star(1000) } }),
  'Within a star of 4,000': count({ location: { within: star(4000) } }),
  '`OR` of 900 ids': count(byIds(900)),
  '`OR` of 1,100': count(byIds(1100)),
}
const twoLists = query(`{a:places(take:49000){${dozen}} b:places(take:49000,skip:49000){${dozen}}}`)

const drawn: Load = async server => {
  const schema = buildClientSchema(await server.anonymous.run(getIntrospectionQuery()))
  const draw = randomQueries(schema, seededRandom(SEED))
  const outcomes = { answered: 0, refused: 0, left: 0 }
  let sent = 0
  async function client() {
    while (sent++ < RANDOM_QUERIES) {
      const text = draw()
      const answer = await post(
        server,
        '/api/graphql',
        { query: text },
        AbortSignal.timeout(PATIENCE_MS),
      )
        .then(response => response.text())
        .catch(error => (error.name === 'TimeoutError' ? undefined : Promise.reject(error)))
      const fault = /.*(Its log has the details|GRAPHQL_VALIDATION).*/.exec(
        answer?.slice(0, 2000) ?? '',
      )
      if (fault) throw new Error(`${text.slice(0, 2000)}\n${fault[0]}\n${server.output.stderr}`)
      outcomes[!answer ? 'left' : answer.startsWith('{"errors"') ? 'refused' : 'answered']++
    }
  }
  await Promise.all([client(), client(), client(), client()])
  return () =>
    Object.entries(outcomes)
      .map(([outcome, number]) => `${number} ${outcome}`)
      .join(', ')
}

/** Anonymous requests that are within the limits on size, with `/healthz` asked beside them. */
export async function run(bench: Bench): Promise<void> {
  const pleiades = corpusPath('pleiades/pleiades-places-derived.csv')
  const misses: string[] = []
  for (const provider of ['sqlite', 'postgresql'] as const) {
    const env = await bench.site(provider, { size: 0, writable: true })
    await runCli(['import', pleiades, '--skip-invalid', '--publish'], env)
    const server = await startCms({ provider, env })
    const { placesCount } = await server.anonymous.run('{placesCount}')
    if (placesCount !== PLACES) throw new Error(`There are ${placesCount} places, not ${PLACES}.`)

    const rows: Awaited<ReturnType<typeof measure>>[] = []
    const gdalSeconds: number[] = []
    const timeGdal = async () =>
      gdalSeconds.push(await convertWithGdal(pleiades, path.join(scratchFolder(), 'places.gpkg')))
    try {
      await timeGdal()
      for (const [name, load] of Object.entries(table)) rows.push(await measure(server, name, load))
      await timeGdal()
      rows.push(await measure(server, `${RANDOM_QUERIES} random queries`, drawn))
      await copyPlaces(server, 9)
      rows.push(await measure(server, 'Two lists of 49,000, of ten times the places', twoLists))
      await timeGdal()
    } finally {
      await server.stop('SIGTERM')
    }
    const gdalMs = percentile(gdalSeconds, 0.5) * 1000
    console.log(`${provider}: ogr2ogr takes ${Math.round(gdalMs)} ms\n`)
    printTable(rows)
    const missed = rows.filter(row => row['/healthz'] >= gdalMs || row.MB > CAP_MEGABYTES)
    misses.push(...missed.map(row => `${row.Request} on ${provider}`))
  }
  if (misses.length > 0) throw new Error(`Too slow beside, or too large: ${misses.join('; ')}.`)
}

async function measure(server: Cms, name: string, load: Load) {
  let [isDone, slowest, megabytes] = [false, 0, 0]
  async function probe() {
    for (; !isDone; await sleep(20)) {
      const start = performance.now()
      const response = await fetch(`${server.url}/healthz`)
      if (!response.ok) throw new Error(`/healthz answered ${await response.text()}`)
      await response.text()
      slowest = Math.max(slowest, performance.now() - start)
    }
  }
  async function weigh() {
    for (; !isDone; await sleep(100)) {
      megabytes = Math.max(megabytes, await residentMegabytes(server.pid))
    }
  }
  const start = performance.now()
  const loading = load(server)
    .then(describe => ({ describe, ms: performance.now() - start }))
    .finally(() => (isDone = true))
  const [{ describe, ms }] = await Promise.all([loading, probe(), weigh()])
  return { Request: name, Answer: describe(), Time: ms, '/healthz': slowest, MB: megabytes }
}

/** Of a process and its children together. */
async function residentMegabytes(pid: number): Promise<number> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss='])
  const processes = stdout.split('\n').map(line => line.trim().split(/\s+/).map(Number))
  const own = processes.filter(([id, parent]) => id === pid || parent === pid)
  return own.reduce((sum, [, , kilobytes]) => sum + (kilobytes * 1024) / 1e6, 0)
}

async function copyPlaces(server: Cms, copies: number): Promise<void> {
  const [sample] = await server.sql('SELECT * FROM "Place" LIMIT 1')
  const columns = Object.keys(sample).map(name => `"${name}"`)
  const values = columns.map(name =>
    /^"(id|externalId)"$/.test(name) ? `${name} || '-' || n` : name,
  )
  await server.sql(`
    WITH RECURSIVE copy(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM copy WHERE n < ${copies})
    INSERT INTO "Place" (${columns}) SELECT ${values} FROM "Place", copy`)
}
