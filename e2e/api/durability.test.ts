import { once } from 'node:events'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { describe, expect, onTestFinished, test } from 'vitest'
import { pointColumns } from '../../fields/point/columns.js'
import { readStoredPoint } from '../../geo/position.js'
import { graphqlClient } from '../support/graphql.js'
import { createPostgresDatabase, startPostgres } from '../support/postgres.js'
import { emptySite, providers, startCms } from '../support/server.js'

const patience = { timeout: 60_000 }
const create =
  'mutation ($data: PlaceCreateInput!) { place: createPlace(data: $data) { id version } }'
const move = `mutation ($id: ID!, $location: String) {
  place: updatePlace(where: { id: $id }, data: { location: $location }) { id version } }`

async function start(options) {
  const cms = await startCms(options)
  onTestFinished(() => cms.stop())
  return cms
}

describe.each(providers)('durability on %s', provider => {
  test('no acknowledged save is lost when the server is killed again and again', async () => {
    const env = await emptySite(provider)
    const acknowledged = []
    let sequence = 0

    async function saveUntilKilled(cms) {
      let id
      for (let save = 0; save < 500; save++) {
        const location = `${++sequence / 128};${-sequence / 64}`
        const answer = await (
          save % 3 === 0
            ? cms.admin.raw(create, { data: { title: 'Find', location } })
            : cms.admin.raw(move, { id, location })
        ).catch(() => undefined)
        if (!answer) return
        expect(answer.errors).toBeUndefined()
        id = answer.data.place.id
        acknowledged.push({ ...answer.data.place, location })
      }
    }

    for (let round = 1; round <= 4; round++) {
      const cms = await start({ provider, env })
      const goal = acknowledged.length + 11 * round
      const writers = Promise.all(Array.from({ length: 6 }, () => saveUntilKilled(cms)))
      await expect
        .poll(() => acknowledged.length, { ...patience, interval: 3 })
        .toBeGreaterThan(goal)
      await cms.stop('SIGKILL')
      await writers
    }

    const cms = await start({ provider, env })
    const places = await cms.sql('SELECT * FROM "Place"')
    const revisions = await cms.sql(`SELECT "recordId", version FROM "Revision" ORDER BY id`)
    for (const { id, version, location } of acknowledged) {
      const place = places.find(row => row.id === id)
      // A later save may have been stored just before its answer was lost.
      expect(place.version).toBeGreaterThanOrEqual(version)
      if (place.version === version) expect(place.location).toBe(location)
    }
    for (const place of places) {
      const versions = revisions.filter(row => row.recordId === place.id).map(row => row.version)
      expect(versions).toEqual(Array.from({ length: place.version }, (_, index) => index + 1))
      const { text: stored, ...derived } = pointColumns(readStoredPoint(place.location))
      expect(place.location).toBe(stored)
      for (const [name, value] of Object.entries(derived))
        expect(place[`location_${name}`]).toBe(value)
    }
    expect(revisions).toHaveLength(places.reduce((sum, place) => sum + place.version, 0))
  })

  test('SIGTERM refuses new requests and finishes those under way', async () => {
    const cms = await start({ provider })
    const save = request(`${cms.url}/api/graphql`, {
      method: 'POST',
      headers: { ...cms.admin.headers, 'content-type': 'application/json', expect: '100-continue' },
    })
    save.flushHeaders()
    await once(save, 'continue')

    const stopped = cms.stop('SIGTERM')
    const health = () =>
      fetch(`${cms.url}/healthz`).then(
        () => 'open',
        () => 'closed',
      )
    await expect.poll(health, patience).toBe('closed')
    save.end(JSON.stringify({ query: create, variables: { data: { title: 'Last orders' } } }))
    const [response] = await once(save, 'response')

    expect(JSON.parse(await text(response)).data.place.version).toBe(1)
    expect((await stopped).status).toBe(0)
    expect(await cms.sql('SELECT title FROM "Place"')).toEqual([{ title: 'Last orders' }])
  })

  test('two servers start together, migrate once, make one admin and share sessions', async () => {
    const env = await emptySite(provider, { SAMPLE_DATA: 'true' })
    const [first, second] = await Promise.all([start({ provider, env }), start({ provider, env })])

    const printed = [first, second].map(({ output }) => output.stdout + output.stderr).join('')
    expect(printed.match(/Applying the migration \d+_initial/g)).toHaveLength(1)
    expect(printed.match(/Password:/g)).toHaveLength(1)
    expect(await first.sql('SELECT email FROM "User"')).toHaveLength(1)
    expect(await first.sql('SELECT title FROM "Place" GROUP BY title HAVING count(*) > 1')).toEqual(
      [],
    )

    const { place } = await first.admin.run(create, { data: { title: 'A draft' } })
    const sameSession = graphqlClient(second.url, first.admin.headers)
    expect(await sameSession.run(`{ place(where: { id: "${place.id}" }) { title } }`)).toEqual({
      place: { title: 'A draft' },
    })
  })
})

test.runIf(providers.includes('postgresql'))(
  'when PostgreSQL restarts, /healthz fails and then recovers',
  async () => {
    const postgres = await startPostgres()
    onTestFinished(postgres.remove)
    // In a schema of its own, as on a database that is shared with other programs.
    const DATABASE_URL = `${await createPostgresDatabase(postgres.url)}?schema=atlas`
    const cms = await start({ provider: 'postgresql', env: { DATABASE_URL } })
    const health = async () => (await fetch(`${cms.url}/healthz`)).status
    const save = title => cms.admin.raw(create, { data: { title } })
    expect(await health()).toBe(200)

    const during = Array.from({ length: 30 }, (_, index) => save(`During ${index}`))
    await Promise.race(during)
    await postgres.stop()
    const acknowledged = (await Promise.all(during)).flatMap(({ data }) => data?.place?.id ?? [])
    expect(await health()).toBe(503)

    await postgres.start()
    await expect.poll(health, patience).toBe(200)
    expect((await save('After')).errors).toBeUndefined()
    const { places } = await cms.admin.run('{ places { id } }')
    expect(places.map(place => place.id)).toEqual(expect.arrayContaining(acknowledged))
  },
)
