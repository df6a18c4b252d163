import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { inDataset, upload } from '../support/exchange.js'
import { signIn } from '../support/graphql.js'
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
import { providers, startCms } from '../support/server.js'

const choices = (...values) => values.map(value => ({ value }))
const status = 'published'

describe.each(providers)('on %s', provider => {
  let cms, admin, visitor, contributor
  beforeAll(async () => {
    cms = await startCms({ provider })
    ;({ admin, anonymous: visitor } = cms)
    const user = { email: 'kim@example.org', password: 'a long enough password' }
    await create(admin, 'User', { ...user, name: 'Kim', role: 'contributor' })
    contributor = await signIn(cms.url, user.email, user.password)
  })
  afterAll(() => cms?.stop())

  const makeForm = questions => create(admin, 'Form', { title: randomUUID(), questions })
  const makePlace = (title, attributes, more = {}) =>
    create(admin, 'Place', { title, attributes, status, ...more })
  const attributesOf = async (client, { id }) =>
    (await read(client, 'Place', id, 'attributes')).attributes
  const undo = async id =>
    (await admin.run('mutation ($id: ID!) { undoBatch(id: $id) { reverted spared } }', { id }))
      .undoBatch
  const change = async (form, args) => {
    const selection = 'id count misfitCount misfits { title value reason }'
    return (
      await admin.run(`mutation { changeQuestion(form: "${form.id}", ${args}) { ${selection} } }`)
    ).changeQuestion
  }
  const counts = async (client, list, by, where = {}) => {
    const query =
      'query ($list: String!, $by: [String!]!, $where: JSON) { countRecords(list: $list, by: $by, where: $where) { keys count } }'
    const { countRecords } = await client.run(query, { list, by, where })
    return Object.fromEntries(
      countRecords.map(({ keys, count }) => [keys.map(String).join(' / '), count]),
    )
  }
  const sorted = async (client, key, where, direction = 'asc') => {
    const query = `query ($key: String!, $where: JSON) { ids: recordIdsByAnswer(list: "places", key: $key, where: $where, direction: ${direction}) }`
    return (await client.run(query, { key, where })).ids
  }
  const search = async (client, text) =>
    (
      await client.run('query ($text: String!) { searchRecords(text: $text) { title } }', { text })
    ).searchRecords.map(({ title }) => title)

  test('a record takes its dataset’s form, and is checked by it', async () => {
    const questions = [{ key: 'sherds', type: 'integer', min: 0, isRequired: true }, { key: 'lab' }]
    const form = await makeForm(questions)
    const dataset = connect(
      await create(admin, 'Dataset', { title: 'Survey', form: connect(form) }),
    )
    await expect(makePlace('A', {}, { dataset })).rejects.toThrow(/sherds: an answer is required/)
    await expect(makePlace('A', { sherds: -1 }, { dataset })).rejects.toThrow(/minimum of 0/)
    const place = await makePlace('Field 1', { sherds: '0', lab: 'OxA-4471' }, { dataset })
    expect(await read(admin, 'Place', place.id, 'attributes form { id }')).toEqual({
      attributes: { sherds: 0, lab: 'OxA-4471' },
      form,
    })

    await makePlace('No form', { lab: 'OxA-4471' })
    expect(await search(visitor, 'oxa-4471')).toEqual(['Field 1'])

    await update(admin, 'Form', form.id, { questions: [{ key: 'new', isRequired: true }] })
    await update(admin, 'Place', place.id, { title: 'Field one' })
    expect(await attributesOf(visitor, place)).toEqual({ sherds: 0, lab: 'OxA-4471' })
    await expect(remove(admin, 'Form', form.id)).rejects.toThrow(/is the form of 1 place/)
    await expect(create(contributor, 'Form', { title: 'Mine' })).rejects.toThrow(/Access denied/)
  })

  test('an import is checked by the form too', async () => {
    const form = await makeForm([{ key: 'age', type: 'integer' }])
    await create(admin, 'Dataset', { title: 'Dates', form: connect(form) })
    const file = 'id,title,lat,lon,age\na,Fits,1,1,12\nb,Misfit,2,2,old\n'
    const send = async () =>
      (await upload(cms.url, admin, file, { dataset: 'Dates', skipInvalid: true })).report
    expect(await send()).toMatchObject({ created: 1, rejected: 1 })
    expect(await send()).toMatchObject({ updated: 0, unchanged: 1 })
    expect(
      await counts(admin, 'places', ['answers.age'], { form: { id: { equals: form.id } } }),
    ).toEqual({ 12: 1 })
  })

  test('answers filter, sort and count with or without a form', async () => {
    const mine = { title: { startsWith: 'F-' } }
    const a = await makePlace(
      'F-a',
      { bp: '1000', ware: ['roman', 'greek'] },
      { location: '1;1', when: '0150/0250' },
    )
    const b = await makePlace('F-b', { bp: 95, ware: ['greek'] }, { location: '50;50' })
    const c = await makePlace('F-c', { bp: '>35000' })
    const d = await makePlace('F-d', null, { status: 'draft' })
    const titles = where => titlesWhere(admin, 'Place', { ...mine, ...where })
    const old = { answers: [{ key: 'bp', gte: 900 }] }
    expect(await titles(old)).toEqual(['F-a'])
    expect(await titles({ NOT: [old] })).toEqual(['F-b', 'F-c', 'F-d'])
    expect(await titles({ answers: [{ key: 'bp', isSet: false }] })).toEqual(['F-d'])
    expect(await titles({ NOT: [{ answers: [{ key: 'bp', isSet: false }] }] })).toEqual([
      'F-a',
      'F-b',
      'F-c',
    ])
    expect(await titles({ answers: [{ key: 'bp', equals: 1 }] })).toEqual([])
    expect(
      await titles({
        OR: Array.from({ length: 9 }, (_, n) => ({ answers: [{ key: 'bp', equals: 90 + n }] })),
      }),
    ).toEqual(['F-b'])
    const greek = { answers: [{ key: 'ware', contains: 'greek' }] }
    expect(await titles({ ...greek, location: { equals: '50;50' } })).toEqual(['F-b'])

    const countGreek = async client =>
      (
        await client.run('query ($where: PlaceWhereInput!) { placesCount(where: $where) }', {
          where: greek,
        })
      ).placesCount
    await update(admin, 'Place', d.id, { attributes: { ware: ['greek'] } })
    expect([await countGreek(admin), await countGreek(visitor)]).toEqual([3, 2])

    const paged =
      'query ($where: PlaceWhereInput!, $skip: Int!) { places(where: $where, take: 2, skip: $skip) { title } }'
    const pages = await Promise.all([0, 2, 4].map(skip => admin.run(paged, { where: greek, skip })))
    expect(pages.map(({ places }) => places.length)).toEqual([2, 1, 0])
    expect(pages.flatMap(({ places }) => places.map(({ title }) => title)).sort()).toEqual([
      'F-a',
      'F-b',
      'F-d',
    ])

    expect(await sorted(admin, 'bp', mine)).toEqual([b, a, c, d].map(({ id }) => id))
    expect(await sorted(visitor, 'bp', mine, 'desc')).toEqual([a, b, c].map(({ id }) => id))
    expect(await counts(visitor, 'places', ['answers.ware'], mine)).toEqual({
      greek: 2,
      roman: 1,
      null: 1,
    })
    expect(await counts(admin, 'places', ['century', 'status'], old)).toEqual({
      '2nd century CE / published': 1,
      '3rd century CE / published': 1,
    })
    await expect(counts(admin, 'places', ['colour'])).rejects.toThrow(
      /cannot be counted by "colour"/,
    )
  })

  describe('a team answer', () => {
    const secret = { key: 'owner', visibility: 'team' }

    test('reaches the public by no route', async () => {
      const form = await makeForm([secret, { key: 'crop' }])
      const place = await makePlace(
        'T-a',
        { owner: 'Zygmunt', crop: 'olives' },
        { form: connect(form), location: '3;3' },
      )
      const other = await makePlace('T-b', { owner: 'Abel' }, { form: connect(form) })
      const mine = { title: { startsWith: 'T-' } }
      const asks = async client => [
        await attributesOf(client, place),
        await titlesWhere(client, 'Place', { answers: [{ key: 'owner', contains: 'zyg' }] }),
        await titlesWhere(client, 'Place', {
          ...mine,
          NOT: [{ answers: [{ key: 'owner', isSet: true }] }],
        }),
        await titlesWhere(client, 'Place', { search: { contains: 'zygmunt' } }),
        await search(client, 'zygmunt'),
        await counts(client, 'places', ['answers.owner'], mine),
        await sorted(client, 'owner', mine),
      ]
      expect(await asks(admin)).toEqual([
        { owner: 'Zygmunt', crop: 'olives' },
        ['T-a'],
        [],
        ['T-a'],
        ['T-a'],
        { Zygmunt: 1, Abel: 1 },
        [other.id, place.id],
      ])
      expect(await asks(visitor)).toEqual([
        { crop: 'olives' },
        [],
        ['T-a', 'T-b'],
        [],
        [],
        { null: 2 },
        [place.id, other.id].sort(),
      ])

      const items = '/api/ogc/collections/places/items'
      for (const path of [
        '/api/export/places.csv',
        '/api/export/places.geojson',
        `${items}?limit=100`,
        `${items}/${place.id}`,
      ]) {
        const text = async client =>
          (await fetch(cms.url + path, { headers: client.headers })).text()
        expect(await text(admin), path).toMatch(/Zygmunt/)
        expect(await text(visitor), path).toMatch(/olives/)
        expect(await text(visitor), path).not.toMatch(/Zygmunt|owner/)
      }
    })

    test('survives an import of the public’s export', async () => {
      const form = connect(await makeForm([secret]))
      const dataset = connect(await create(admin, 'Dataset', { title: 'Round trip' }))
      const place = await makePlace('R-a', { owner: 'Livia' }, { form, dataset })
      await makePlace('R-b', { owner: 'The state' }, { dataset })
      const query = new URLSearchParams({ where: JSON.stringify(inDataset('Round trip')) })
      const file = await (await fetch(`${cms.url}/api/export/places.csv?${query}`)).text()
      const { report } = await upload(cms.url, admin, file.replace('R-a', 'R-c'))
      expect(report).toMatchObject({ updated: 1, unchanged: 1 })
      expect(await attributesOf(admin, place)).toEqual({ owner: 'Livia' })
    })

    test('stays private until an editor releases it', async () => {
      const form = await makeForm([{ key: 'owner' }])
      const place = await makePlace('Sticky', { owner: 'Quirinus' }, { form: connect(form) })
      const isHidden = async () => {
        expect(await attributesOf(visitor, place)).toEqual({})
        expect(await search(visitor, 'quirinus')).toEqual([])
        expect(Object.values(await attributesOf(admin, place))).toEqual(['Quirinus'])
      }
      const release = async args =>
        (await admin.run(`mutation { releaseAnswers(${args}) { id count } }`)).releaseAnswers
      expect(await search(visitor, 'quirinus')).toEqual(['Sticky'])
      await update(admin, 'Form', form.id, { questions: [secret] })
      await isHidden()
      await expect(release(`key: "owner", form: "${form.id}"`)).rejects.toThrow(
        /still a team question/,
      )
      await change(form, 'key: "owner", newKey: "holder"')
      await isHidden()
      await update(admin, 'Form', form.id, { questions: [] })
      await isHidden()

      const { id, count } = await release(`key: "holder", form: "${form.id}"`)
      expect([count, await attributesOf(visitor, place)]).toEqual([1, { holder: 'Quirinus' }])
      expect(await undo(id)).toEqual({ reverted: 1, spared: 0 })
      await isHidden()

      await update(admin, 'Place', place.id, {
        form: { disconnect: true },
        attributes: { who: 'Quirinus' },
      })
      await isHidden()
      await remove(admin, 'Place', place.id)
      await remove(admin, 'Form', form.id)
      await restore(admin, (await revisionsOf(admin, place.id))[0].id)
      await isHidden()
      await update(admin, 'Place', place.id, { form: { disconnect: true } })
      await release(`key: "owner", list: "places", where: { title: { equals: "Sticky" } }`)
      expect(await attributesOf(visitor, place)).toEqual({ owner: 'Quirinus' })
    })
  })

  test('a question changes with its answers, as one batch that can be undone', async () => {
    const form = await makeForm([
      { key: 'age' },
      { key: 'state', type: 'choice', choices: choices('ok', 'fine') },
    ])
    const places = []
    for (const age of ['120', '>35000', '7'])
      places.push(await makePlace(`C ${age}`, { age, state: 'fine' }, { form: connect(form) }))
    const stored = key =>
      Promise.all(places.map(async place => (await attributesOf(admin, place))[key]))
    const misfits = [{ title: 'C >35000', value: '>35000', reason: '">35000" is not a number.' }]
    expect(await change(form, 'key: "age", type: integer, dryRun: true')).toEqual({
      id: null,
      count: 2,
      misfitCount: 1,
      misfits,
    })
    expect(await stored('age')).toEqual(['120', '>35000', '7'])

    const batch = await change(form, 'key: "age", newKey: "bp", type: integer')
    expect(await stored('bp')).toEqual([120, '>35000', 7])
    await update(admin, 'Place', places[2].id, { title: 'Edited' })
    const merge = await change(form, 'key: "state", renameChoices: [{ from: "fine", to: "ok" }]')
    expect(await stored('state')).toEqual(['ok', 'ok', 'ok'])
    await expect(undo(batch.id)).rejects.toThrow(/has changed since/)
    expect(await undo(merge.id)).toEqual({ reverted: 3, spared: 0 })
    expect(await undo(batch.id)).toEqual({ reverted: 2, spared: 1 })
    expect(await stored('age')).toEqual(['120', '>35000', undefined])
    expect((await read(admin, 'Form', form.id, 'questions { key type }')).questions[0]).toEqual({
      key: 'age',
      type: 'text',
    })
  })

  test('an observation is public only with its place, and goes and returns with it', async () => {
    const place = await create(admin, 'Place', { title: 'Tell', location: '10.5;10.5' })
    const dataset = await create(admin, 'Dataset', { title: 'Visits' })
    await expect(create(admin, 'Observation', {})).rejects.toThrow(/needs a place/)
    const visit = await create(contributor, 'Observation', {
      place: connect(place),
      dataset: connect(dataset),
      attributes: { n: 1 },
    })
    await update(admin, 'Observation', visit.id, { status })
    const seen = async () => [
      await read(visitor, 'Observation', visit.id),
      await read(visitor, 'Dataset', dataset.id),
    ]
    expect(await seen()).toEqual([null, null])
    await update(admin, 'Place', place.id, { status })
    expect(await seen()).toEqual([visit, dataset])
    const visited = { observations: { some: { answers: [{ key: 'n', equals: 1 }] } } }
    expect(await titlesWhere(visitor, 'Place', visited)).toEqual(['Tell'])

    const boundary = {
      type: 'Polygon',
      coordinates: [
        [
          [10, 10],
          [11, 10],
          [11, 11],
          [10, 11],
          [10, 10],
        ],
      ],
    }
    await create(admin, 'Region', { title: 'Plain', boundary, status })
    expect(await counts(visitor, 'observations', ['region', 'place'])).toEqual({
      'Plain / Tell': 1,
    })

    await expect(remove(admin, 'Place', place.id)).rejects.toThrow(/"Tell" has 1 observation/)
    const deleteBoth = async () =>
      (await admin.run(`mutation { gone: deleteWithObservations(id: "${place.id}") { id count } }`))
        .gone
    expect((await deleteBoth()).count).toBe(2)
    expect(await read(admin, 'Observation', visit.id)).toBeNull()
    await restore(admin, (await revisionsOf(admin, place.id)).at(-1).id)
    expect(await read(visitor, 'Place', place.id, 'observations { id }')).toEqual({
      observations: [visit],
    })
    expect(await undo((await deleteBoth()).id)).toEqual({ reverted: 2, spared: 0 })
    expect(await seen()).toEqual([visit, dataset])
  })
})
