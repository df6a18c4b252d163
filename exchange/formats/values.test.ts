import { describe, expect, test } from 'vitest'
import { readContent, written } from '../../e2e/support/exchange.js'

const kml = (...placemarks) =>
  `<kml><Document>${placemarks.map(inner => `<Placemark>${inner}</Placemark>`).join('')}</Document></kml>`
const point = text => `<Point><coordinates>${text}</coordinates></Point>`

describe('KML', () => {
  const stamp = '<TimeStamp><when>1453-05-29T10:00:00Z</when></TimeStamp>'
  const span = '<TimeSpan><begin>1132-01-05T00:00:00Z</begin><end>1539</end></TimeSpan>'

  test.each([
    [stamp, span, ['1453-05-29', '1132-01-05/1539']],
    [span, stamp, ['1132-01-05/1539', '1453-05-29']],
    [stamp, '<TimeSpan><end>-0030</end></TimeSpan>', ['1453-05-29', '../-0030']],
  ])('a time of the other kind is read, however late it comes', async (usual, late, expected) => {
    const { records } = await readContent(kml(...Array(1001).fill(usual), late))
    expect(records.slice(-2).map(({ when }) => when)).toEqual(expected)
  })

  test('a placemark has the time of its folder, but not that of a view', async () => {
    const { records } = await readContent(
      `<kml><Folder>${span}<Placemark/><Placemark>${stamp}</Placemark></Folder>
      <Folder><LookAt>${span}</LookAt><Placemark/></Folder></kml>`,
    )
    expect(records.map(({ when }) => when)).toEqual(['1132-01-05/1539', '1453-05-29', null])
  })

  test.each([
    ['&#x3b1;&#946;&gamma; &#128512; &amp;lt; &nosuch;', 'αβγ 😀 &lt; &nosuch;'],
    [
      '<a href="https://a.org/?b=1&amp;c=2&copy=3"><b>Plan</b></a>',
      'Plan (https://a.org/?b=1&c=2&copy=3)',
    ],
    ['<A HREF=https://a.org/x><img src="p.png"></A>', 'p.png  (https://a.org/x)'],
    ['<style>a > b {}</style><!-- <b> -->1 < 2', '1 < 2'],
  ])('the description %s is text', async (html, text) => {
    const { records } = await readContent(
      kml(`<name>Foss&amp;eacute;</name><description><![CDATA[${html}]]></description>`),
    )
    expect(records).toMatchObject([{ title: 'Fossé', description: text }])
  })

  test('empty coordinates are no position', async () => {
    const { records, problems } = await readContent(
      kml(
        point(' '),
        point(',,0'),
        '<Polygon><outerBoundaryIs><LinearRing><coordinates/></LinearRing></outerBoundaryIs></Polygon>',
        '<Model/>',
        `<MultiGeometry><LineString><coordinates/></LineString>${point('12,41')}</MultiGeometry>`,
      ),
    )
    expect(problems).toEqual([])
    expect(records.map(({ location }) => location?.lat)).toEqual([...Array(4), 41])
  })

  test.each(['19,5,50,1', '19,9372,50,0614,0', '19,9372,50'])(
    '%s has decimal commas',
    async text => {
      const { problems } = await readContent(kml(point(text)))
      expect(problems).toMatchObject([{ cause: expect.stringContaining('decimal commas') }])
    },
  )
})

describe('GPX', () => {
  test('extensions replace nothing, and are all kept', async () => {
    const { records } = await readContent(`<gpx><wpt lat="1" lon="2"><name>Spring</name><ele>5</ele>
      <extensions><x:title>T</x:title><x:desc>D</x:desc><x:ele>6</x:ele><x:tag>a</x:tag><x:tag>b</x:tag></extensions></wpt></gpx>`)
    expect(records[0].title).toBe('Spring')
    expect(records[0].attributes).toEqual({
      ele: '5',
      'extension title': 'T',
      'extension desc': 'D',
      'extension ele': '6',
      tag: 'a',
      'tag (2)': 'b',
    })
  })

  test('longitude 180 is written within the schema, and comes back', async () => {
    const gpx = await written('gpx', [{ title: 'Taveuni', location: { lat: -16.8, lon: 180 } }])
    expect(gpx).toContain('lon="179.9999999"')
    expect((await readContent(gpx)).records[0].location).toEqual({ lat: -16.8, lon: 180 })
  })
})

test('long JSON integers keep every digit, and other numbers stay numbers', async () => {
  const { records } = await readContent(
    '[{"id":9007199254740993,"name":"a, 12345678901234567890","cells":[-617700169958293503,1234567890123456,0.12345678901234567]}]',
  )
  expect(records).toMatchObject([
    {
      externalId: '9007199254740993',
      title: 'a, 12345678901234567890',
      attributes: {
        cells: ['-617700169958293503', 1234567890123456, expect.closeTo(0.1234568, 6)],
      },
    },
  ])
})

test('only LP-TSV’s geowkt goes before the coordinates', async () => {
  const read = heading => readContent(`title,lon,lat,${heading}\nA,10,40,POINT(12 41)\nB,10,40,`)
  expect((await read('geowkt')).places).toEqual(['A 41;12', 'B 40;10'])
  const { places, warnings } = await read('wkt')
  expect(places).toEqual(['A 40;10', 'B 40;10'])
  expect(warnings).toContain('Row 2: the coordinates and the geometry are over 1 km apart')
})

test.each([
  ['RIS', 'Provider: JSTOR\r\n\r\nTY  - BOOK\r\nTI  - Geography\r\nER  - \r\n'],
  ['BibTeX', '% Encoding: UTF-8\n\n@Book{strabo,\n  title = {Geography},\n}\n'],
  ['CSL-JSON', '[{"id":"s","type":"book","title":"Geography"}]'],
  ['CSL-JSON', '{"items":[{"type":"speech","issued":{"date-parts":[[1900]]}}]}'],
])('%s is refused by name', async (format, content) => {
  await expect(readContent(content)).rejects.toThrow(`bibliography (${format})`)
})

test('a located list of manuscripts is no bibliography', async () => {
  const { places } = await readContent(
    '[{"type":"manuscript","title":"Codex","lat":1.5,"lon":2.5}]',
  )
  expect(places).toEqual(['Codex 1.5;2.5'])
})
