import fs from 'node:fs'
import path from 'node:path'
import { parse } from 'csv-parse/sync'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { csvLine } from '../../exchange/formats/csv.js'
import { download, inDataset, upload, workbookOf } from '../support/exchange.js'
import { seededRandom } from '../support/random-shapes.js'
import { connect, create, read, remove, update } from '../support/records.js'
import { type Cms, providers, scratchFolder, startCms } from '../support/server.js'

const square = west => ({
  type: 'Polygon',
  coordinates: [
    [
      [west, 0],
      [west + 1, 0],
      [west + 1, 1],
      [west, 1],
      [west, 0],
    ],
  ],
})
const squareWkt = west => `POLYGON((${square(west).coordinates[0].map(at => at.join(' '))}))`
const rowsOf = file => parse(file, { columns: true, bom: true })
const tableOf = (rows, columns = Object.keys(rows[0])) =>
  [columns, ...rows.map(row => columns.map(column => row[column]))].map(csvLine).join('')
const without = (rows, ...dropped) =>
  tableOf(
    rows,
    Object.keys(rows[0]).filter(column => !dropped.includes(column)),
  )
const forts = 'id,name,lat,lon,finds\n1,Alpha,10,20,pots\n2,Beta,11,21,coins\n3,Gamma,12,22,'

describe.each(providers)('a second import on %s', provider => {
  let cms: Cms
  beforeAll(async () => {
    cms = await startCms({ provider })
  })
  afterAll(() => cms.stop())

  const places = async (dataset, selection = 'title location') => {
    const query = `query ($where: PlaceWhereInput!) { places(where: $where, orderBy: { id: asc }) { ${selection} } }`
    return (await cms.admin.run(query, { where: inDataset(dataset) })).places
  }
  const listed = async dataset => (await places(dataset)).map(one => `${one.title} ${one.location}`)
  const exported = (dataset, file = 'places.csv') =>
    download(cms.url, cms.admin, file, inDataset(dataset))

  /** Imports, and holds the result to what its preview said. */
  async function send(body, options = {}, client = cms.admin) {
    const preview = await upload(cms.url, client, body, { ...options, dryRun: true })
    const { report, rejectedFile, error } = await upload(cms.url, client, body, options)
    expect(error).toBeUndefined()
    if (report.outcome === 'imported')
      expect(preview.report).toEqual({ ...report, outcome: 'checked', importId: null })
    return { ...report, rejectedFile, said: report.warnings.join('\n') }
  }
  async function start(dataset, options = {}) {
    await send(forts, { dataset, ...options })
    return rowsOf(await exported(dataset))
  }

  test('a default is for a new record only', async () => {
    await start('titles')
    const report = await send('id,lat,lon\n1,15,25\n4,16,26', { dataset: 'titles' })
    expect(await listed('titles')).toEqual([
      'Alpha 15;25',
      'Beta 11;21',
      'Gamma 12;22',
      'Untitled place 4 16;26',
    ])
    expect(report.said).toMatch(/^Row 3: no title/m)
    expect(report.changes).toMatchObject([
      { row: 2, title: 'Alpha', fields: [{ field: 'location', before: '10;20', after: '15;25' }] },
    ])
  })

  test('a file with only one end of the period leaves the other end alone', async () => {
    const dataset = 'ends'
    await send('id,name,start,end\n1,A,-300,100\n2,B,50,400\n3,C,70,70', { dataset })
    expect(await send('id,start\n1,-200\n2,50\n3,70', { dataset })).toMatchObject({ updated: 1 })
    await send('id,end\n2,\n3,90', { dataset })
    expect(await places(dataset, 'when')).toEqual([
      { when: '-0199/0100' },
      { when: '0050/..' },
      { when: '0070/0090' },
    ])
  })

  test.each(['csv', 'xlsx', 'geojson', 'kml'])(
    'an untouched %s export undoes nothing that colleagues did since',
    async format => {
      const name = `untouched ${format}`
      const [{ id }, beta] = await start(name)
      const source = await create(cms.admin, 'Source', { title: `Annals ${format}` })
      await update(cms.admin, 'Place', id, {
        description: ' Spaced\r\n\n\n <b>out</b>\u0007 &amp; ',
        footprint: square(19.5),
        when: '-0299~',
        names: [{ name: 'a|b', language: 'la' }],
        citations: [{ source: source.id, locator: '1' }],
        attributes: { finds: ' 12', count: 3, none: null, long: 'x'.repeat(40_000) },
      })
      const file = await exported(name, `places.${format}`)
      expect(await send(file)).toMatchObject({ unchanged: 3, warnings: [] })

      await update(cms.admin, 'Place', id, {
        title: 'Alef',
        location: '1;2',
        attributes: { count: 4 },
      })
      await remove(cms.admin, 'Place', beta.id)
      await update(cms.admin, 'Source', source.id, { title: 'Renamed' })
      const { dataset } = await read(cms.admin, 'Place', id, 'dataset { id }')
      await update(cms.admin, 'Dataset', dataset.id, { title: `${name}, renamed`, credit: 'Them' })
      const report = await send(file, { overwrite: true })
      expect(report).toMatchObject({ created: 0, updated: 0, deletedSince: 1, conflicts: 0 })
      expect(report.warnings).toEqual([
        expect.stringContaining('has changed here since the export'),
        expect.stringContaining('stays deleted'),
      ])
      expect(await listed(`${name}, renamed`)).toEqual(['Alef 1;2', 'Gamma 12;22'])
    },
  )

  test('a conflict is shown, and applied only when asked', async () => {
    const [alpha, beta] = await start('conflict')
    await update(cms.admin, 'Place', alpha.id, { title: 'Theirs' })
    await remove(cms.admin, 'Place', beta.id)
    const file = tableOf([
      { ...alpha, title: 'Mine', finds: 'urns' },
      { ...beta, title: 'Back' },
    ])
    expect(await send(file)).toMatchObject({
      updated: 1,
      conflicts: 2,
      changes: [
        {
          fields: [
            { field: 'title', before: 'Theirs', after: 'Mine', isConflict: true },
            { field: 'finds', before: 'pots', after: 'urns', isConflict: false },
          ],
        },
        { isDeleted: true },
      ],
    })
    expect(await listed('conflict')).toEqual(['Theirs 10;20', 'Gamma 12;22'])

    const saved = path.join(scratchFolder(), 'conflict.csv')
    fs.writeFileSync(saved, file)
    expect((await cms.cli('import', saved, '--dry-run')).stdout).toContain(
      'title: conflict, "Theirs" stays and your "Mine" is left out',
    )
    expect((await cms.cli('import', saved, '--overwrite')).stdout).toContain('"Theirs" → "Mine"')
    expect(await listed('conflict')).toEqual(['Mine 10;20', 'Back 11;21', 'Gamma 12;22'])
    expect(await send(file)).toMatchObject({ unchanged: 2, conflicts: 0 })
  })

  test('an export without versions is compared with the revision that it is most like', async () => {
    const [alpha, beta, gamma] = await start('released')
    await update(cms.admin, 'Place', alpha.id, { title: 'Alef' })
    await update(cms.admin, 'Place', beta.id, { location: '1;2' })
    await remove(cms.admin, 'Place', gamma.id)
    const rows = [alpha, { ...beta, title: 'Bet' }, gamma]
    const report = await send(without(rows, 'atlas_version', 'atlas_start_year', 'atlas_end_year'))
    expect(report).toMatchObject({ created: 0, updated: 1, deletedSince: 1 })
    expect(await listed('released')).toEqual(['Alef 10;20', 'Bet 1;2'])
  })

  test('our own ids update their records, unless another dataset is named', async () => {
    const rows = await start('home')
    const road = await create(cms.admin, 'Route', { title: 'Road' })
    await send(`id,lat,lon\n${rows[0].id},1,2`)
    await send(`id,Bezeichnung\n${road.id},Street`, { columns: [['Bezeichnung', 'title']] })
    await send(tableOf([{ ...rows[1], title: 'Bet' }]), { dataset: 'home' })
    expect(await listed('home')).toEqual(['Alpha 1;2', 'Bet 11;21', 'Gamma 12;22'])
    expect(await places('home', 'externalId')).toEqual(
      ['1', '2', '3'].map(externalId => ({ externalId })),
    )
    expect(await read(cms.admin, 'Route', road.id, 'title')).toEqual({ title: 'Street' })
    expect(await send(tableOf(rows), { dataset: 'copy' })).toMatchObject({ created: 3 })
    expect(await send(tableOf(rows), { dataset: 'copy' })).toMatchObject({ unchanged: 3 })

    const typed = await create(cms.admin, 'Place', {
      title: 'Typed',
      dataset: { create: { title: 'typed' } },
    })
    expect(await send(await exported('typed'), { dataset: 'typed' })).toMatchObject({
      unchanged: 1,
    })
    expect(await read(cms.admin, 'Place', typed.id, 'externalId')).toEqual({ externalId: null })
  })

  test('a position is edited in its numbers or its WKT, but not differently in both', async () => {
    const [alpha, beta, gamma] = await start('positions')
    const file = tableOf([
      { ...alpha, latitude: '', longitude: '' },
      { ...beta, WKT: 'POINT(5 6)' },
      { ...gamma, WKT: 'POINT(5 6)', latitude: '7' },
    ])
    expect(await send(file)).toMatchObject({
      outcome: 'refused',
      problems: [{ row: 4, cause: expect.stringContaining('do not give one position') }],
    })
    await send(file, { skipInvalid: true })
    expect(await listed('positions')).toEqual(['Alpha null', 'Beta 6;5', 'Gamma 12;22'])
  })

  test('cells that an import does not read get a warning that says what to do', async () => {
    const [alpha, beta, gamma] = await start('unread', { publish: true })
    const file = tableOf([
      { ...alpha, status: 'draft' },
      { ...beta, credit: 'Me' },
      { ...gamma, atlas_start_year: '1200' },
    ])
    expect((await send(file)).warnings).toEqual([
      expect.stringMatching(/^Row 2: the status .*--publish/),
      expect.stringMatching(/^Row 3: the credit .*dataset’s own page/),
      expect.stringMatching(/^Row 4: the start or end year .*"when"/),
    ])
    expect((await send(file, { publish: true })).changes).toMatchObject([
      { title: 'Alpha', fields: [{ field: 'status', before: 'published', after: 'draft' }] },
    ])
  })

  test('a new title at a new position is flagged, and a taken external id refused', async () => {
    const [alpha] = await start('another')
    expect(await send(tableOf([{ ...alpha, external_id: '2' }]))).toMatchObject({
      outcome: 'refused',
      problems: [{ cause: expect.stringContaining('external_id "2"') }],
    })
    const report = await send('id,name,lat,lon\n1,Zeta,40,50\n2,Bet,11,21', { dataset: 'another' })
    expect(report.changes.map(change => change.isProbablyAnother)).toEqual([true, false])
    expect(report.said).toMatch(/^Row 2: .*probably another thing/m)
  })

  test.each(['this release', '0.1.0'])(
    'sheets that both count from 1 stay apart, after %s',
    async by => {
      const dataset = `sheets after ${by}`
      const book = (fort, temple) =>
        workbookOf({
          Forts: `Nr,name,lat,lon\n1,${fort},1,1\n2,Fort B,2,2\n3,Fort C,3,3`,
          Temples: `Nr,name,lat,lon\n1,${temple},4,4\n2,Temple B,5,5`,
        })
      const { importId } = await send(await book('Fort A', 'Temple A'), { dataset, sheet: 'Forts' })
      if (by === '0.1.0')
        await cms.sql('UPDATE "Import" SET atlas_reading = NULL WHERE id = ?', [importId])
      expect(
        await send(await book('Fort A', 'Temple A'), { dataset, sheet: 'Temples' }),
      ).toMatchObject({ created: 2, updated: 0 })
      for (const sheet of ['Forts', 'Temples'])
        expect(await send(await book('Camp', 'Shrine'), { dataset, sheet })).toMatchObject({
          created: 0,
          updated: 1,
        })
      expect(await listed(dataset)).toEqual([
        'Camp 1;1',
        'Fort B 2;2',
        'Fort C 3;3',
        'Shrine 4;4',
        'Temple B 5;5',
      ])
    },
  )

  test.each([
    ['the second of two with one id', '2,Good,20,10\n2,Bad,21,oops'],
    ['the first of two with one id', '2,Bad,21,oops\n2,Good,20,10'],
    ['the twin of a row without an id', ',Twin,21,11\n,Twin,21,oops'],
    ['a row without a title', '1,Good,20,10\n,,21,oops'],
  ])('%s, rejected and mended, ends as if the file had been right', async (dataset, rows) => {
    const file = `code,label,a,b\n${rows}`
    const mend = text => text.replaceAll('oops', '11')
    const roles = ['id', 'title', 'latitude', 'longitude']
    const options = {
      swap: true,
      columns: ['code', 'label', 'a', 'b'].map((name, at) => [name, roles[at]]),
    }
    const { rejectedFile } = await send(file, { ...options, dataset, skipInvalid: true })
    expect(await send(mend(rejectedFile))).toMatchObject({ dataset, created: 1, updated: 0 })
    expect(await send(mend(rejectedFile))).toMatchObject({ unchanged: 1 })
    await send(mend(file), { ...options, dataset: `${dataset}, right` })
    const stored = async name =>
      (await places(name, 'title location externalId attributes'))
        .map(one => JSON.stringify(one))
        .sort()
    expect(await stored(dataset)).toEqual(await stored(`${dataset}, right`))
  })

  test('rejected rows stay downloadable, for their importer and the editors', async () => {
    const [author, other] = [await cms.addUser('contributor'), await cms.addUser('contributor')]
    const file = `name,lat,lon\nGood,1,1\n${'Bad,100,1\n'.repeat(1500)}`
    const { importId, rejectedFile } = await send(
      file,
      { dataset: 'kept', skipInvalid: true },
      author,
    )
    const { rejectedRowsUrl } = await read(author, 'Import', importId, 'rejectedRowsUrl')
    const get = client => fetch(cms.url + rejectedRowsUrl, { headers: client.headers })
    for (const client of [author, cms.admin])
      expect(Buffer.from(await (await get(client)).arrayBuffer()).toString()).toBe(rejectedFile)
    expect([(await get(other)).status, (await get(cms.anonymous)).status]).toEqual([404, 401])
    expect(await read(other, 'Import', importId, 'rejectedRowsUrl')).toEqual({
      rejectedRowsUrl: null,
    })
  })

  test('a row copied in an export is a new record, also when it was rejected first', async () => {
    const [alpha] = await start('copied')
    const file = tableOf([alpha, { ...alpha, title: 'Copy', when: 'oops' }])
    const { rejectedFile } = await send(file, { skipInvalid: true })
    expect(await send(rejectedFile.replace(',oops,', ',1200,'))).toMatchObject({
      created: 1,
      updated: 0,
    })
  })

  test('the service’s features come back unchanged', async () => {
    const { id } = await create(cms.admin, 'Place', { title: 'Field', footprint: square(3) })
    const address = `${cms.url}/api/ogc/collections/places/items/${id}`
    const feature = await (await fetch(address, { headers: cms.admin.headers })).json()
    const file = JSON.stringify({
      type: 'FeatureCollection',
      features: [{ ...feature, links: undefined }],
    })
    expect(await send(file)).toMatchObject({ unchanged: 1, warnings: [] })
  })

  test('an export whose import was undone can be imported again', async () => {
    const file = 'id,title,dataset,atlas_list,atlas_version\nfrom-elsewhere,Far,far,places,7'
    const { importId } = await send(file)
    await fetch(`${cms.url}/api/import/${importId}/undo`, {
      method: 'POST',
      headers: cms.admin.headers,
    })
    expect(await send(file)).toMatchObject({ created: 1 })
    expect(await places('far', 'id version')).toEqual([{ id: 'from-elsewhere', version: 7 }])
  })

  test('years are numbers, and every feature of the service has the same keys', async () => {
    const dataset = connect(await create(cms.admin, 'Dataset', { title: 'keys' }))
    const status = 'published'
    await create(cms.admin, 'Place', { title: 'Bare', status, dataset })
    await create(cms.admin, 'Place', { title: 'Draft', attributes: { secret: 1 } })
    const page = async () =>
      (await (await fetch(`${cms.url}/api/ogc/collections/places/items?limit=1`)).json())
        .features[0]
    await page()
    const { id } = await create(cms.admin, 'Place', {
      ...{
        title: 'Full',
        status,
        dataset,
        when: '-0299/..',
        location: '1;1',
        footprint: square(0),
      },
      attributes: { late: 1, title: 'clash' },
    })
    const full = await (await fetch(`${cms.url}/api/ogc/collections/places/items/${id}`)).json()
    expect(full.properties).toMatchObject({ atlas_start_year: -300, atlas_end_year: null, late: 1 })
    expect(Object.keys((await page()).properties)).toEqual(Object.keys(full.properties))
    expect(full.properties).not.toHaveProperty('secret')
    expect(rowsOf(await exported('keys')).map(row => row.atlas_start_year)).toEqual(['', '-300'])
  })

  // By field: its value number n through GraphQL, and as the cells that hold it. Number 0 is blank.
  const point = n => (n ? { type: 'Point', coordinates: [n + 0.5, n] } : null)
  const plain = (column, value) => ({ value, cells: n => ({ [column]: value(n) }) })
  const fields = {
    title: plain('title', n => `Site ${n}`),
    description: plain('description', n => (n ? `Line ${n},\n"two"` : '')),
    when: plain('when', n => (n ? `-0${100 + n}` : null)),
    certainty: plain('certainty', n => [null, 'certain', 'uncertain'][n % 3]),
    uncertaintyMeters: plain('uncertainty_meters', n => (n ? n - 1 : null)),
    types: plain('types', n => (n ? ['fort', `kind ${n}`] : [])),
    links: plain('links', n => (n ? [`https://example.org/${n}`] : [])),
    finds: plain('finds', n => (n ? `${n} pots` : null)),
    count: plain('count', n => n || null),
    footprint: plain('footprint', n => (n ? square(n) : null)),
    location: {
      value: n => (n ? `${n};${n + 0.5}` : null),
      cells: n => ({ latitude: n || null, longitude: n ? n + 0.5 : null }),
    },
  }
  const asData = numbers => {
    const values = Object.entries(numbers).map(([name, n]) => [name, fields[name].value(n)])
    const { finds, count, ...data } = Object.fromEntries(values)
    return { ...data, attributes: { ...(finds && { finds }), ...(count && { count }) } }
  }
  const asCell = value =>
    Array.isArray(value)
      ? value.join('|')
      : value?.type
        ? squareWkt(value.coordinates[0][0][0])
        : (value ?? '')

  /** Each opens an export as its columns, a way to write a value in a row, and a way to save it. */
  const editors = {
    csv(file) {
      const rows = rowsOf(file)
      return {
        columns: Object.keys(rows[0]),
        cells: (name, n) =>
          name === 'count' ? { attributes: n ? `{"count":${n}}` : '' } : fields[name].cells(n),
        write: (at, column, value) => (rows[at][column] = asCell(value)),
        save: dropped => without(rows, ...dropped),
      }
    },
    geojson(file) {
      const { features } = JSON.parse(file)
      return {
        columns: [...new Set(features.flatMap(({ properties }) => Object.keys(properties)))],
        cells: (name, n) =>
          name === 'location' ? n && { geometry: point(n) } : fields[name].cells(n),
        write: (at, column, value) =>
          ((column === 'geometry' ? features[at] : features[at].properties)[column] = value),
        save(dropped) {
          for (const { properties } of features) for (const key of dropped) delete properties[key]
          return JSON.stringify({ type: 'FeatureCollection', features })
        },
      }
    },
  }

  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])(
    'any export, with columns dropped, cells edited and edits in between, changes exactly the edited cells (seed %i)',
    async seed => {
      const random = seededRandom(seed)
      const someOf = (items, share) => items.filter(() => random() < share)
      const numbersFor = names =>
        Object.fromEntries(names.map(name => [name, random() < 0.25 ? 0 : Math.ceil(random() * 9)]))
      const names = Object.keys(fields)
      const title = `seed ${seed}`
      const dataset = connect(await create(cms.admin, 'Dataset', { title }))
      const records = []
      for (let count = 0; count < 6; count++) {
        // The first has every column, and all have a point, so that geometry always means it.
        const base = { ...numbersFor(names), location: count + 1, ...(count === 0 && { finds: 1 }) }
        records.push({ base, ...(await create(cms.admin, 'Place', { ...asData(base), dataset })) })
      }
      const format = ['csv', 'xlsx', 'geojson'][seed % 3]
      const editor = editors[format.replace('xlsx', 'csv')](
        await exported(title, `places.${format.replace('xlsx', 'csv')}`),
      )
      // Without its version a row's base is a guess, so nobody else edits then.
      const dropped = someOf(editor.columns, 0.25).filter(column => column !== 'id')
      const overwrite = random() < 0.5

      const expected = []
      for (const [at, { id, base }] of records.entries()) {
        const others = dropped.includes('atlas_version') ? {} : numbersFor(someOf(names, 0.3))
        const result = { ...base, ...others }
        if (Object.keys(others).length > 0) await update(cms.admin, 'Place', id, asData(result))
        if (at > 0 && random() < 0.15) {
          await remove(cms.admin, 'Place', id)
          continue
        }
        for (const [name, n] of Object.entries(numbersFor(someOf(names, 0.3)))) {
          const cells = Object.entries(editor.cells(name, n))
          if (cells.length === 0 || cells.some(([column]) => dropped.includes(column))) continue
          for (const [column, value] of cells) editor.write(at, column, value)
          const differs = other =>
            JSON.stringify(fields[name].value(other)) !==
            JSON.stringify(fields[name].value(base[name]))
          if (differs(n) && (overwrite || !differs(result[name]))) result[name] = n
        }
        expected.push({ id, ...asData(result) })
      }
      const saved = editor.save(dropped)
      const report = await send(format === 'xlsx' ? await workbookOf({ places: saved }) : saved, {
        overwrite,
      })
      expect(report).toMatchObject({ outcome: 'imported', created: 0 })
      expect(await places(title, Object.keys(expected[0]).join(' '))).toEqual(expected)
    },
  )
})
