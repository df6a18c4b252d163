import { execFile, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, it } from 'vitest'
import { createItems, markupTitle } from '../support/items.js'
import { update } from '../support/records.js'
import { providers, scratchFolder, startCms } from '../support/server.js'

const hasGdal = spawnSync('ogr2ogr', ['--version']).status === 0

/** The features that GDAL reads from a source. */
async function readWithGdal(...args) {
  const file = path.join(scratchFolder(), 'read.geojson')
  const env = { ...process.env, no_proxy: '127.0.0.1' }
  await promisify(execFile)('ogr2ogr', ['-f', 'GeoJSON', file, ...args], { env })
  return JSON.parse(fs.readFileSync(file, 'utf8')).features
}

const titlesOf = features => features.map(({ properties }) => properties.title).sort()
const hrefOf = (document, rel) => document.links.find(link => link.rel === rel)?.href

describe.each(providers)('the open interfaces on %s', provider => {
  let cms, ogc, items, draft, marked
  const get = async (url, headers = {}) => (await fetch(url, { headers })).json()

  async function pageThrough(url, headers = {}) {
    const pages = []
    for (; url; url = hrefOf(pages.at(-1), 'next')) pages.push(await get(url, headers))
    return pages
  }

  async function inGraphql(client, where = {}) {
    const query = 'query ($where: PlaceWhereInput!) { places(where: $where) { title location } }'
    return (await client.run(query, { where })).places
  }

  beforeAll(async () => {
    cms = await startCms({ provider })
    ogc = `${cms.url}/api/ogc`
    items = `${ogc}/collections/places/items`
    const status = 'published'
    const sites = Array.from({ length: 66 }, (_, i) => ({
      title: `Site ${i}`,
      location: `${30 + i / 4};${(i * 7) % 40}`,
      when: i % 2 ? '2nd century AD' : '300 BC',
      status: i % 11 === 0 ? 'draft' : status,
    }))
    ;[draft] = await createItems(cms.admin, 'Place', sites)
    ;[marked] = await createItems(cms.admin, 'Place', [
      {
        title: markupTitle,
        description: 'A bell \u0007 rings',
        location: '0;0',
        when: '117',
        types: ['"a"&'],
        status,
      },
      { title: 'Lost', status },
      { title: 'Taveuni', location: '-16.8;-179.9', when: '1900', status },
      { title: 'Walls', footprint: 'POLYGON((60 10,61 10,60 11,60 10))', when: '1900', status },
    ])
    await createItems(cms.admin, 'Route', [
      { title: 'Via', path: 'LINESTRING(10 40,20 50)', status },
    ])
    await createItems(cms.admin, 'Region', [
      { title: 'Latium', boundary: 'POLYGON((11 41,14 41,12 43,11 41))', status },
    ])
  })
  afterAll(() => cms.stop())

  describe('OGC API - Features', () => {
    it('leads from the landing page to every document, each of the type that its link states', async () => {
      const landing = await get(ogc)
      const { collections } = await get(hrefOf(landing, 'data'))
      expect(collections.map(({ id }) => id)).toEqual([
        'places',
        'routes',
        'regions',
        'observations',
      ])
      expect(collections[0].extent.spatial.bbox).toEqual([[-179.9, -16.8, 61, 46.25]])
      const item = await get(`${items}/${marked}`)
      expect(item).toMatchObject({ id: marked, geometry: { type: 'Point', coordinates: [0, 0] } })
      expect(item.properties.title).toBe(markupTitle)
      for (const { href, type } of [landing, ...collections, item].flatMap(({ links }) => links)) {
        const response = await fetch(href)
        expect([href, response.status, response.headers.get('content-type')]).toEqual([
          href,
          200,
          type,
        ])
      }
      expect((await get(hrefOf(landing, 'conformance'))).conformsTo).toEqual([
        'http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/core',
        'http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/oas30',
        'http://www.opengis.net/spec/ogcapi-features-1/1.0/conf/geojson',
      ])
    })

    it('answers each path of its API definition with the members that it promises', async () => {
      const definition = await get(`${ogc}/api`)
      const resolve = ({ $ref }) =>
        $ref
          .split('/')
          .slice(1)
          .reduce((part, key) => part[key], definition)
      expect(Object.keys(definition.paths)).toHaveLength(16)
      await createItems(cms.admin, 'Observation', [
        { place: { connect: { id: marked } }, status: 'published' },
      ])
      for (const [template, { get: operation }] of Object.entries(definition.paths)) {
        const [list, hasId] = template.split('/{')
        const url = ogc + list + (hasId ? `/${(await get(ogc + list)).features[0].id}` : '')
        const [{ schema }] = Object.values(operation.responses[200].content)
        expect(Object.keys(await get(url))).toEqual(
          expect.arrayContaining(resolve(schema).required ?? ['openapi']),
        )
        expect(operation.parameters.map(resolve)).not.toContain(undefined)
      }
    })

    it('pages through what the caller may see, with no empty last page', async () => {
      const pages = await pageThrough(`${items}?limit=16`)
      expect(pages.map(page => [page.numberMatched, page.numberReturned])).toEqual(
        Array(4).fill([64, 16]),
      )
      for (const client of [cms.anonymous, cms.admin]) {
        const features = (await pageThrough(`${items}?limit=9`, client.headers)).flatMap(
          page => page.features,
        )
        expect(titlesOf(features)).toEqual(
          (await inGraphql(client)).map(({ title }) => title).sort(),
        )
      }
    })

    it('matches a box exactly, and also features with no geometry, as the standard says', async () => {
      const inBox = async bbox => titlesOf((await get(`${items}?bbox=${bbox}`)).features)
      expect(await inBox('179,-20,-179,-10')).toEqual(['Lost', 'Taveuni'])
      expect(await inBox('60.1,10.1,60.2,10.2')).toEqual(['Lost', 'Walls'])
      expect(await inBox('60.8,10.8,61,11')).toEqual(['Lost'])
      expect((await get(`${ogc}/collections/routes/items?bbox=18,40,20,42`)).numberMatched).toBe(0)
    })

    it('matches a time, BCE included, and keeps the filters in its next links', async () => {
      const during = async datetime =>
        (await pageThrough(`${items}?limit=20&datetime=${datetime}`)).flatMap(page => page.features)
      expect(await during('0117-08-08T12:00:00Z')).toHaveLength(30 + 2)
      expect(await during('../-0200')).toHaveLength(30 + 1)
      expect(titlesOf(await during('1800-01-01T00:00:00Z/..'))).toEqual([
        'Lost',
        'Taveuni',
        'Walls',
      ])
    })

    it('shows a draft to a bearer token only', async () => {
      expect((await fetch(`${items}/${draft}`)).status).toBe(404)
      const response = await fetch(`${items}/${draft}`, { headers: cms.admin.headers })
      expect([response.status, response.headers.get('cache-control')]).toEqual([200, 'no-store'])
    })

    it.each([
      ['GET', '/collections/users', 404, 'NotFound'],
      ['GET', '/collections/users/items', 404, 'NotFound'],
      ['GET', '/collections/places/items/nothing', 404, 'NotFound'],
      ['GET', '/collections/places/items/%00', 404, 'NotFound'],
      ['GET', '/elsewhere', 404, 'NotFound'],
      ['GET', '/collections/places/items/%E0', 400, 'InvalidParameterValue'],
      ['GET', '/collections/places/items?limit=none', 400, 'InvalidParameterValue'],
      ['GET', '/collections/places/items?colour=red', 400, 'InvalidParameterValue'],
      ['GET', '/collections?colour=red', 400, 'InvalidParameterValue'],
      ['POST', '/collections/places/items', 405, 'MethodNotAllowed'],
    ])('answers %s %s with %i', async (method, route, status, code) => {
      const response = await fetch(ogc + route, { method })
      expect([response.status, await response.json()]).toEqual([
        status,
        { code, description: expect.any(String) },
      ])
    })
  })

  describe.skipIf(!hasGdal)('GDAL', () => {
    const oapif = (...args) => readWithGdal('-oo', 'PAGE_SIZE=7', `OAPIF:${ogc}`, ...args)
    const positions = features =>
      features
        .map(({ properties, geometry }) => ({
          title: properties.title,
          location: geometry?.type === 'Point' ? geometry.coordinates.toReversed().join(';') : null,
        }))
        .sort(byTitle)
    const byTitle = (a, b) => a.title.localeCompare(b.title)

    it('pages through everything, and finds what GraphQL finds', async () => {
      expect(positions(await oapif('places'))).toEqual(
        (await inGraphql(cms.anonymous)).sort(byTitle),
      )
      expect((await oapif('routes'))[0].geometry.coordinates).toEqual([
        [10, 40],
        [20, 50],
      ])
      expect(titlesOf(await oapif('regions'))).toEqual(['Latium'])
    })

    it('pages through a box, signed in, and finds what GraphQL finds', async () => {
      const header = `Authorization: ${cms.admin.headers.authorization}`
      const read = await oapif(
        'places',
        '-spat',
        '5',
        '31',
        '30',
        '44',
        '--config',
        'GDAL_HTTP_HEADERS',
        header,
      )
      const inBox = { west: 5, south: 31, east: 30, north: 44 }
      const expected = await inGraphql(cms.admin, { location: { inBox } })
      expect(expected.length).toBeGreaterThan(21)
      expect(positions(read)).toEqual(expected.sort(byTitle))
    })

    it('reads the feed back, with markup in a title as text', async () => {
      const file = path.join(scratchFolder(), 'feed.xml')
      fs.writeFileSync(file, await (await fetch(`${cms.url}/api/feed.atom`)).text())
      const entries = await readWithGdal(file)
      expect(entries).toHaveLength(50)
      expect(await inGraphql(cms.anonymous)).toEqual(expect.arrayContaining(positions(entries)))
      expect(
        entries.find(({ properties }) => properties.title === markupTitle).properties,
      ).toMatchObject({
        title_type: 'text',
        category_term: '"a"&',
        summary: '117 CE\nA bell \ufffd rings',
      })
      expect(entries.find(({ properties }) => properties.title === 'Walls').geometry.type).toBe(
        'Polygon',
      )
    })
  })

  describe('the feed', () => {
    const read = async (headers = {}) =>
      (await fetch(`${cms.url}/api/feed.atom`, { headers })).text()
    const firstEntry = feed =>
      /<entry>\s*<id>(.*)<\/id>\s*<title type="text">(.*)</.exec(feed).slice(1)

    it('puts a place first when it is published, under the id that it had as a draft', async () => {
      await update(cms.admin, 'Place', draft, { description: 'Checked' })
      const [id, title] = firstEntry(await read(cms.admin.headers))
      expect([id, title]).toEqual([expect.stringMatching(/^urn:uuid:[\da-f-]{36}$/), 'Site 0'])
      expect(await read()).not.toContain(id)
      await update(cms.admin, 'Place', draft, { status: 'published' })
      const published = await read()
      await update(cms.admin, 'Place', draft, { status: 'draft' })
      expect(firstEntry(published)).toEqual([id, title])
      expect(published).not.toContain('<img')
    })

    it('is not sent again to a reader that has it', async () => {
      const { headers } = await fetch(`${cms.url}/api/feed.atom`)
      expect(headers.get('content-type')).toBe('application/atom+xml; charset=utf-8')
      const again = { 'if-none-match': headers.get('etag'), 'cache-control': 'max-age=0' }
      expect((await fetch(`${cms.url}/api/feed.atom`, { headers: again })).status).toBe(304)
    })
  })

  it('writes its links with PUBLIC_URL', async () => {
    const proxied = await startCms({
      provider,
      env: { ...cms.env, PUBLIC_URL: 'https://atlas.example.org/' },
    })
    const page = await get(`${proxied.url}/api/ogc/collections/places/items?limit=1`)
    const feed = await (await fetch(`${proxied.url}/api/feed.atom`)).text()
    await proxied.stop()
    expect(hrefOf(page, 'next')).toMatch(
      'https://atlas.example.org/api/ogc/collections/places/items?',
    )
    expect(feed).toContain('href="https://atlas.example.org/api/feed.atom"')
  })
})
