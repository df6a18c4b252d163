import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import {
  connect,
  create,
  read,
  remove,
  tinyPng,
  titlesWhere,
  update,
  uploadImage,
} from '../support/records.js'
import { providers, startCms } from '../support/server.js'

describe.each(providers)('on %s', provider => {
  let cms, admin
  beforeAll(async () => {
    cms = await startCms({ provider, env: { SAMPLE_DATA: 'true' } })
    admin = cms.admin
  })
  afterAll(() => cms?.stop())

  const search = async (text, take = 10) => {
    const query = `query ($text: String!, $take: Int!) {
      searchRecords(text: $text, take: $take) { listKey title matchedName location box }
    }`
    return (await admin.run(query, { text, take })).searchRecords
  }

  test('the samples are public, and each route runs between its places', async () => {
    const { datasets } = await cms.anonymous.run(`{
      datasets(where: { title: { equals: "Samples" } }) {
        placesCount regionsCount routes { path from { location } to { location } }
      }
    }`)
    expect(datasets).toMatchObject([{ placesCount: 32, regionsCount: 3, routes: { length: 4 } }])
    for (const { path, from, to } of datasets[0].routes) {
      const ends = [0, -1].map(index => path.coordinates.at(index).toReversed().join(';'))
      expect(ends).toEqual([from.location, to.location])
    }
  })

  test('a title is enough, and makes an empty draft', async () => {
    const fields = 'title status version names { name } types links attributes createdBy { id }'
    expect(await create(admin, 'Place', { title: ' Somewhere ' }, fields)).toEqual({
      title: 'Somewhere',
      status: 'draft',
      version: 1,
      names: [],
      types: [],
      links: [],
      attributes: {},
      createdBy: { id: admin.id },
    })
  })

  test('a whole record reads back, and an update touches only what it names', async () => {
    const source = await create(admin, 'Source', { title: 'Natural History' })
    const fields = `names { name language transliteration when } types certainty uncertaintyMeters
      citations { source { title } locator } links attributes`
    const plain = {
      certainty: 'less_certain',
      uncertaintyMeters: 0,
      links: ['https://pleiades.stoa.org/places/1', 'urn:cts:x'],
      attributes: { zebra: '007', depth: -1.5, nested: { list: [1, null] } },
    }
    const { id } = await create(admin, 'Place', {
      ...plain,
      title: 'Full',
      names: [{ name: ' Θούλη ', language: 'grc', transliteration: 'Thoulē', when: '330–30 BC' }],
      types: ['Island', 'island ', 'myth'],
      citations: [{ source: source.id, locator: '4.104' }],
    })
    const expected = {
      ...plain,
      names: [{ name: 'Θούλη', language: 'grc', transliteration: 'Thoulē', when: '-0329/-0029' }],
      types: ['Island', 'myth'],
      citations: [{ source: { title: 'Natural History' }, locator: '4.104' }],
    }
    expect(await update(admin, 'Place', id, { title: 'Ultima' }, fields)).toEqual(expected)
    expect(await search('thoule')).toMatchObject([{ title: 'Ultima' }])
    const { attributes } = await read(admin, 'Place', id, 'attributes')
    expect(Object.keys(attributes)).toEqual(['zebra', 'depth', 'nested'])

    expect(await titlesWhere(admin, 'Place', { citations: { source: source.id } })).toEqual([
      'Ultima',
    ])
    await expect(remove(admin, 'Source', source.id)).rejects.toThrow('is cited by 1 place.')

    const cleared = await update(admin, 'Place', id, { names: null, types: null }, fields)
    expect(cleared).toEqual({ ...expected, names: [], types: [] })
    expect(await search('thoule')).toEqual([])
  })

  test.each([
    [{ title: '  ' }, /must not be empty/],
    [{ title: 'a\0b' }, /NUL character/],
    [{ names: [{ name: ' ' }] }, /Name 1 is blank/],
    [{ names: [{ name: 'X', when: '-300' }] }, /-0299/],
    [{ links: ['javascript:alert(1)'] }, /is not a URI/],
    [{ links: ['pleiades 423025'] }, /is not a URI/],
    [{ attributes: [1] }, /must be an object/],
    [{ citations: [{ source: 'nope' }] }, /no source with the id "nope"/],
    [{ images: [{ id: 'nope' }] }, /no image with the id "nope"/],
    [{ uncertaintyMeters: -1 }, /greater than or equal to 0/],
    [{ status: null }, /missing value/],
  ])('%j is refused with its cause', async (data, cause) => {
    await expect(create(admin, 'Place', { title: 'Bad', ...data })).rejects.toThrow(cause)
  })

  test('an id is used once in a dataset, and a dataset in use stays', async () => {
    const dataset = await create(admin, 'Dataset', { title: 'Survey' })
    const data = { dataset: connect(dataset), externalId: 'a1' }
    const { id } = await create(admin, 'Place', { ...data, title: 'One' })
    await update(admin, 'Place', id, data)
    await expect(create(admin, 'Place', { ...data, title: 'Two' })).rejects.toThrow(
      '"One" already has the id "a1"',
    )
    await expect(create(admin, 'Dataset', { title: 'Survey' })).rejects.toThrow('already a dataset')
    await expect(remove(admin, 'Dataset', dataset.id)).rejects.toThrow('holds 1 place.')
  })

  test('the types filter matches whole types in any case, and negates', async () => {
    const given = { A: ['Kiln_1', 'Höhle'], B: ['kiln-1', '100%'], C: [] }
    for (const [title, types] of Object.entries(given)) {
      await create(admin, 'Region', { title, types, description: 'typed' })
    }
    const among = where =>
      titlesWhere(admin, 'Region', { AND: [{ description: { equals: 'typed' } }, where] })
    for (const [types, titles] of [
      [{ has: 'kiln_1' }, ['A']],
      [{ has: 'HÖHLE' }, ['A']],
      [{ has: 'kiln' }, []],
      [{ has: '%' }, []],
      [{ hasSome: ['höhle', '100%'] }, ['A', 'B']],
      [{ hasSome: [] }, []],
      [null, ['C']],
    ]) {
      expect(await among({ types })).toEqual(titles)
      expect(await among({ NOT: { types } })).toEqual(
        ['A', 'B', 'C'].filter(t => !titles.includes(t)),
      )
    }
    expect((await admin.run('{ recordTypes }')).recordTypes).toContain('Höhle')
  })

  test.each([
    ['athenai', 'Athēnai'],
    ['ΑΘΗΝΑΙ', 'Ἀθῆναι'],
    ['ATHENS', null],
  ])('searching for %s finds Athens', async (text, matchedName) => {
    expect(await search(text)).toEqual([
      { listKey: 'Place', title: 'Athens', matchedName, location: '37.9715;23.7263', box: null },
    ])
    expect(await titlesWhere(admin, 'Place', { search: { contains: text } })).toEqual(['Athens'])
  })

  test('search covers routes and regions, and takes wildcards for nothing', async () => {
    expect(await search('sicil')).toMatchObject([
      { listKey: 'Region', box: { south: 36.64, west: 12.42, north: 38.27, east: 15.66 } },
    ])
    expect(await search('appia')).toMatchObject([{ listKey: 'Route', title: 'Via Appia' }])
    for (const text of ['%', '_', '|']) {
      expect(await search(text)).toEqual([])
      expect(await titlesWhere(admin, 'Place', { search: { contains: text } })).toEqual([])
    }
  })

  test('the best matches come first, however many worse ones are older', async () => {
    const best = ['Zqa', 'Zqabad', 'Upper Zqa']
    const titles = [...Array.from({ length: 105 }, (_, n) => `Azqa ${n}`), ...best.toReversed()]
    await admin.run('mutation ($data: [PlaceCreateInput!]!) { createPlaces(data: $data) { id } }', {
      data: titles.map(title => ({ title })),
    })
    expect((await search('zqa', 4)).map(hit => hit.title)).toEqual([...best, 'Azqa 0'])
  })

  test('search follows a record that is renamed and deleted', async () => {
    const titles = async text => (await search(text)).map(hit => hit.title)
    const { id } = await create(admin, 'Place', { title: 'Qwyrt' })
    expect(await titles('qwyrt')).toEqual(['Qwyrt'])
    await update(admin, 'Place', id, { title: 'Ξζψ' })
    expect([await titles('qwyrt'), await titles('ξζψ')]).toEqual([[], ['Ξζψ']])
    await remove(admin, 'Place', id)
    expect(await titles('ξζψ')).toEqual([])
  })

  test('a place counts as similar when it is both near and alike in name', async () => {
    const similar = async (args: string) =>
      (await admin.run(`{ similarPlaces(${args}) { id title distanceMeters } }`)).similarPlaces
    const [found, ...others] = await similar('title: "Pompeji", location: "40.7597;14.4869"')
    expect([found.title, Math.round(found.distanceMeters), others]).toEqual(['Pompeii', 1110, []])
    expect(await similar('title: "X", names: ["Pompei"], location: "40.75;14.49"')).toHaveLength(1)
    expect(await similar('title: "Oplontis", location: "40.75;14.49"')).toEqual([])
    expect(await similar('title: "Pompeii", location: "40.8;14.49"')).toEqual([])
    const itself = `title: "Pompeii", location: "40.75;14.49", excludeId: "${found.id}"`
    expect(await similar(itself)).toEqual([])
  })

  test('an image is public for as long as its record is, and cannot run as a page', async () => {
    const image = await (await uploadImage(cms.url, admin)).json()
    const data = { title: 'Pictured', status: 'published', images: [image] }
    const { id, images } = await create(admin, 'Place', data, 'id images { url }')
    const response = await fetch(cms.url + images[0].url)
    expect(Buffer.from(await response.arrayBuffer())).toEqual(tinyPng)
    expect(Object.fromEntries(response.headers)).toMatchObject({
      'content-type': 'image/png',
      'x-content-type-options': 'nosniff',
      'content-security-policy': "default-src 'none'; sandbox",
    })
    await update(admin, 'Place', id, { status: 'draft' })
    expect((await fetch(cms.url + images[0].url)).status).toBe(404)
  })

  test.each([
    ['SVG', '<svg xmlns="http://www.w3.org/2000/svg"/>', 415],
    ['HTML', '<script>alert(1)</script>', 415],
    ['nothing', '', 415],
    ['over 20 MB', Buffer.concat([tinyPng, Buffer.alloc(20 * 1024 * 1024)]), 413],
  ])('an upload of %s is refused', async (_name, body, status) => {
    const response = await uploadImage(cms.url, admin, body)
    expect(response.status).toBe(status)
    expect((await response.json()).error).toMatch(/image/)
  })
})
