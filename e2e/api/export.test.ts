import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { parse } from 'csv-parse/sync'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { download, inDataset, manyPlaces, readContent, upload } from '../support/exchange.js'
import { connect, create } from '../support/records.js'
import { type Cms, providers, scratchFolder, startCms } from '../support/server.js'

const hasGdal = spawnSync('ogrinfo', ['--version']).status === 0
const formats = ['geojson', 'csv', 'xlsx', 'gpkg', 'kml', 'gpx', 'lpf']
const lists = ['places', 'routes', 'regions']
const awkwardTitle = '=SUM(1;2) <img src=x onerror="a()"> & Ἀθῆναι'
const square = (west, south) => [
  [west, south],
  [west + 1, south],
  [west + 1, south + 1],
  [west, south + 1],
  [west, south],
]

describe.each(providers)('export on %s', provider => {
  let cms: Cms
  const ours = inDataset('Survey')
  const get = (file, client = cms.admin, where = ours) => download(cms.url, client, file, where)

  beforeAll(async () => {
    cms = await startCms({ provider })
    const dataset = connect(
      await create(cms.admin, 'Dataset', {
        title: 'Survey',
        credit: 'The Survey team',
        license: 'CC BY 4.0',
      }),
    )
    const source = await create(cms.admin, 'Source', { title: 'Geography', author: 'Strabo' })
    const add = (list, data) => create(cms.admin, list, { dataset, status: 'published', ...data })
    const from = await add('Place', {
      title: awkwardTitle,
      location: '-33.9;-70.0000001',
      footprint: { type: 'Polygon', coordinates: [square(-70.5, -34.5)] },
      description: ' "Two", lines\r\nand\ta tab ',
      when: '-1200',
      names: [{ name: 'a|b', language: 'la', when: '0100/..' }, { name: 'NULL' }],
      types: ['[odd]', 'fort'],
      links: ['https://pleiades.stoa.org/places/1'],
      citations: [{ source: source.id, locator: '5.3' }],
      certainty: 'less_certain',
      uncertaintyMeters: 0,
      externalId: '007',
      attributes: {
        depth: '-12.5',
        cmd: '@x',
        quoted: "'=1",
        blank: '',
        none: 'n/a',
        title: 'clash',
        deep: { a: [1, null] },
        count: 3,
      },
    })
    const to = await add('Place', {
      title: 'Secret draft',
      location: '41.5;12.5',
      status: 'draft',
      when: '-0299~/0014',
    })
    await add('Route', {
      title: 'Road',
      from: connect(from),
      to: connect(to),
      path: {
        type: 'MultiLineString',
        coordinates: [
          [
            [1, 2],
            [3, 4],
          ],
          [
            [5, 6],
            [7, 8],
          ],
        ],
      },
    })
    await add('Region', {
      title: 'Isle',
      boundary: { type: 'Polygon', coordinates: [square(10, 20)] },
    })
  })
  afterAll(() => cms.stop())

  test.each(['geojson', 'csv', 'gpkg'])(
    '%s goes into an empty database and comes out the same',
    async format => {
      const other = await startCms({ provider })
      try {
        for (const list of lists) {
          const file = await get(`${list}.${format}`)
          expect((await upload(cms.url, cms.admin, file, { dryRun: true })).report).toMatchObject({
            created: 0,
            updated: 0,
            rejected: 0,
          })
          expect(
            (await upload(other.url, other.admin, file, { publish: true })).report,
          ).toMatchObject({ outcome: 'imported', warnings: [] })
        }
        const shared =
          'id title description status when names { name language when } types links certainty attributes externalId citations { locator source { title author } } dataset { title credit license }'
        const query = `query ($dataset: DatasetWhereInput) {
        places(where: { dataset: $dataset }, orderBy: { id: asc }) { ${shared} location footprint uncertaintyMeters }
        routes { ${shared} path from { id } to { id } } regions { ${shared} boundary } }`
        expect(await other.admin.run(query, ours)).toEqual(await cms.admin.run(query, ours))
      } finally {
        await other.stop()
      }
    },
  )

  test.each(formats)(
    '%s keeps titles as text, carries the credit and hides drafts from the public',
    async format => {
      const { records, places } = await readContent(await get(`places.${format}`, cms.anonymous))
      expect(places).toEqual([`${awkwardTitle} -33.9;-70.0000001`])
      expect(JSON.stringify(records)).toContain('The Survey team')
    },
  )

  test('the public does not learn of a draft through a route’s end', async () => {
    const { features } = JSON.parse(await get('routes.geojson', cms.anonymous))
    expect(features[0].properties).toMatchObject({ from: expect.any(String), to: null })
  })

  test('no CSV cell is a formula, and negative numbers stay numbers', async () => {
    const rows = parse(await get('places.csv', cms.anonymous), { columns: true, bom: true })
    expect(rows).toMatchObject([
      { title: `'${awkwardTitle}`, latitude: '-33.9', depth: '-12.5', cmd: "'@x" },
    ])
  })

  test('a filter may be posted, pages join up, and a bad filter is explained', async () => {
    await upload(cms.url, cms.admin, manyPlaces(2100), { dataset: 'Many' })
    const post = where =>
      fetch(`${cms.url}/api/export/places.geojson`, {
        method: 'POST',
        headers: cms.admin.headers,
        body: new URLSearchParams({ where: JSON.stringify(where) }),
      })
    const { features } = await (await post(inDataset('Many'))).json()
    expect(features.map(({ properties }) => properties.external_id)).toEqual(
      Array.from({ length: 2100 }, (_, at) => String(at)),
    )
    const refusal = await post({ colour: 'red' })
    expect([refusal.status, (await refusal.json()).error]).toEqual([
      400,
      expect.stringContaining('colour'),
    ])
  })

  test.skipIf(!hasGdal || provider !== 'sqlite').each(formats)(
    'GDAL opens %s with the right count and extent',
    async format => {
      const expected = {
        places: [2, -70.0000001, -33.9, 12.5, 41.5],
        routes: [1, 1, 2, 7, 8],
        regions: [1, 10, 20, 11, 21],
      }
      for (const list of lists) {
        const file = path.join(scratchFolder(), `${list}.${format === 'lpf' ? 'json' : format}`)
        fs.writeFileSync(file, await get(`${list}.${format}`))
        const layer = format === 'gpx' ? [list === 'places' ? 'waypoints' : 'tracks'] : []
        // A workbook has no geometry of its own, so GDAL is pointed at the column.
        const vrt = `<OGRVRTDataSource><OGRVRTLayer name="${list}"><SrcDataSource>${file}</SrcDataSource><GeometryField encoding="WKT" field="WKT"/></OGRVRTLayer></OGRVRTDataSource>`
        const info = execFileSync(
          'ogrinfo',
          [
            '-ro',
            '-so',
            '-al',
            '--config',
            'OGR_XLSX_HEADERS',
            'FORCE',
            format === 'xlsx' ? vrt : file,
            ...layer,
          ],
          { encoding: 'utf8' },
        )
        const found = /Feature Count: (\d+)\nExtent: \((.*), (.*)\) - \((.*), (.*)\)/
          .exec(info)
          .slice(1)
          .map(Number)
        // Linked Places holds a place's footprint in its geometry too.
        const want =
          format === 'lpf' && list === 'places' ? [2, -70.5, -34.5, 12.5, 41.5] : expected[list]
        expect(found).toEqual(want.map(value => expect.closeTo(value, 5)))
      }
    },
  )
})
