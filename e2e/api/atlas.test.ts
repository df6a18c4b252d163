import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { selectedWhere } from '../../views/atlas/selection.js'
import { readFilters } from '../../common/atlas/filters.js'
import { createItems } from '../support/items.js'
import { remove, update } from '../support/records.js'
import { providers, scratchFolder, startCms } from '../support/server.js'

async function ask(server, route, query, headers = server.admin.headers) {
  const response = await fetch(`${server.url}/api/atlas/${route}?${query}`, { headers })
  expect(response.status).toBe(200)
  return response.json()
}

async function describedInAdmin(server, key) {
  const { keystone } = await server.admin.run(
    'query ($key: String!) { keystone { adminMeta { list(key: $key) { fields { key fieldMeta } } } } }',
    { key },
  )
  return keystone.adminMeta.list.fields.find(field => field.key === 'version').fieldMeta.recordType
}

const countIn = ({ clusters, places }) =>
  clusters.reduce((sum, { count }) => sum + count, places.length)

describe.each(providers)('the atlas on %s', provider => {
  let cms, survey
  const italy = 'bbox=5,35,20,48'

  beforeAll(async () => {
    cms = await startCms({ provider })
    ;[survey] = await createItems(cms.admin, 'Dataset', [{ title: 'Survey' }])
    const periods = [
      null,
      '300 BC',
      '44 BC – AD 14',
      'after 1200',
      'before 79',
      '2nd century AD',
      '1 BC',
    ]
    const places = Array.from({ length: 140 }, (_, i) => ({
      title: `${i % 4 ? 'Vīlla' : 'Castrum'} ${i}`,
      location: i % 20 === 19 ? null : `${38 + ((i * 7) % 50) / 10};${10 + ((i * 13) % 61) / 10}`,
      when: periods[i % 7],
      types: [[], ['Fort'], ['villa', 'fort'], ['100%|port']][i % 4],
      status: i % 3 ? 'published' : 'draft',
      ...(i % 5 === 0 && { dataset: { connect: { id: survey } } }),
    }))
    const outlined = { title: 'Walls', footprint: 'POLYGON((12 42,12.1 42,12 42.1,12 42))' }
    await createItems(cms.admin, 'Place', [...places, outlined])
    await createItems(cms.admin, 'Route', [
      { title: 'Via', path: 'LINESTRING(12 42,16 41)', when: '312 BC' },
    ])
    await createItems(cms.admin, 'Region', [
      { title: 'Latium', boundary: 'POLYGON((11 41,14 41,12 43,11 41))' },
    ])
  })
  afterAll(() => cms.stop())

  it.each([
    '',
    'type=fort',
    'type=100%25|port&type=villa',
    'status=draft',
    'name=VILLA 1',
    'from=-44&to=-1',
    'from=1&hide=undated',
    'to=-300&hide=undated',
    'hide=undated&type=fort&status=published',
    'dataset=SURVEY',
  ])('counts what GraphQL counts, under "%s"', async text => {
    const query = text.replace('SURVEY', survey)
    const box = { west: 5, south: 35, east: 20, north: 48 }
    const where = selectedWhere(
      await describedInAdmin(cms, 'Place'),
      { shape: 'box', box },
      readFilters(new URLSearchParams(query), []),
    )
    const { placesCount } = await cms.admin.run(
      'query ($where: PlaceWhereInput!) { placesCount(where: $where) }',
      { where },
    )
    expect(placesCount).toBeGreaterThan(0)
    for (const zoom of [2, 7]) {
      expect(countIn(await ask(cms, 'view', `${italy}&zoom=${zoom}&${query}`))).toBe(placesCount)
    }
    expect((await ask(cms, 'places', `${italy}&take=5&${query}`)).total).toBe(placesCount)
  })

  it('sends the routes, regions and footprints in view and in the period', async () => {
    const titles = async query => (await ask(cms, 'view', query)).shapes.map(({ title }) => title)
    expect(await titles(`${italy}&zoom=5`)).toEqual(['Latium', 'Via'])
    expect(await titles(`${italy}&zoom=5&from=1`)).toEqual(['Latium'])
    expect(await titles(`${italy}&zoom=5&hide=regions`)).toEqual(['Via'])
    expect(await titles('bbox=11.9,41.9,12.2,42.2&zoom=12')).toContain('Walls')
    expect(await titles('bbox=30,10,40,20&zoom=5')).toEqual([])
  })

  it('shows each edit on the next view, in every process on the database', async () => {
    const other = await startCms({ provider, env: cms.env })
    const look = server => ask(server, 'view', 'bbox=-80,-20,-60,0&zoom=6&status=draft')
    const seen = async () => {
      const [here, there] = [await look(cms), await look(other)]
      expect(there).toEqual(here)
      return [here.clusters.map(({ count }) => count), here.places.map(({ title }) => title).sort()]
    }
    try {
      expect(await seen()).toEqual([[], []])
      const [a, b] = await createItems(other.admin, 'Place', [
        { title: 'Cusco', location: '-13.5;-72' },
        { title: 'Saqsaywaman', location: '-13.51;-71.98' },
      ])
      expect(await seen()).toEqual([[2], []])
      await update(cms.admin, 'Place', b, { title: 'Tiwanaku', location: '-16.55;-68.67' })
      expect(await seen()).toEqual([[], ['Cusco', 'Tiwanaku']])
      await update(other.admin, 'Place', a, { status: 'published' })
      expect(await seen()).toEqual([[], ['Tiwanaku']])
      await remove(other.admin, 'Place', b)
      expect(await seen()).toEqual([[], []])
    } finally {
      await other.stop()
    }
  })

  it('shows what the command line has imported meanwhile', async () => {
    const query = 'bbox=100,-50,160,-10&zoom=4'
    expect(countIn(await ask(cms, 'view', query))).toBe(0)
    const rows = Array.from(
      { length: 4500 },
      (_, i) => `Camp ${i},${-20 - i / 500},${120 + (i % 30)}`,
    )
    const file = path.join(scratchFolder(), 'camps.csv')
    fs.writeFileSync(file, ['title,latitude,longitude', ...rows].join('\n'))
    expect((await cms.cli('import', file)).status).toBe(0)
    expect(countIn(await ask(cms, 'view', query))).toBe(4500)
    // A new scope is loaded from the start, over more than one page.
    expect(countIn(await ask(cms, 'view', `${query}&name=camp`))).toBe(4500)
  })

  it('is for signed-in users, and not for one who has been removed', async () => {
    const viewer = await cms.addUser('viewer')
    const statusFor = async headers =>
      (await fetch(`${cms.url}/api/atlas/summary`, { headers })).status
    expect([await statusFor(viewer.headers), await statusFor({})]).toEqual([200, 401])
    await remove(cms.admin, 'User', viewer.id)
    expect(await statusFor(viewer.headers)).toBe(401)
  })

  it('names the cause of a bad request', async () => {
    const response = await fetch(`${cms.url}/api/atlas/view?${italy}&zoom=99`, {
      headers: cms.admin.headers,
    })
    expect([response.status, await response.json()]).toEqual([
      400,
      { error: 'zoom must be between 0 and 30, not 99.' },
    ])
  })
})
