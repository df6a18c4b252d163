import { execFileSync } from 'node:child_process'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { star } from '../support/random-shapes.js'
import { providers, startCms } from '../support/server.js'

const PLACES = 12_000
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const messagesOf = answer => answer.errors?.map(error => error.message)
const countQuery = 'query ($where: PlaceWhereInput!) { placesCount(where: $where) }'
const patiently = { timeout: 60_000, interval: 200 }

/** No index helps with this, and it takes the database minutes. */
const endless = { OR: times(2000, n => ({ description: { contains: `ababababc${n}` } })) }

describe.each(providers)('costly requests on %s', provider => {
  let cms
  beforeAll(async () => {
    cms = await startCms({ provider, env: { DEADLINE_SECONDS: '170' } })
    await cms.sql(`INSERT INTO "Dataset" (id, title) VALUES ('even', 'Even'), ('odd', 'Odd')`)
    // Place 0 has no dataset, and the last is a draft.
    await cms.sql(`
      WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < ${PLACES})
      INSERT INTO "Place" (id, title, description, status, dataset, "externalId")
      SELECT 'p' || (100000 + i), 'Place ' || i, '${'ab'.repeat(500)}',
        CASE WHEN i = ${PLACES} THEN 'draft' ELSE 'published' END,
        CASE WHEN i = 0 THEN NULL WHEN i % 2 = 0 THEN 'even' ELSE 'odd' END,
        CASE WHEN i > 0 THEN 'x' || i END
      FROM n`)
  })
  afterAll(() => cms.stop())

  const count = async where => (await cms.anonymous.run(countQuery, { where })).placesCount
  const idOf = n => `p${100_000 + n}`

  async function anotherServer(DEADLINE_SECONDS) {
    const server = await startCms({ provider, env: { ...cms.env, DEADLINE_SECONDS } })
    onTestFinished(() => server.stop())
    return server
  }

  function post(server, path, body, headers = {}) {
    const client = new AbortController()
    onTestFinished(() => client.abort())
    const response = fetch(server.url + path, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
      signal: client.signal,
    })
    response.catch(() => {})
    return { response, leave: () => client.abort() }
  }
  const askEndless = (server, headers) =>
    post(server, '/api/graphql', { query: countQuery, variables: { where: endless } }, headers)

  /** The process ids of PostgreSQL's backends or of SQLite's readers, if long at work. */
  async function atWork(server) {
    if (provider === 'postgresql') {
      const rows = await cms.sql(`
        SELECT pid FROM pg_stat_activity WHERE datname = current_database() AND state = 'active'
        AND backend_type = 'client backend' AND query_start < now() - interval '1 second'`)
      return rows.map(row => row.pid)
    }
    return processes()
      .filter(({ parent, state }) => parent === server.pid && state === 'R')
      .map(({ id }) => id)
  }
  const processes = () =>
    execFileSync('ps', ['-A', '-o', 'pid=,ppid=,state='], { encoding: 'utf8' })
      .split('\n')
      .map(line => line.trim().split(/\s+/))
      .map(([id, parent, state]) => ({ id: Number(id), parent: Number(parent), state: state?.[0] }))

  /** Waits until exactly so many statements have been at work for a second on end. */
  async function expectAtWork(server, expected) {
    let looks = []
    await expect
      .poll(async () => {
        looks = [...looks, await atWork(server)].slice(-5)
        return looks.length === 5 && new Set(looks.map(String)).size === 1 && looks[0].length
      }, patiently)
      .toBe(expected)
    return looks[0]
  }

  test('a filter through a dataset and back to its places is exact, and not quadratic', async () => {
    const titled = n => ({ title: { equals: `Place ${n}` } })
    const half = PLACES / 2
    const cases = [
      [{ some: titled('none') }, 0],
      [{ some: titled(PLACES - 1) }, half],
      [{ some: titled(PLACES) }, 0],
      [{ none: titled(PLACES - 1) }, half - 1],
      [{ every: { NOT: titled(PLACES - 2) } }, half],
      [{ some: { dataset: { places: { some: titled(PLACES - 2) } } } }, half - 1],
    ]
    for (const [places, expected] of cases) {
      expect(await count({ dataset: { places } })).toBe(expected)
      expect(await count({ NOT: { dataset: { places } } })).toBe(PLACES - expected)
    }
  })

  test('filters of thousands of parts are exact, negated too', async () => {
    const ids = times(1500, n => ({ externalId: { equals: `x${n + 1}` } }))
    const endings = times(1100, n => ({ title: { endsWith: ` ${n}` } }))
    const cases = [
      [{ OR: ids }, 1500],
      [{ OR: [...ids, { externalId: { equals: null } }, { title: { in: ['Place 2000'] } }] }, 1502],
      [{ NOT: ids }, PLACES - 1500],
      [{ OR: endings }, 1100],
      [{ NOT: endings }, PLACES - 1100],
      [{ AND: endings.map(NOT => ({ NOT })) }, PLACES - 1100],
      [{ externalId: { in: times(40_000, n => `x${2 * n}`) } }, PLACES / 2 - 1],
    ]
    for (const [where, expected] of cases) {
      expect(await count(where)).toBe(expected)
      expect(await count({ NOT: where })).toBe(PLACES - expected)
    }
  })

  test('a long list is whole and in order, backward and from a cursor too', async () => {
    const page = async (args, fields = 'id') =>
      (await cms.anonymous.run(`{ places(${args}) { ${fields} } }`)).places
    const datasetOf = n => (n === 0 ? null : { title: n % 2 ? 'Odd' : 'Even' })
    expect(
      await page('orderBy: { id: asc }', 'id title location names { name } dataset { title }'),
    ).toEqual(
      times(PLACES, n => ({
        id: idOf(n),
        title: `Place ${n}`,
        location: null,
        names: [],
        dataset: datasetOf(n),
      })),
    )
    // `createdBy` has an access rule, so whole rows are read, in many slices.
    expect(await page('orderBy: { id: asc }, take: -5000, skip: 1', 'id createdBy { id }')).toEqual(
      times(5000, n => ({ id: idOf(PLACES - 5001 + n), createdBy: null })),
    )
    const titles = times(PLACES, n => `Place ${n}`).filter(title => /^Place \d{4}$/.test(title))
    const where = `where: { title: { in: ${JSON.stringify(titles.slice(0, 3000))} } }`
    const fromCursor = `${where}, orderBy: { title: desc }, cursor: { id: "${idOf(3500)}" }, skip: 1`
    expect(await page(fromCursor, 'title')).toEqual(
      times(2500, n => ({ title: `Place ${3499 - n}` })),
    )
  })

  test('what cannot fit is refused once, by the name of its limit', async () => {
    const aliases = (count, field) => times(count, n => `a${n}: ${field}`).join(' ')
    const filter = length => ({ where: { OR: times(length, n => ({ title: { gt: `${n}` } })) } })
    const cases = [
      [
        '{ places(take: 100) { dataset { places { dataset { places { id } } } } } }',
        '100,000 items',
      ],
      [`{ places { ${aliases(900, 'id')} } }`, '400 MB'],
      [`{ places { ${aliases(30, 'description')} } }`, '400 MB'],
      [`{ places { ${'a'.repeat(40_000)}: id } }`, '400 MB'],
      [countQuery, '10,000 comparisons', filter(10_001)],
      [countQuery, '50,000 parts', filter(25_001)],
      [countQuery, '300,000 objects', filter(150_001)],
    ]
    for (const [query, limit, variables] of cases) {
      expect(messagesOf(await cms.anonymous.raw(query, variables))).toEqual([
        expect.stringContaining(limit),
      ])
    }
  })

  test('a long query and a large shape are checked like short ones', async () => {
    const padding = `#${'-'.repeat(60_000)}\n`
    expect(await cms.anonymous.run(`${padding}{ placesCount }`)).toEqual({ placesCount: PLACES })
    for (const query of [
      '{ placesCounted }',
      '{ placesCount',
      '{ a: placesCount a: routesCount }',
    ]) {
      const [short, long] = await Promise.all(
        [`\n${query}`, padding + query].map(text => cms.anonymous.raw(text)),
      )
      expect(long).toEqual(short)
    }

    const create =
      'mutation ($shape: JSON) { createRegion(data: { title: "Star", boundary: $shape }) { id boundary } }'
    const { createRegion } = await cms.admin.run(create, { shape: star(3000) })
    expect(createRegion.boundary.coordinates[0]).toHaveLength(3001)
    const meeting =
      'query ($shape: JSON) { regionsCount(where: { boundary: { intersects: $shape } }) }'
    expect(await cms.admin.run(meeting, { shape: star(3000) })).toEqual({ regionsCount: 1 })
    const crossed = star(3000).replace(',', ',20 60,')
    for (const query of [create, meeting]) {
      await expect(cms.admin.run(query, { shape: crossed })).rejects.toThrow('crosses itself')
    }
  })

  test('one caller runs two at once, others are served, and each ends with its client', async () => {
    const logged = cms.output.stderr
    const flood = [
      ...times(4, () => askEndless(cms)),
      post(cms, '/api/export/places.csv', { where: endless }),
    ]
    await expectAtWork(cms, 2)
    expect((await fetch(`${cms.url}/healthz`)).status).toBe(200)
    expect(await count({ title: { equals: 'Place 7' } })).toBe(1)
    await cms.admin.run('mutation { createSource(data: { title: "Saved meanwhile" }) { id } }')

    const colleague = askEndless(cms, cms.admin.headers)
    await expectAtWork(cms, 3)
    for (const request of flood) request.leave()
    await expectAtWork(cms, 1)
    colleague.leave()
    await expectAtWork(cms, 0)
    expect(cms.output.stderr).toBe(logged)
  })

  test('a request is stopped at the deadline, in the database or on a thread', async () => {
    const server = await anotherServer('2')
    const stopped = expect.stringContaining('stopped at its deadline of 2 seconds')
    const { errors } = await (await askEndless(server).response).json()
    expect(errors).toMatchObject([{ message: stopped, extensions: { code: 'KS_LIMITS_EXCEEDED' } }])
    const exported = await post(server, '/api/export/places.csv', { where: endless }).response
    expect([exported.status, await exported.json()]).toEqual([422, { error: stopped }])
    const where = { location: { within: star(60_000) } }
    expect(messagesOf(await server.anonymous.raw(countQuery, { where }))).toEqual([stopped])
    await expectAtWork(server, 0)
    expect(server.output.stderr).toBe('')
  })

  test('a stopping server ends a costly request, and leaves nothing at work', async () => {
    const server = await anotherServer('170')
    const { response } = askEndless(server)
    await expectAtWork(server, 1)
    expect((await server.stop('SIGTERM')).status).toBe(0)
    expect(messagesOf(await (await response).json())).toEqual([
      expect.stringContaining('is stopping'),
    ])
    await expectAtWork(server, 0)
  })

  test.runIf(provider === 'sqlite')('a reader does not outlive a killed server', async () => {
    const server = await anotherServer('170')
    askEndless(server)
    const [reader] = await expectAtWork(server, 1)
    await server.stop('SIGKILL')
    await expect
      .poll(() => processes().some(({ id, state }) => id === reader && state !== 'Z'), patiently)
      .toBe(false)
  })
})
