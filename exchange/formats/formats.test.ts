import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { inScratch, readContent, zipOf } from '../../e2e/support/exchange.js'
import { distanceMeters } from '../../geo/geodesy.js'

const hasGdal = spawnSync('ogr2ogr', ['--version']).status === 0
const feature = (geometry, properties = {}) => ({ type: 'Feature', properties, geometry })
const point = (lon, lat) => ({ type: 'Point', coordinates: [lon, lat] })
const collection = (...features) => JSON.stringify({ type: 'FeatureCollection', features })
const rome = feature(point(12.4853, 41.8925), { name: 'Roma {"[', nested: { a: [1, null] } })
const line = {
  type: 'LineString',
  coordinates: [
    [12, 41],
    [13, 42],
  ],
}
const area = {
  type: 'Polygon',
  coordinates: [
    [
      [12, 41],
      [13, 41],
      [13, 42],
      [12, 41],
    ],
  ],
}

test.each(
  Object.entries({
    'a collection': collection(rome),
    'one feature': JSON.stringify(rome, null, 2),
    'a text sequence': `\x1e${JSON.stringify(rome)}\n`,
    'a list after a comment': `// saved today\n[${JSON.stringify(rome)},]`,
    'NaN for null': collection(rome).replace('null', 'NaN'),
  }),
)('GeoJSON is read as %s', async (_, content) => {
  const { places, records } = await readContent(content)
  expect(places).toEqual(['Roma {"[ 41.8925;12.4853'])
  expect(records[0].attributes).toEqual({ nested: { a: [1, null] } })
})

test('points, lines and areas go to their own lists unless one is chosen', async () => {
  const lists = async options => {
    const { records, problems } = await readContent(
      collection(rome, feature(line), feature(area)),
      options,
    )
    return [
      ...records.map(({ collection, shape }) => `${collection} ${shape?.type}`),
      ...problems.map(({ row }) => row),
    ]
  }
  expect(await lists({})).toEqual(['places undefined', 'routes LineString', 'regions Polygon'])
  expect(await lists({ list: 'places' })).toEqual([
    'places undefined',
    'places LineString',
    'places Polygon',
  ])
  expect(await lists({ list: 'routes' })).toEqual(['routes LineString', 'routes LineString', 1])
})

test('a spike is mended, but a bow tie is refused', async () => {
  const polygon = (...ring) => feature({ type: 'Polygon', coordinates: [ring] })
  const { records, problems, warnings } = await readContent(
    collection(
      polygon([0, 0], [2, 0], [3, 0], [2, 0], [2, 2], [0, 0]),
      polygon([0, 0], [2, 2], [2, 0], [0, 3], [0, 0]),
    ),
  )
  expect(records[0].shape.coordinates[0]).toHaveLength(4)
  expect(warnings).toContain('mended')
  expect(problems).toMatchObject([{ row: 2, cause: expect.stringContaining('crosses') }])
})

test('KML gives its data, times and a point with its outline', async () => {
  const { records, warnings } =
    await readContent(`<kml><Folder><name>Forts</name><NetworkLink/><Placemark>
    <name>Fort &amp; vicus</name><description><![CDATA[<b>Big</b><br>wall]]></description>
    <TimeSpan><begin>0122</begin><end>0410</end></TimeSpan>
    <ExtendedData><Data name="garrison"><value>500</value></Data></ExtendedData>
    <MultiGeometry><Point><coordinates> 12.5, 41.5,0</coordinates></Point><Polygon><outerBoundaryIs><LinearRing>
    <coordinates>12,41 13,41 13,42 12,41</coordinates></LinearRing></outerBoundaryIs></Polygon></MultiGeometry>
    </Placemark></Folder></kml>`)
  expect(records).toMatchObject([
    {
      title: 'Fort & vicus',
      description: 'Big\nwall',
      when: '0122/0410',
      location: { lat: 41.5, lon: 12.5 },
      shape: area,
      attributes: { garrison: '500', folder: 'Forts' },
    },
  ])
  expect(warnings).toContain('links are not followed')
})

test('a workbook gives the sheet with the data, and dates as dates', async () => {
  const text = value => `<c t="inlineStr"><is><t>${value}</t></is></c>`
  const { records, warnings } = await readContent(
    await zipOf({
      'xl/workbook.xml':
        '<workbook><sheet name="Cover" r:id="a"/><sheet name="Sites" r:id="b"/></workbook>',
      'xl/_rels/workbook.xml.rels':
        '<r><Relationship Id="a" Target="a.xml"/><Relationship Id="b" Target="/xl/b.xml"/></r>',
      'xl/styles.xml': '<s><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></s>',
      'xl/sharedStrings.xml': '<sst><si><r><t>Ro</t></r><r><t>ma</t></r></si></sst>',
      'xl/a.xml': `<w><row>${text('Our survey')}</row></w>`,
      'xl/b.xml': `<w><row>${['name', 'date', '', 'lat', 'lon'].map(text).join('')}</row><row><c t="s"><v>0</v></c>
        <c s="1"><v>44259</v></c><c r="D2"><f>1+1</f><v>41.892499999999998</v></c><c><v>1.24853E1</v></c></row></w>`,
    }),
  )
  expect(records).toMatchObject([
    { title: 'Roma', when: '2021-03-04', location: { lat: 41.8925, lon: 12.4853 } },
  ])
  expect(warnings).toContain('Only "Sites" was read')
})

describe('refusals name their cause', () => {
  test.each(
    [
      ['', 'empty'],
      ['name,lat,lon\n', 'no rows below its header'],
      [collection(rome).slice(0, -5), 'breaks off'],
      [`{"a":${'['.repeat(100_000)}`, 'nested more than 64'],
      [`<kml>${'<Folder>'.repeat(100)}`, 'nested more than 64'],
      [
        '<!DOCTYPE kml [<!ENTITY x "y">]><kml><Placemark><name>&x;</name></Placemark></kml>',
        'entities',
      ],
      [`[${'{},'.repeat(1_000_001)}]`, 'more than 1,000,000 rows'],
      [`name\n${'a\n'.repeat(1_010_000)}`, 'more than 1,000,000'],
      [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'Save it as XLSX'],
      [Buffer.from('PK\x03\x04 and no more'), 'damaged'],
    ].map(([content, cause]) => ({ content, cause })),
  )('$cause', async ({ content, cause }) => {
    await expect(readContent(content)).rejects.toThrow(cause)
  })

  test('an archive that would unpack to more than 1 GB', async () => {
    const zip = await zipOf({ 'big.csv': 'a'.repeat(1000) })
    zip.writeUInt32LE(2 ** 31, zip.indexOf('PK\x01\x02', 0, 'latin1') + 24)
    await expect(readContent(zip)).rejects.toThrow('more than 1 GB')
  })

  test('projected numbers without a system, and a system that is only a link', async () => {
    const { problems } = await readContent('name,x,y\nA,291383,4640821')
    expect(problems[0].cause).toContain('--crs')
    const crs = { type: 'link', properties: { href: 'data.crs' } }
    await expect(readContent(JSON.stringify({ features: [rome], crs }))).rejects.toThrow(
      'is not known',
    )
  })
})

// Each datum is 50 m or more from WGS 84. GDAL may pick another published shift, a few metres off.
describe.skipIf(!hasGdal)('what GDAL projects comes back to where it was', () => {
  test.each([
    [27700, -2.3307, 55.0133],
    [31370, 4.3833, 51.2364],
    [31467, 9.18, 48.78],
    [23030, -3.7, 40.42],
    [2100, 23.7257, 37.9715],
    [27572, 2.35, 48.85],
  ])('EPSG:%i by .prj, crs member and option', (code, lon, lat) =>
    inScratch(async folder => {
      fs.writeFileSync(
        path.join(folder, 'in.json'),
        collection(feature(point(lon, lat), { name: 'Évora' })),
      )
      execFileSync('ogr2ogr', ['-t_srs', `EPSG:${code}`, 'out.shp', 'in.json'], { cwd: folder })
      const parts = ['shp', 'dbf', 'prj'].map(end => [
        `a/out.${end}`,
        fs.readFileSync(path.join(folder, `out.${end}`)),
      ])
      const [x, y] = [112, 120].map(at => parts[0][1].readDoubleLE(at))
      const crs = { type: 'name', properties: { name: `urn:ogc:def:crs:EPSG::${code}` } }
      for (const { records } of [
        await readContent(await zipOf(Object.fromEntries(parts))),
        await readContent(
          JSON.stringify({ features: [feature(point(x, y), { name: 'Évora' })], crs }),
        ),
        await readContent(`name,easting,northing\nÉvora,${x},${y}`, { crs: `EPSG:${code}` }),
      ]) {
        expect(records[0].title).toBe('Évora')
        expect(distanceMeters(records[0].location, { lat, lon })).toBeLessThan(15)
      }
    }),
  )
})
