import iconv from 'iconv-lite'
import { describe, expect, test } from 'vitest'
import { readContent } from '../e2e/support/exchange.js'

const plain = 'name,lat,lon\nKöln,50.9375,6.9603\nMérida,38.9161,-6.3437\n'
const expected = ['Köln 50.9375;6.9603', 'Mérida 38.9161;-6.3437']
const withHeader = header => plain.replace('name,lat,lon', header)
const european = plain.replaceAll(',', ';').replaceAll('.', ',')

describe('a table gives the same places when it has', () => {
  test.each(
    Object.entries({
      'a byte-order mark': `\ufeff${plain}`,
      'UTF-16 with a mark': iconv.encode(plain, 'utf-16le', { addBOM: true }),
      'UTF-16 without one': iconv.encode(plain, 'utf-16be'),
      'Windows-1252': iconv.encode(plain, 'windows-1252'),
      'Mac Roman': iconv.encode(plain, 'macintosh'),
      'one row in another encoding': Buffer.concat([
        Buffer.from(plain.slice(0, 33)),
        iconv.encode(plain.slice(33), 'latin1'),
      ]),
      'decomposed accents': plain.normalize('NFD'),
      'CR line ends': plain.replaceAll('\n', '\r'),
      'mixed line ends': plain.replace('\n', '\r\n'),
      tabs: plain.replaceAll(',', '\t'),
      spaces: plain.replaceAll(',', ' '),
      'semicolons and decimal commas': european,
      'a sep= line': `sep=;\n${european}`,
      'spaces before quoted cells':
        'name, lat, lon\nKöln, "50,9375", "6,9603"\nMérida, "38,9161", "−6,3437"',
      'a title and notes above': `Survey of 2021, by A. N. Other\nDate,2021-03-04\n\n${plain}`,
      'blank rows': plain.replaceAll('\n', '\n,,\n\n'),
      'a header of two rows': withHeader('Name,Position,\n,Latitude,Longitude'),
      'a row of units': withHeader('name,lat,lon\n,(deg),(deg)'),
      'a total and a source below': `${plain}Total,89.8536,0.6166\nSource: our survey\n`,
      'Markdown rules': plain.replaceAll(',', ' | ').replace('lon\n', 'lon\n--- | --- | ---\n'),
      'no header': plain.slice(13),
      'Darwin Core names': withHeader('locality,decimalLatitude,decimalLongitude'),
      'German names': withHeader('Ort,Breite,Länge'),
      'French names': withHeader('NOM,LATITUDE (WGS84),LONGITUDE (WGS84)'),
      'Spanish names': withHeader('Nombre,Latitud,Longitud'),
      'Italian names': withHeader('Località,Latitudine,Longitudine'),
      'longitude first': 'x,y,site name\n6.9603,50.9375,Köln\n-6.3437,38.9161,Mérida',
      'one column': 'name,where\nKöln,"50.9375, 6.9603"\nMérida,"38.9161, -6.3437"',
      'one column, longitude first': 'name;lon,lat\nKöln;6.9603 50.9375\nMérida;-6.3437 38.9161',
      'hemisphere letters under any heading': `name,a,b\nKöln,6°57'37.08"E,50°56'15"N\nMérida,6°20'37.32"W,38°54'57.96"N`,
      'hemispheres in columns of their own':
        'name,lat,,lon,\nKöln,50.9375,N,6.9603,E\nMérida,38.9161,N,6.3437,W',
      'both signs and hemispheres':
        'name,lat,lon,lon_dir\nKöln,50.9375,6.9603,east\nMérida,38.9161,-6.3437,west',
      'degrees, minutes and seconds in three columns':
        'name,Lat Deg,Lat Min,Lat Sec,Lon Deg,Lon Min,Lon Sec\nKöln,50,56,15,6,57,37.08\nMérida,38,54,57.96,-6,20,37.32',
      'degrees and minutes under repeated headings':
        'name,Latitude,min,Longitude,min,hemisphere\nKöln,50,56.25,6,57.618,E\nMérida,38,54.966,6,20.622,W',
      'French hemispheres':
        'nom;latitude;longitude\nKöln;50,9375 nord;6,9603 est\nMérida;38,9161 nord;6,3437 ouest',
      'O beside E in the heading':
        'nom;lat;lon (E/O)\nKöln;50,9375 N;6,9603 E\nMérida;38,9161 N;6,3437 O',
      'O and W in a column of their own':
        'name;lat;N/S;lon;O/W\nKöln;50,9375;N;6,9603;O\nMérida;38,9161;N;6,3437;W',
      'Italian hemispheres in columns of their own':
        'nome;lat;;lon;\nKöln;50,9375;Nord;6,9603;Est\nMérida;38,9161;Nord;6,3437;Ovest',
      'O for Ost': 'Ort;Breite;Länge\nKöln;50,9375 N;6,9603 O\nMérida;38,9161 N;6,3437 W',
      'O for oeste': 'Nombre;Latitud;Longitud\nKöln;50,9375 N;6,9603 E\nMérida;38,9161 N;6,3437 O',
      'numbers kept as text': `name,lat,lon\nKöln,'50.9375,'6.9603\nMérida,="38.9161",="-6.3437"`,
      WKT: 'name,shape\nKöln,POINT (6.9603 50.9375)\nMérida,point(-6.3437 38.9161)',
    }),
  )('%s', async (_, content) => {
    const { places, problems } = await readContent(content)
    expect({ places, problems }).toEqual({ places: expected, problems: [] })
  })
})

test.each([
  ['windows-1250', 'Łódź'],
  ['windows-1251', 'Новгород'],
  ['windows-1253', 'Κόρινθος'],
  ['windows-1254', 'Muğla Şirince'],
  ['windows-1256', 'الموصل'],
  ['shift_jis', '平城京の朱雀門'],
])('%s is recognised, and the guess is shown', async (encoding, title) => {
  const { places, warnings } = await readContent(
    iconv.encode(`name,lat,lon\n${title},45,25`, encoding),
  )
  expect(places).toEqual([`${title} 45;25`])
  expect(warnings.toLowerCase()).toContain(`read as ${encoding}`)
})

test('a heading gives its hemisphere to unsigned numbers, and the report says so', async () => {
  const header = 'name,Latitude (S),Longitude °W\n'
  expect(await readContent(`${header}Cusco,13.5,71.9`)).toMatchObject({
    places: ['Cusco -13.5;-71.9'],
    notes: expect.stringContaining('"Latitude (S)" was read as degrees S'),
  })
  expect((await readContent(`${header}Cusco,-13.5,-71.9`)).places).toEqual(['Cusco -13.5;-71.9'])
  expect((await readContent('name,Lat (N/S),Lon (E/W)\nA,45,25')).places).toEqual(['A 45;25'])
})

test.each([
  ['Lat_S,Long_W', '13.5,71.9', '-13.5;-71.9'],
  ['South latitude,West longitude', '13.5,71.9', '-13.5;-71.9'],
  ['südliche Breite,westliche Länge', '13.5,71.9', '-13.5;-71.9'],
  ['Latitud Sur,Longitud (O)', '13.5,71.9', '-13.5;-71.9'],
  ['North,West', '53.96,1.08', '53.96;-1.08'],
  ['E,N', '12.4812,41.8912', '41.8912;12.4812'],
  ['n,e', '12,3', '-'],
  ['south_lat,west_lon,north_lat,east_lon', '41.5,12.5,42.5,13.5', '41.5;12.5'],
  ['lat_s,lon_s', '41.5,12.5', '41.5;12.5'],
  ['Länge (m),Breite (m),Koordinaten', '2.1,0.8,49.75 6.63', '49.75;6.63'],
  ['Länge in mm,Breite in mm', '450,380', '-'],
  ['X (m),Y (m)', '12.5021,30.2007', '-'],
])('under "%s", "%s" lies at %s', async (header, cells, expected) => {
  expect((await readContent(`name,${header}\nA,${cells}`)).places).toEqual([`A ${expected}`])
})

test('degrees that a spreadsheet has turned into millions are named as such', async () => {
  const { problems } = await readContent('Name;Breite;Länge\nRoma;41.892.500;12.485.300')
  expect(problems[0].cause).toContain('dropped their decimal mark')
})

test('columns that only look like parts of a coordinate are left alone', async () => {
  const { places } = await readContent('name,lat,lat_min,lat_max,lon,direction\nA,45,44,46,25,W')
  expect(places).toEqual(['A 45;25'])
})

test('parts that contradict each other or overflow are refused', async () => {
  const { problems } = await readContent('name,lat,min,ns,lon\nA,-45,0,N,25\nB,45,61,N,25')
  expect(problems.map(({ cause }) => cause)).toEqual([
    expect.stringMatching(/minus/),
    expect.stringMatching(/61 minutes/),
  ])
})

test('an O that no heading explains is refused, not taken for east', async () => {
  const { problems } = await readContent('nom,lat,,lon,\nBrest,48.39,N,4.49,O')
  expect(problems[0].cause).toContain('O could mean east')
})

test('a datum that a column names is pointed out, unless it is WGS 84', async () => {
  const table = datum => `name,lat,lon,geodeticDatum\nA,45,25,${datum}`
  expect((await readContent(table('ED50'))).warnings).toContain('"ED50", but')
  expect((await readContent(table('WGS 84'))).warnings).toBe('')
})

test('the source of a title is not taken for a missing title', async () => {
  expect((await readContent('id,name,title_source\n7,,Strabo')).places).toEqual([
    'Untitled place 7 -',
  ])
})

test('columns that have no role are kept, even repeated and unnamed ones', async () => {
  const { records } = await readContent(
    'name,find,find,,__proto__,lat,lon\nNan,pot,coin,x,y,NULL,n/a',
  )
  expect(records[0]).toMatchObject({ title: 'Nan', location: null })
  expect(JSON.stringify(records[0].attributes)).toBe(
    '{"find":"pot","find (2)":"coin","Column 4":"x","__proto__":"y"}',
  )
})

test('each bad cell is named by row, column, value and cause', async () => {
  const { problems, places } = await readContent(
    'Title\n\nname,lat,lon,start,end\nA,148.2,-33.9,,\nB,,12,soon,300\nC,41,89,12,48,1,2\nD,41,12,300,200\nE,0,0,,',
  )
  expect(places).toEqual(['E 0;0'])
  expect(problems.map(({ row, column, value, cause }) => [row, column, value, cause])).toEqual([
    [4, 'lat / lon', '148.2 / -33.9', expect.stringContaining('swapped')],
    [5, 'lat', null, expect.stringContaining('missing')],
    [5, 'start', 'soon', expect.stringContaining('cannot be read as a date')],
    [6, null, null, expect.stringContaining('more cells than the header')],
    [7, 'start / end', '300 / 200', expect.stringContaining('ends before it starts')],
  ])
})

test('a quote that is never closed does not swallow rows silently', async () => {
  await expect(readContent('name,lat,lon\n"A,1,2\nB,3,4\n')).rejects.toThrow('Row 2 has a quote')
  const { problems } = await readContent('name,lat,lon\n"A,1,2\nB,3,4\n"C",5,6\n')
  expect(problems[0].cause).toContain('never closed')
})

test('choices override guesses, and a wrong one is named', async () => {
  const content = 'name,label,lat,lon,n,e\nA,B,1,2,41.5,12.5'
  const { places, records } = await readContent(content, {
    columns: [
      ['Label', 'title'],
      ['n', 'latitude'],
      ['6', 'longitude'],
    ],
  })
  expect(places).toEqual(['B 41.5;12.5'])
  expect(records[0].attributes).toEqual({ name: 'A', lat: '1', lon: '2' })
  await expect(readContent(content, { columns: [['nom', 'title']] })).rejects.toThrow(
    'no column "nom"',
  )
})

test('reversed columns are pointed out, and one switch mends them', async () => {
  const reversed = 'name,lat,lon\nKöln,6.9603,50.9375'
  expect((await readContent(reversed)).warnings).toContain('--swap')
  expect(await readContent(reversed, { swap: true })).toMatchObject({
    places: [expected[0]],
    warnings: '',
  })
})

test('rows keep their identity from one reading to the next, with or without ids', async () => {
  const ids = async content => (await readContent(content)).records.map(record => record.externalId)
  const rows = ['A,1,2', 'B,3,4', 'A,1,2']
  const first = await ids(['name,lat,lon', ...rows].join('\n'))
  expect(new Set(first).size).toBe(3)
  expect(await ids(['name,lat,lon', 'New,5,6', ...rows].join('\n'))).toEqual([
    expect.any(String),
    ...first,
  ])
  expect(await ids('id,name\n1,A\n2,B\n1,C')).toEqual(['1', '2', expect.stringMatching(/^1~/)])
})
