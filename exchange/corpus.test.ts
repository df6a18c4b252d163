import { describe, expect, test } from 'vitest'
import { corpusPath, hasCorpus } from '../e2e/support/corpus.js'
import { readPath } from '../e2e/support/exchange.js'
import { distanceMeters } from '../geo/geodesy.js'

const read = (file, options?) => readPath(corpusPath(file), options)

describe.skipIf(!hasCorpus)('public research files', () => {
  test.each([
    [
      'awmc/aqueducts.geojson',
      { routes: 323 },
      323,
      { attributes: { lat: 0, Source: 'BAtlas_56' } },
    ],
    ['awmc/walls.geojson', { routes: 92 }, 92, { title: 'Untitled route 1' }],
    [
      'awmc/walls.zip',
      { routes: 92 },
      92,
      {
        shape: {
          coordinates: [
            [44.164597, 33.1500744],
            [44.1907561, 33.1477278],
          ],
        },
      },
    ],
    [
      'awmc/urban_areas.geojson',
      { regions: 95 },
      95,
      { title: 'Rome', links: ['http://pleiades.stoa.org/places/423025'] },
    ],
    ['awmc/roman_empire_ce_117_extent.geojson', { regions: 112 }, 112, { externalId: '1' }],
    [
      'orbis/sites_extended.csv',
      { places: 670 },
      670,
      { title: 'Abodiacum', location: { lat: 47.909, lon: 10.909 } },
    ],
    ['orbis/new_routes.geojson', { routes: 1157 }, 1157, { externalId: '299887' }],
    [
      'roman-amphitheaters/roman-amphitheaters.csv',
      { places: 276 },
      276,
      { location: { lat: 34.749855, lon: 40.728926 }, names: [{ name: 'Dura Europus' }] },
    ],
    [
      'roman-amphitheaters/roman-amphitheaters.geojson',
      { places: 276 },
      276,
      { attributes: { elevation: 223, capacity: { quantity: 1000 } } },
    ],
    [
      'alfobre/rock-art.csv',
      { places: 758 },
      758,
      { title: 'La Pedra de les Orenetes', externalId: '874-001' },
    ],
    ['alfobre/CIN.kmz', { routes: 20 }, 20, { attributes: { folder: 'CIN / e01- FERROL-NEDA' } }],
    ['whg/lp7_100.tsv', { places: 100 }, 69, { title: 'Emesa', when: '1200/..' }],
    [
      'whg/LP-TSV_template.tsv',
      { places: 7 },
      5,
      { types: ['town', 'castle'], location: { lat: 54.036132, lon: 19.037976 } },
    ],
    [
      'whg/lugares_20.jsonld',
      { places: 20 },
      20,
      { when: '1701/1808', names: [{ name: 'Asuncion Sentispac', language: 'es' }] },
    ],
    [
      'openbible/a012705.kml',
      { places: 1, routes: 1 },
      2,
      { title: expect.stringContaining('Nile') },
    ],
    [
      'gpx/gdal.gpx',
      { places: 2, routes: 5 },
      4,
      { title: 'waypoint name', location: { lat: 0, lon: 1 } },
    ],
  ])('%s', async (file, counts, located, first) => {
    const { records, problems, warnings } = await read(file)
    expect(problems).toEqual([])
    const found = {}
    for (const { collection } of records) found[collection] = (found[collection] ?? 0) + 1
    expect(found).toEqual(counts)
    expect(records.filter(({ location, shape }) => location || shape)).toHaveLength(located)
    expect(records[0]).toMatchObject(first)
    expect(warnings).not.toContain('--swap')
  })

  test('Pleiades has two rows in projected metres', async () => {
    const { records, problems } = await read('pleiades/pleiades-places-derived.csv')
    expect(records).toHaveLength(37_852)
    expect(records.filter(({ location }) => location)).toHaveLength(30_422)
    expect(records[1]).toMatchObject({
      externalId: '772',
      names: [{ name: 'Aethusa' }, { name: 'Linosa' }],
      types: ['island'],
      when: '-0029/2100',
    })
    expect(problems.map(({ cause }) => cause)).toEqual(
      Array(2).fill(expect.stringContaining('projected metres')),
    )
  }, 180_000)

  test('the rock art has two sets of coordinates that disagree', async () => {
    expect((await read('alfobre/rock-art.csv')).warnings).toMatch(/^115 rows .* disagrees/)
  })

  test('the Belgian finds have swapped degrees, and a grid that agrees once they are mended', async () => {
    const file = 'inbo/ExotenOpDijken_Punten.csv'
    expect((await read(file)).warnings).toContain('--swap')
    const [swapped, projected] = [
      await read(file, { swap: true }),
      await read(file, { crs: 'EPSG:31370' }),
    ]
    expect(swapped.records[0].location).toEqual({ lat: 51.2363725, lon: 4.3833472 })
    expect(distanceMeters(swapped.records[0].location, projected.records[0].location)).toBeLessThan(
      2,
    )
    expect(projected.warnings).toMatch(/136 rows .* are swapped/)
  })

  test('the Cyprus workbook has 0000 for unknown years, and five out of order', async () => {
    const { records, problems } = await read('whg/Cyprus Settlements.xlsx', { blank: ['0'] })
    expect(records).toHaveLength(1371)
    expect(records.slice(0, 2).map(({ when }) => when)).toEqual([null, '-0949/-0474'])
    expect(problems.map(({ row }) => row)).toEqual([351, 534, 709, 811, 991])
  })

  test('the template with shifted columns is refused for that', async () => {
    const { problems } = await read('whg/template-places.tsv')
    expect(problems[0]).toMatchObject({ row: 2 })
    expect(problems.filter(({ cause }) => cause.includes('shifted')).map(({ row }) => row)).toEqual(
      [2, 3, 4],
    )
  })
})
