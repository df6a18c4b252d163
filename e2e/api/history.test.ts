import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { upload } from '../support/exchange.js'
import {
  connect,
  create,
  read,
  remove,
  restore,
  revisionsOf,
  titlesWhere,
  update,
  uploadImage,
} from '../support/records.js'
import { providers, startCms } from '../support/server.js'

const triangle = 'POLYGON((1 1, 2 1, 2 2, 1 1))'

/** Makes the database itself refuse the revisions of records titled "Doomed". */
const failingRevisions = {
  sqlite: `CREATE TRIGGER doom BEFORE INSERT ON "Revision"
    WHEN NEW.title = 'Doomed' OR (NEW.title = 'Undying' AND NEW.action = 'delete')
    BEGIN SELECT RAISE(ABORT, 'doomed'); END`,
  postgresql: `ALTER TABLE "Revision" ADD CONSTRAINT doom
    CHECK (title <> 'Doomed' AND NOT (title = 'Undying' AND action = 'delete'))`,
}

describe.each(providers)('on %s', provider => {
  let cms, ada, bob
  beforeAll(async () => {
    cms = await startCms({ provider })
    ada = await cms.addUser('editor', 'Ada')
    bob = await cms.addUser('editor', 'Bob')
  })
  afterAll(() => cms?.stop())

  test('each create, update and delete says who changed what', async () => {
    const { id } = await create(ada, 'Place', { title: 'Ostia', location: '41.7;12.3' })
    await update(bob, 'Place', id, { title: 'Ostia', location: '0;0', names: [{ name: 'Portus' }] })
    await remove(ada, 'Place', id)

    const selection = 'action version authorName createdAt changes { field before after }'
    const [creation, edit, deletion] = await revisionsOf(ada, id, selection)
    expect(creation).toMatchObject({ action: 'create', version: 1, authorName: 'Ada' })
    expect(creation.changes).toContainEqual({ field: 'location', before: null, after: '41.7;12.3' })
    expect(edit).toMatchObject({ action: 'update', version: 2, authorName: 'Bob' })
    expect(edit.changes).toEqual([
      { field: 'location', before: '41.7;12.3', after: '0;0' },
      { field: 'names', before: null, after: [{ name: 'Portus' }] },
    ])
    expect(deletion).toMatchObject({ action: 'delete', version: 3, authorName: 'Ada' })
    expect(deletion.changes).toContainEqual({ field: 'location', before: '0;0', after: null })
    expect(Date.parse(deletion.createdAt)).toBeGreaterThanOrEqual(Date.parse(creation.createdAt))
  })

  test('a write whose revision fails leaves nothing behind, nested or in a batch', async () => {
    await cms.sql(failingRevisions[provider])
    const { id } = await create(ada, 'Place', { title: 'Undying' })

    await expect(update(ada, 'Place', id, { title: 'Doomed' })).rejects.toThrow()
    await expect(remove(ada, 'Place', id)).rejects.toThrow()
    const from = { create: { title: 'Nested' } }
    await expect(create(ada, 'Route', { title: 'Doomed', from })).rejects.toThrow()
    const batch = await ada.raw(
      'mutation { createPlaces(data: [{ title: "Doomed" }, { title: "Spared" }]) { title } }',
    )

    expect(batch.data.createPlaces).toEqual([null, { title: 'Spared' }])
    expect(batch.errors).toHaveLength(1)
    const where = { title: { in: ['Doomed', 'Nested', 'Spared', 'Undying'] } }
    expect(await titlesWhere(ada, 'Place', where)).toEqual(['Spared', 'Undying'])
    expect(await titlesWhere(ada, 'Revision', where)).toEqual(['Spared', 'Undying'])
    expect(await titlesWhere(ada, 'Route', where)).toEqual([])
  })

  test('any revision can be restored, with the columns that filters read', async () => {
    const fields = 'title location when types footprint names { name } uncertaintyMeters'
    const first = { title: 'First', location: '50;50', when: '300 BC', types: ['cairn'] }
    const second = { location: '51;51', footprint: triangle, names: [{ name: 'Secunda' }] }
    const third = { title: 'Third', location: null, when: null, types: [], uncertaintyMeters: 0 }
    const { id } = await create(ada, 'Place', first)
    const rows = []
    const storedRow = async () => {
      const [row] = await cms.sql('SELECT * FROM "Place" WHERE id = ?', [id])
      return { ...row, version: 0, updatedAt: 0 }
    }
    for (const data of [{}, second, third]) {
      rows.push([await update(ada, 'Place', id, data, fields), await storedRow()])
    }
    const revisions = (await revisionsOf(ada, id)).slice(1)

    for (const index of [0, 2, 1, 0]) {
      await restore(bob, revisions[index].id)
      expect([await read(ada, 'Place', id, fields), await storedRow()]).toEqual(rows[index])
    }
    expect(await read(ada, 'Place', id, 'version history(take: 1) { action authorName }')).toEqual({
      version: 8,
      history: [{ action: 'restore', authorName: 'Bob' }],
    })
  })

  test('restoring a draft revision does not unpublish the record', async () => {
    const { id } = await create(ada, 'Region', { title: 'Early', boundary: triangle })
    await update(ada, 'Region', id, { title: 'Late', status: 'published' })
    await restore(ada, (await revisionsOf(ada, id))[0].id)
    expect(await read(cms.anonymous, 'Region', id, 'title')).toEqual({ title: 'Early' })
  })

  test('a deleted place returns with its names, citations, images, dataset and routes', async () => {
    const source = await create(ada, 'Source', { title: 'Itinerary', author: 'Antoninus' })
    const dataset = await create(ada, 'Dataset', { title: 'Stations', license: 'CC0' })
    const image = await (await uploadImage(cms.url, ada)).json()
    const fields = `id title status location attributes createdAt createdBy { name } externalId
      names { name when } citations { locator source { title author } } images { url }
      dataset { title license } routesTo { title }`
    const place = await create(bob, 'Place', {
      title: 'Mansio',
      status: 'published',
      location: '44;11',
      names: [{ name: 'Ad Fines', when: '2nd century AD' }],
      citations: [{ source: source.id, locator: '285' }],
      images: [image],
      attributes: { beds: 12 },
      dataset: connect(dataset),
      externalId: '7',
    })
    const route = await create(ada, 'Route', { title: 'Stage', to: connect(place) })
    const before = await read(ada, 'Place', place.id, fields)

    await remove(ada, 'Place', place.id)
    await remove(ada, 'Source', source.id)
    await remove(ada, 'Dataset', dataset.id)
    expect((await revisionsOf(ada, route.id, 'changes { field before after }'))[1].changes).toEqual(
      [{ field: 'to', before: { id: place.id, title: 'Mansio' }, after: null }],
    )
    await restore(ada, (await revisionsOf(ada, place.id)).at(-1).id)

    expect(await read(ada, 'Place', place.id, fields)).toEqual(before)
    expect(await titlesWhere(ada, 'Place', { search: { contains: 'ad fines' } })).toEqual([
      'Mansio',
    ])
    expect(await titlesWhere(ada, 'Source', { search: { contains: 'anton' } })).toEqual([
      'Itinerary',
    ])
    expect((await revisionsOf(ada, place.id, 'version')).map(r => r.version)).toEqual([1, 2, 3])
  })

  test.each([
    ['withdrawn', 'published', 'draft'],
    ['published', 'draft', 'published'],
  ])('a place that was %s and then deleted returns as it last was', async (_, first, last) => {
    const { id } = await create(ada, 'Place', { title: 'Early', status: first })
    await update(ada, 'Place', id, { title: 'Late', status: last })
    await remove(ada, 'Place', id)
    await restore(bob, (await revisionsOf(ada, id))[0].id)
    expect(await read(ada, 'Place', id, 'title status')).toEqual({ title: 'Early', status: last })
    expect(await read(cms.anonymous, 'Place', id)).toEqual(last === 'draft' ? null : { id })
  })

  describe.each([
    ['place', 'route'],
    ['route', 'place'],
  ])('after deleting the %s and then the %s', (...deleted) => {
    test.each([
      ['place', 'route'],
      ['route', 'place'],
    ])('restoring the %s and then the %s joins them again', async (...restored) => {
      const start = await create(ada, 'Place', { title: 'Delphi' })
      const place = await create(ada, 'Place', { title: 'Olympia' })
      const ends = { from: connect(start), to: connect(place) }
      const route = await create(ada, 'Route', { title: 'Sacred way', ...ends })
      const items = { place: ['Place', place.id], route: ['Route', route.id] }
      for (const name of deleted) await remove(ada, ...items[name])
      for (const name of restored)
        await restore(ada, (await revisionsOf(ada, items[name][1])).at(-1).id)
      expect(await read(ada, 'Route', route.id, 'from { id } to { id }')).toEqual({
        from: start,
        to: place,
      })
    })
  })

  test('an end that somebody cleared stays empty when the route is restored', async () => {
    const place = await create(ada, 'Place', { title: 'Nemea' })
    const route = await create(ada, 'Route', { title: 'Given up', to: connect(place) })
    await update(ada, 'Route', route.id, { to: { disconnect: true } })
    await remove(ada, 'Route', route.id)
    await remove(ada, 'Place', place.id)
    for (const { id } of [place, route]) await restore(ada, (await revisionsOf(ada, id)).at(-1).id)
    expect(await read(ada, 'Route', route.id, 'to { id }')).toEqual({ to: null })
  })

  test('the search ignores case and accents, also in revisions of the first release', async () => {
    const { id } = await create(ada, 'Place', { title: 'Ἀθῆναι' })
    await remove(ada, 'Place', id)
    await upload(cms.url, ada, 'name,lat,lon\nÇatalhöyük,37.67,32.83\n')
    async function expectFound(client) {
      const find = contains => titlesWhere(client, 'Revision', { atlasSearch: { contains } })
      expect(await find('ΑΘΗΝΑΙ')).toEqual(['Ἀθῆναι', 'Ἀθῆναι'])
      expect(await find('CATALHOY')).toEqual(['Çatalhöyük'])
      expect(await find('%')).toEqual([])
    }
    await expectFound(ada)

    await cms.sql(`UPDATE "Revision" SET atlas_search = ''`)
    const upgraded = await startCms({ env: cms.env })
    onTestFinished(() => upgraded.stop())
    await expectFound(upgraded.admin)
  })

  test('a map layer has versions, refuses a stale save, and comes back from deletion', async () => {
    const url = key => `https://tiles.example.org/{z}/{x}/{y}.png?key=${key}`
    const fields = 'title url when role minZoom isEnabled order replaces'
    const data = { title: 'Plan', url: url('a'), when: '1748', minZoom: 0, isEnabled: false }
    const { id, ...first } = await create(ada, 'MapLayer', data, `id ${fields}`)
    await update(bob, 'MapLayer', id, { version: 1, url: url('b') })
    await expect(update(ada, 'MapLayer', id, { version: 1, url: url('c') })).rejects.toThrow(
      'Bob changed url.',
    )
    expect(
      await read(ada, 'MapLayer', id, 'history(take: 1) { changes { before after } }'),
    ).toEqual({ history: [{ changes: [{ before: url('a'), after: url('b') }] }] })
    await remove(ada, 'MapLayer', id)
    expect(await revisionsOf(cms.anonymous, id)).toEqual([])
    await restore(ada, (await revisionsOf(ada, id))[0].id)
    expect(await read(ada, 'MapLayer', id, `version ${fields}`)).toEqual({ ...first, version: 4 })
  })

  test('a contributor corrects a source of theirs while only their drafts cite it', async () => {
    const [cy, di] = [await cms.addUser('contributor'), await cms.addUser('contributor')]
    const { id } = await create(cy, 'Source', { title: 'Geogrpahy' })
    const citations = [{ source: id }]
    async function mayCorrect(client) {
      const { keystone } = await client.run(`{ keystone { adminMeta {
        list(key: "Source", itemId: "${id}") { fields { key itemView { fieldMode } } } } } }`)
      const title = keystone.adminMeta.list.fields.find(({ key }) => key === 'title')
      const saved = await update(client, 'Source', id, { title: 'Geography' }).catch(() => null)
      expect(title.itemView.fieldMode).toBe(saved ? 'edit' : 'read')
      return !!saved
    }
    const own = await create(cy, 'Place', { title: 'Own', citations })
    expect([await mayCorrect(cy), await mayCorrect(di)]).toEqual([true, false])
    await expect(remove(cy, 'Source', id)).rejects.toThrow('Access denied')

    const other = await create(di, 'Route', { title: 'Other', citations })
    expect(await mayCorrect(cy)).toBe(false)
    await cms.sql('UPDATE "Route" SET "createdBy" = NULL WHERE id = ?', [other.id])
    expect(await mayCorrect(cy)).toBe(false)
    await remove(ada, 'Route', other.id)
    expect(await mayCorrect(cy)).toBe(true)
    await update(ada, 'Place', own.id, { status: 'published' })
    expect([await mayCorrect(cy), await mayCorrect(ada)]).toEqual([false, true])
  })

  test('a restore that would repeat an id within a dataset is refused by name', async () => {
    const data = {
      dataset: connect(await create(ada, 'Dataset', { title: 'Ids' })),
      externalId: '1',
    }
    const { id } = await create(ada, 'Place', { ...data, title: 'Old' })
    await remove(ada, 'Place', id)
    await create(ada, 'Place', { ...data, title: 'New' })
    await expect(restore(ada, (await revisionsOf(ada, id))[0].id)).rejects.toThrow(
      '"New" now has the id "1"',
    )
  })

  test('a stale save is refused with who changed what, and changes nothing', async () => {
    const { id } = await create(ada, 'Place', { title: 'Veii' })
    await update(bob, 'Place', id, { version: 1, title: 'Veio', location: '42;12.4' })

    const { errors } = await ada.raw(
      `mutation { updatePlaces(data: [{ where: { id: "${id}" }, data: { version: 1, title: "Mine" } }]) { id } }`,
    )
    expect(errors[0].message).toContain('Bob changed title and location.')
    expect(errors[0].extensions).toMatchObject({ code: 'VERSION_CONFLICT', currentVersion: 2 })
    await expect(update(ada, 'Place', id, { version: 9 })).rejects.toThrow('now at version 2')
    expect(await read(ada, 'Place', id, 'title version')).toEqual({ title: 'Veio', version: 2 })
    expect(await revisionsOf(ada, id)).toHaveLength(2)
    expect(await update(ada, 'Place', id, { title: 'Mine' }, 'version')).toEqual({ version: 3 })
  })

  test('of simultaneous saves of one version exactly one wins, across two servers', async () => {
    const other = await startCms({ env: cms.env })
    try {
      const { id } = await create(ada, 'Place', { title: 'Contested' })
      for (let version = 1; version <= 8; version++) {
        const results = await Promise.allSettled(
          [ada, other.admin, bob, other.admin].map((client, index) =>
            update(client, 'Place', id, { version, title: `${version}.${index}` }, 'title version'),
          ),
        )
        const winners = results.flatMap(result => result.value ?? [])
        expect(winners).toEqual([await read(ada, 'Place', id, 'title version')])
        for (const { reason } of results) if (reason) expect(reason.message).toMatch(/^Not saved/)
      }
      expect(await revisionsOf(ada, id)).toHaveLength(9)
    } finally {
      await other.stop()
    }
  })
})
