// What the project in projects/coins must be able to do with its own lists and fields.
import { parse } from 'csv-parse/sync'
import { csvLine } from '../../exchange/formats/csv.js'
import { expect, test } from '../support/browser.js'
import { download, inDataset, upload } from '../support/exchange.js'
import { graphqlClient, signIn } from '../support/graphql.js'
import {
  connect,
  create,
  read,
  remove,
  restore,
  revisionsOf,
  titlesWhere,
  update,
} from '../support/records.js'

const table = `id;Title;findspot;struck;minted at;found;searchArea;trench;Ruler;Weight (g);price;serial;is_pierced;metal;grade;marks;seenAt;boughtOn;analysis;license;mint;site;owners;finder;vault;status;version;certainty
1;Aureus;41.9 N 12.5 E;27 BC;45.76 N 4.83 E;1923;POLYGON((12 41,13 41,13 42,12 41));LINESTRING(1 2,3 4);Augustus;7,85;1250,50;9007199254740993;yes;In gold;Fine;field|exergue;2020-05-01 14:30;25/03/1950;"{""au"": 0.98}";Treasure 12;Lugdunum;Roma;Evans|Hunter;Hidden finder;Hidden vault;lost;2nd;high
2;Denarius;;;;;;;;3,900;;;;;;;;;;;;;;;;;;
`
const coinFields = `title findspot struck mintedAt found searchArea trench ruler axis weight price serial isPierced metal
  grade marks seenAt boughtOn analysis license mint { name } site { title } owners(orderBy: { title: asc }) { title } finder`
const aureus = {
  ...{
    title: 'Aureus',
    findspot: '41.9;12.5',
    struck: '-0026',
    mintedAt: '45.76;4.83',
    found: '1923',
  },
  searchArea: { type: 'Polygon' },
  trench: { type: 'LineString' },
  ...{
    ruler: 'AUGUSTUS',
    axis: 12,
    weight: 7.85,
    price: '1250.5',
    serial: '9007199254740993',
    isPierced: true,
  },
  ...{ metal: 'gold', grade: 1, marks: ['field', 'exergue'], seenAt: '2020-05-01T14:30:00.000Z' },
  ...{
    boughtOn: '1950-03-25',
    analysis: { au: 0.98 },
    license: 'Treasure 12',
    finder: 'Hidden finder',
  },
  ...{
    mint: { name: 'Lugdunum' },
    site: { title: 'Roma' },
    owners: [{ title: 'Evans' }, { title: 'Hunter' }],
  },
}

export async function readCoins(client, dataset = 'Hoard') {
  const query = `query ($where: CoinWhereInput!) {
    coins(where: $where, orderBy: { title: asc }) { id version status attributes ${coinFields} }
  }`
  const { coins } = await client.run(query, { where: inDataset(dataset) })
  return coins.map(coin => ({ ...coin, price: coin.price && String(Number(coin.price)) }))
}

/** Changes cells in the first row of a CSV export. */
function edited(csv: Buffer, changes: object) {
  const [row] = parse(csv, { columns: true, bom: true }) as object[]
  return [Object.keys(row), Object.values({ ...row, ...changes })].map(csvLine).join('')
}

export async function useOwnLists(url: string, admin) {
  const visitor = graphqlClient(url)
  const [editor, contributor] = await Promise.all(
    ['editor', 'contributor'].map(async role => {
      const user = {
        name: role,
        role,
        email: `${role}@example.org`,
        password: 'a long enough password',
      }
      await create(admin, 'User', user)
      return signIn(url, user.email, user.password)
    }),
  )
  const send = async (file, options = {}, client = admin) => {
    const { report, error } = await upload(url, client, file, options)
    expect(error).toBeUndefined()
    return report!
  }
  const undo = async ({ importId }) =>
    (
      await fetch(`${url}/api/import/${importId}/undo`, { method: 'POST', headers: admin.headers })
    ).json()
  const logged = async () =>
    (await admin.run('{ logs(orderBy: { id: asc }) { line } }')).logs.map(({ line }) => line)
  const get = async (route, client = visitor) =>
    (await fetch(`${url}/api/${route}`, { headers: client.headers })).text()
  const hoard = { list: 'coins', dataset: 'Hoard' }
  let coin

  await test.step('passes on its own options', async () => {
    expect(await get('motto')).toBe('Pecunia')
    expect(await admin.run('{ motto }')).toEqual({ motto: 'non olet' })
  })

  await test.step('fills the fields added to places, and runs their hooks', async () => {
    const report = await send('name,lat,lon,Altitude\nRoma,41.9,12.5,21\nAtlantis,36,-8,0', {
      skipInvalid: true,
    })
    expect(report.problems).toMatchObject([{ row: 3, cause: 'Atlantis is a myth.' }])
    expect(await titlesWhere(admin, 'Place', { altitude: { equals: 21 } })).toEqual(['Roma'])
    expect(
      parse(await get('export/places.csv', admin), { columns: true, bom: true }),
    ).toMatchObject([{ altitude: '21' }])
  })

  await test.step('keeps what a list without geography has no field for', async () => {
    await send('name,born,lat,lon,date\nEvans,1823,51,0,1864\nHunter,1718,,,', {
      list: 'collectors',
    })
    const { collectors } = await admin.run(
      '{ collectors(orderBy: { title: asc }) { born attributes } }',
    )
    expect(collectors[0]).toEqual({ born: 1823, attributes: { lat: '51', lon: '0', date: '1864' } })
    for (const format of ['csv', 'geojson', 'gpkg'])
      expect(await send(await download(url, admin, `collectors.${format}`)), format).toMatchObject({
        unchanged: 2,
      })
  })

  await test.step('previews without side effects, and imports every kind of field', async () => {
    await create(admin, 'Mint', { name: 'Lugdunum' })
    expect(await send(table, { ...hoard, dryRun: true })).toMatchObject({
      problems: [],
      created: 2,
      records: { coins: 2 },
    })
    expect(await logged()).toEqual([])
    await send(table, hoard)
    expect(await logged()).toEqual(['create Aureus', 'create Denarius'])
    const coins = await readCoins(admin)
    expect(coins).toMatchObject([
      { ...aureus, status: 'draft', version: 1 },
      { weight: 3.9, findspot: null, marks: [], isPierced: false, analysis: null, owners: [] },
    ])
    ;[coin] = coins
    expect(coin.attributes).toEqual({ status: 'lost', version: '2nd', certainty: 'high' })
    expect(
      await titlesWhere(admin, 'Coin', {
        boughtOn: { equals: '1950-03-25' },
        seenAt: { equals: aureus.seenAt },
        mintedAt: { near: { point: '45.76;4.83', maxMeters: 9 } },
      }),
    ).toEqual(['Aureus'])
    expect(await send(table.replace('Hidden vault', ''), hoard)).toMatchObject({ unchanged: 2 })
  })

  await test.step('rejects the rows that its rules refuse', async () => {
    await create(admin, 'Mint', { name: 'Antioch' })
    await create(admin, 'Mint', { name: 'Antioch' })
    const rows =
      'title,weight,axis,metal,mint\nA,500,,,\nB,,13,,\nC,,,tin,\nD,,,,Antioch\nE,,,,Nowhere\nF,heavy,,,\nG,1,,,1'
    const report = await send(rows, { list: 'coins', dataset: 'Bad', skipInvalid: true })
    const causes = ['so heavy', '12', 'gold, silver', 'several', 'Nowhere', 'not a number']
    expect(report.problems.map(({ cause }) => cause)).toEqual(
      causes.map(cause => expect.stringContaining(cause)),
    )
    expect(await readCoins(admin, 'Bad')).toMatchObject([
      { title: 'G', mint: { name: 'Lugdunum' } },
    ])
    expect(await undo(report)).toEqual({ deleted: 1, reverted: 0, spared: 0 })
    expect((await logged()).at(-1)).toBe('delete G')
  })

  await test.step('reads every export back, and leaks no guarded field', async () => {
    for (const format of ['csv', 'geojson', 'xlsx', 'kml', 'gpkg']) {
      const file = await download(url, admin, `coins.${format}`)
      expect(await send(file), format).toMatchObject({ unchanged: 2, changes: [], warnings: [] })
      const copy = await send(file, { dataset: format })
      expect((await readCoins(admin, format))[0], format).toMatchObject(aureus)
      await undo(copy)
    }
    for (const format of ['csv', 'geojson', 'kml', 'gpx', 'lpf']) {
      expect(await get(`export/coins.${format}`, admin), format).toMatch(/AUGUSTUS.*Hidden finder/s)
      expect(await get(`export/coins.${format}`, admin), format).not.toContain('Hidden vault')
      expect(await get(`export/coins.${format}`, editor), format).not.toContain('Hidden')
    }
    const blanked = await download(url, editor, 'coins.csv')
    for (const client of [editor, admin])
      expect(await send(blanked, {}, client)).toMatchObject({ unchanged: 2 })
    const guess = await send(edited(blanked, { finder: 'Hidden finder' }), { dryRun: true }, editor)
    expect(guess.changes).toMatchObject([{ fields: [{ field: 'finder', before: '(hidden)' }] }])
  })

  await test.step('merges an edited export, and undoes it', async () => {
    const file = await download(url, admin, 'coins.csv')
    await update(admin, 'Coin', coin.id, { weight: 8, axis: 6 })
    const changes = {
      weight: '9',
      price: '3',
      marks: '',
      owners: 'Evans',
      mint: '',
      boughtOn: '1951-01-01',
    }
    const report = await send(edited(file, changes))
    expect(report).toMatchObject({ updated: 1, conflicts: 1 })
    const merged = {
      weight: 8,
      axis: 6,
      price: '3',
      marks: [],
      owners: [{ title: 'Evans' }],
      mint: null,
      boughtOn: '1951-01-01',
    }
    expect((await readCoins(admin))[0]).toMatchObject({ ...aureus, ...merged })
    expect(await undo(report)).toMatchObject({ reverted: 1 })
    expect((await readCoins(admin))[0]).toMatchObject({ ...aureus, weight: 8, axis: 6 })
  })

  await test.step('keeps history, refuses a stale save, and restores', async () => {
    await expect(update(admin, 'Coin', coin.id, { version: 1, weight: 1 })).rejects.toThrow(
      /version|changed|saved/i,
    )
    const [first] = await revisionsOf(admin, coin.id)
    await restore(admin, first.id)
    expect((await readCoins(admin))[0]).toMatchObject(aureus)
    await remove(admin, 'Coin', coin.id)
    await restore(admin, (await revisionsOf(admin, coin.id)).at(-1).id)
    expect((await readCoins(admin))[0]).toMatchObject(aureus)
    expect((await logged()).slice(-3)).toEqual(['update Aureus', 'delete Aureus', 'create Aureus'])

    // A link made from its far side is in the coin's history too.
    const heir = await create(admin, 'Collector', {
      title: 'Heir',
      coins: { connect: [{ id: coin.id }] },
    })
    await restore(admin, first.id)
    expect(await read(admin, 'Collector', heir.id, 'coinsCount')).toEqual({ coinsCount: 0 })
  })

  await test.step('has drafts and roles', async () => {
    expect(await titlesWhere(visitor, 'Coin', {})).toEqual([])
    await expect(update(contributor, 'Coin', coin.id, { weight: 1 })).rejects.toThrow()
    await expect(
      create(contributor, 'Coin', { title: 'As', status: 'published' }),
    ).rejects.toThrow()
    await create(contributor, 'Coin', {
      title: 'As',
      site: connect((await admin.run('{ places { id } }')).places[0]),
    })
    await update(editor, 'Coin', coin.id, { status: 'published' })
    expect(await titlesWhere(visitor, 'Coin', {})).toEqual(['Aureus'])
    // The public's export lacks the links to drafts, and takes none away.
    expect(await send(await download(url, visitor, 'coins.geojson'))).toMatchObject({
      unchanged: 1,
    })
  })

  await test.step('is searched, mapped and served to GIS programs', async () => {
    const search = text => visitor.run(`{ hits: searchRecords(text: "${text}") { title } }`)
    expect(await search('augustus')).toEqual({ hits: [{ title: 'Aureus' }] })
    expect(await search('hidden')).toEqual({ hits: [] })
    expect(JSON.parse(await get('atlas/summary', editor)).counts.coins).toBe(1)
    expect(
      JSON.parse(await get('ogc/collections/coins/items?bbox=12,41,13,42')).features,
    ).toMatchObject([
      {
        geometry: { coordinates: [12.5, 41.9] },
        properties: { weight: 7.85, struck: '-0026', finder: null, site: null, owners: [] },
      },
    ])
  })

  await test.step('is read with an API token', async () => {
    const { token } = await editor.run(
      'mutation { token: createApiToken(name: "QGIS") { id secret } }',
    )
    const script = graphqlClient(url, { authorization: `Bearer ${token.secret}` })
    expect(await get('export/coins.csv', script)).toContain('Denarius')
    expect((await upload(url, script, table, hoard)).status).toBe(403)
    await editor.run(`mutation { revokeApiToken(id: "${token.id}") }`)
    expect((await fetch(`${url}/api/export/coins.csv`, { headers: script.headers })).status).toBe(
      401,
    )
  })
}
