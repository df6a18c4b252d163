import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { buffer } from 'node:stream/consumers'
import Sqlite from 'better-sqlite3'
import { describe, expect, test } from 'vitest'
import { inScratch, readContent, readPath, zipOf } from '../../e2e/support/exchange.js'
import { InputError } from '../../errors/input-error.js'
import { distanceMeters } from '../../geo/geodesy.js'
import { writeGeoPackage } from './geopackage/write.js'
import { builtInTypes } from '../../e2e/support/record-types.js'

const hasGdal = spawnSync('ogr2ogr', ['--version']).status === 0
const xls = path.join(import.meta.dirname, 'fixtures/survey.xls')
const towns =
  'name,lat,lon,date,count\nМосква,55.75,37.62,1890-01-01,3\nТверь,56.86,35.9,2021-03-04,\n'
const asPoints = [
  '-oo',
  'X_POSSIBLE_NAMES=lon',
  '-oo',
  'Y_POSSIBLE_NAMES=lat',
  '-oo',
  'KEEP_GEOM_COLUMNS=NO',
]

/** Has GDAL write each table into `name` in turn, and gives the folder's files by extension. */
const convert = (name, ...steps) =>
  inScratch(async folder => {
    for (const [table, ...options] of steps) {
      fs.writeFileSync(path.join(folder, 'in.csv'), table)
      execFileSync('ogr2ogr', [name, 'in.csv', '-oo', 'AUTODETECT_TYPE=YES', ...options], {
        cwd: folder,
      })
    }
    const written = fs.readdirSync(folder).filter(file => file !== 'in.csv')
    return Object.fromEntries(written.map(file => [file, fs.readFileSync(path.join(folder, file))]))
  })

async function survivesDamage(bytes) {
  for (let at = 3; at < bytes.length; at += Math.ceil(bytes.length / 20)) {
    for (const damaged of [bytes.subarray(0, at), Buffer.from(bytes).fill(0xff, at, at + 1)]) {
      await readContent(damaged).catch(error => expect(error).toBeInstanceOf(InputError))
    }
  }
}

describe('XLS', () => {
  test('cells mean what they show', async () => {
    const { records, places, warnings } = await readPath(xls)
    expect(places.slice(0, 2)).toEqual(['Ἀθῆναι 37.9715;23.7257', 'Évora 38.5725;-7.9073'])
    expect(records.map(({ when }) => when)).toEqual(['-0446', '1890-01-01', '1950', '2021-03-04'])
    expect(records[0]).toMatchObject({ externalId: '001', attributes: { dug: 'TRUE' } })
    expect(warnings).toContain('Only "Sites" was read')
  })

  test.skipIf(!hasGdal)('GDAL finds the same places', async () => {
    const csv = execFileSync('ogr2ogr', [
      '-f',
      'CSV',
      '/vsistdout/',
      xls,
      'Sites',
      '-select',
      'name,lat,lon',
    ])
    expect((await readPath(xls)).places).toEqual((await readContent(csv)).places)
  })

  test('a damaged file gives records or a message', () => survivesDamage(fs.readFileSync(xls)))
})

describe('ODS', () => {
  test.skipIf(!hasGdal)('what GDAL writes is read like the table that it came from', async () => {
    const files = await convert('out.ods', [towns])
    const { records } = await readContent(files['out.ods'])
    expect(records).toEqual((await readContent(towns)).records)
  })

  test('repeated, covered and styled cells mean what they show', async () => {
    const text = value => `<t:table-cell o:value-type="string"><x:p>${value}</x:p></t:table-cell>`
    const number = (value, more = '') =>
      `<t:table-cell o:value-type="float" o:value="${value}" ${more}/>`
    const row = (cells, more = '') => `<t:table-row ${more}>${cells}</t:table-row>`
    const twice = number(45.123, 't:number-columns-repeated="2"')
    const content = `<o:document>
      <n:number-style s:name="AD"><n:text>AD </n:text><n:number/></n:number-style>
      <n:number-style s:name="Era"><n:number/><n:text> BC</n:text>
        <s:map s:condition="value()&gt;=0" s:apply-style-name="AD"/></n:number-style>
      <n:date-style s:name="Month"><n:month/><n:text>/</n:text><n:year/></n:date-style>
      <s:style s:name="era" s:data-style-name="Era"/><s:style s:name="month" s:data-style-name="Month"/>
      <t:table t:name="Cover">${row(text('Our survey'))}</t:table>
      <t:table t:name="Sites">
        <t:table-column t:number-columns-repeated="3"/><t:table-column t:default-cell-style-name="era"/>
        ${row(['name', 'lat', 'lon', 'date'].map(text).join(''))}
        ${row(text('Old<x:s/><x:span>Fort</x:span>') + twice + number(-300))}
        ${row('<t:table-cell t:number-columns-repeated="16384"/>', 't:number-rows-repeated="5"')}
        ${row(`${text('Mill')}<t:covered-table-cell/><t:table-cell/><t:table-cell t:style-name="month" o:value-type="date" o:date-value="1850-06-01"><o:annotation><x:p>Check</x:p></o:annotation></t:table-cell>`)}
        ${row(text('Villa') + twice + number(79))}
        ${row('<t:table-cell/>', 't:number-rows-repeated="1048000"')}
      </t:table></o:document>`
    const { records, places } = await readContent(await zipOf({ 'content.xml': content }))
    expect(places).toEqual(['Old Fort 45.123;45.123', 'Mill -', 'Villa 45.123;45.123'])
    expect(records.map(({ when }) => when)).toEqual(['-0299', '1850-06', '0079'])
  })
})

describe.skipIf(!hasGdal)('GeoPackage', () => {
  const projected = [
    towns,
    ...asPoints,
    '-s_srs',
    'EPSG:4326',
    '-t_srs',
    'EPSG:32637',
    '-nln',
    'towns',
  ]
  const shapes = `name,WKT
Wall,"COMPOUNDCURVE((1 1,2 2),(2 2,3 1))"
Field,"MULTISURFACE(CURVEPOLYGON((0 0,1 0,1 1,0 0)))"
Peak,"POINT ZM (7 46 4478 1)"
Lost,"POINT EMPTY"
Bend,"CIRCULARSTRING(0 0,1 1,2 0)"`
  const layers = async () =>
    (
      await convert('out.gpkg', projected, [
        shapes,
        '-update',
        '-nln',
        'odd "shapes"',
        '-oo',
        'KEEP_GEOM_COLUMNS=NO',
      ])
    )['out.gpkg']

  test('a layer is converted from its system, bare or zipped', async () => {
    const file = await layers()
    for (const content of [file, await zipOf({ 'a/b.gpkg': file })]) {
      const { records } = await readContent(content, { sheet: 'towns' })
      expect(records).toMatchObject([{ title: 'Москва', when: '1890-01-01' }, { title: 'Тверь' }])
      expect(records[0].attributes).toEqual({ count: 3 })
      expect(distanceMeters(records[0].location, { lat: 55.75, lon: 37.62 })).toBeLessThan(0.02)
    }
    await survivesDamage(file)
  })

  test('straight curves, heights and empty geometries are read, and arcs refused', async () => {
    const { records, problems } = await readContent(await layers(), { sheet: 'odd "shapes"' })
    expect(records).toMatchObject([
      {
        shape: {
          type: 'LineString',
          coordinates: [
            [1, 1],
            [2, 2],
            [3, 1],
          ],
        },
      },
      { collection: 'regions' },
      { location: { lat: 46, lon: 7 }, attributes: { elevation: 4478 } },
      { location: null },
    ])
    expect(problems).toMatchObject([{ cause: expect.stringContaining('arcs') }])
  })
})

test('our GeoPackage comes back whole, with attributes whose names SQLite cannot tell apart', async () => {
  const given = {
    collection: 'places',
    title: 'Roma',
    when: '-0752',
    location: { lat: 41.8925, lon: 12.4853 },
    uncertaintyMeters: 2.5,
    types: ['city'],
    attributes: { Period: 'a', PERIOD: 'b', fid: '007', 'a "b"; c': 'd', hills: 7 },
  }
  const [type] = builtInTypes
  const blank = { description: '', shape: null, names: [], links: [], citations: [], dataset: null }
  const record = {
    ...blank,
    ...given,
    id: 'a1',
    version: 3,
    status: 'draft',
    type,
    fields: {},
    externalId: null,
  }
  async function* records() {
    yield record
  }
  const file = await buffer(writeGeoPackage({ type, records, baseUrl: '' }))
  expect((await readContent(file)).records).toMatchObject([
    { ...given, origin: { id: 'a1', version: 3 } },
  ])
  const stored = new Sqlite(file).prepare('SELECT atlas_start_year, uncertainty_meters FROM places')
  expect(stored.raw().get()).toEqual([-753, 2.5])
})

test('a view is never run, and another SQLite file is told apart', async () => {
  const database = new Sqlite(':memory:').exec('CREATE TABLE notes (text)')
  await expect(readContent(database.serialize())).rejects.toThrow('not a GeoPackage')
  database.exec(`CREATE TABLE gpkg_contents AS SELECT 'endless' table_name, 'features' data_type;
    CREATE VIEW endless AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT max(i) FROM n`)
  await expect(readContent(database.serialize())).rejects.toThrow('no layer')
})

test.skipIf(!hasGdal)('a .dbf without a .cpg is read by its language id', async () => {
  const files = await convert('out.shp', [towns, ...asPoints, '-lco', 'ENCODING=LDID/201'])
  expect([files['out.dbf'][29], files['out.cpg']]).toEqual([201, undefined])
  const { places, warnings } = await readContent(await zipOf(files))
  expect([places, warnings]).toEqual([['Москва 55.75;37.62', 'Тверь 56.86;35.9'], ''])
})
