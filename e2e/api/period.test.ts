import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { type Fixture, providers, startFixture } from '../support/server.js'

/** In the order of their first day. */
const periods = {
  early: 'before 79',
  stone: '2.6 million BC',
  hellenistic: '330–30 BC',
  augustan: '44 BC – AD 14',
  antonine: '2nd century AD',
  late: 'after 1200',
  fall: '1453-05-29',
  undated: null,
}
const titles = Object.keys(periods)

describe.each(providers)('the period field on %s', provider => {
  let fixture: Fixture

  const create = data =>
    fixture.anonymous.raw(
      'mutation ($data: ReignCreateInput!) { item: createReign(data: $data) { id when attested } }',
      { data },
    )
  const update = (id, data) =>
    fixture.anonymous.raw(
      'mutation ($id: ID!, $data: ReignUpdateInput!) { item: updateReign(where: { id: $id }, data: $data) { when } }',
      { id, data },
    )
  async function find(where, order = 'asc', among = titles) {
    const { reigns } = await fixture.anonymous.run(
      'query ($where: ReignWhereInput!, $order: OrderDirection) { reigns(where: $where, orderBy: { when: $order }) { title } }',
      { where: { AND: [where, { title: { in: among } }] }, order },
    )
    return reigns.map(reign => reign.title)
  }
  const columnsOf = async id =>
    (
      await fixture.sql('SELECT "when", when_earliest, when_latest FROM "Reign" WHERE id = ?', [id])
    )[0]

  beforeAll(async () => {
    fixture = await startFixture({ provider })
    for (const [title, when] of Object.entries(periods).reverse()) await create({ title, when })
  })
  afterAll(() => fixture.stop())

  test('stores EDTF with its bounds, keeps them through other edits, and clears them together', async () => {
    const { item } = (await create({ when: 'c. 300 BCE' })).data
    expect(item).toMatchObject({ when: '-0299~', attested: '-0752/..' })
    await update(item.id, { title: 'renamed' })
    expect(await columnsOf(item.id)).toEqual({
      when: '-0299~',
      when_earliest: -2989899,
      when_latest: -2988769,
    })
    await update(item.id, { when: ' ' })
    expect(await columnsOf(item.id)).toEqual({ when: null, when_earliest: null, when_latest: null })
  })

  test.each([
    [{ when: '-300' }, /"300 BCE" or "-0299"/],
    [{ when: 'AD 14 – 44 BC' }, /ends before it starts/],
    [{ attested: null }, /required/],
  ])('refuses %j and keeps what was stored', async (data, message) => {
    const { item } = (await create({ when: '117' })).data
    expect((await update(item.id, data)).errors[0].message).toMatch(message)
    expect((await columnsOf(item.id)).when).toBe('0117')
  })

  test.each([
    [{ overlaps: '30 BC' }, ['early', 'hellenistic', 'augustan']],
    [{ overlaps: '29 BC' }, ['early', 'augustan']],
    [{ overlaps: '80–100' }, []],
    [{ overlaps: '1453-05-29' }, ['late', 'fall']],
    [{ overlaps: 'after 1453-05-30' }, ['late']],
    [{ overlaps: '../Y-2000000' }, ['early', 'stone']],
    [{ during: '330 BC – AD 200' }, ['hellenistic', 'augustan', 'antonine']],
    [{ during: '329 BC – AD 199' }, ['augustan']],
    [{ during: 'after 1000' }, ['late', 'fall']],
    [{ during: 'before 1 BC' }, ['stone', 'hellenistic']],
    [{ during: 'before 100', overlaps: 'AD 1' }, ['early', 'augustan']],
    [{ equals: '101–200' }, ['antonine']],
    [{ equals: null }, ['undated']],
  ])('%j finds %j, and its negations find the rest', async (when, expected) => {
    const rest = titles.filter(title => !expected.includes(title))
    expect(await find({ when })).toEqual(expected)
    expect(await find({ when: { not: when } })).toEqual(rest)
    expect(await find({ NOT: [{ when }] })).toEqual(rest)
  })

  describe('sets with a gap', () => {
    const sets = {
      twice: '{-1399..-1059,-0322..-0030}',
      either: '[-1300,-0100]',
      joined: '{-0800..-0700,-0699..-0600}',
      plain: '-1399/-0030',
      none: null,
    }
    const names = Object.keys(sets)
    const findSets = async where => (await find(where, 'asc', names)).sort()
    beforeAll(async () => {
      for (const [title, when] of Object.entries(sets)) await create({ title, when })
    })

    test.each([
      [{ overlaps: '700 BC' }, ['joined', 'plain']],
      [{ overlaps: '-1058/-0323' }, ['joined', 'plain']],
      [{ overlaps: '-1059-12-31/-0900' }, ['plain', 'twice']],
      [{ overlaps: '101 BC' }, ['either', 'plain', 'twice']],
      [{ overlaps: '{-2000,0100}' }, []],
      [{ overlaps: '{-0900,-0050}' }, ['plain', 'twice']],
      [{ during: '-1399/-0030' }, ['either', 'joined', 'plain', 'twice']],
      [{ during: '{-1400..-1000,-0400..0001}' }, ['either', 'twice']],
      [{ during: '{-0800..-0650,-0649..-0600}' }, ['joined']],
    ])('%j finds %j, and its negations find the rest', async (when, expected) => {
      const rest = names.filter(name => !expected.includes(name)).sort()
      expect(await findSets({ when })).toEqual(expected)
      expect(await findSets({ when: { not: when } })).toEqual(rest)
      expect(await findSets({ NOT: [{ when }] })).toEqual(rest)
    })
  })

  test('sorts by the first day, with undated items last both ways', async () => {
    expect(await find({})).toEqual(titles)
    expect(await find({}, 'desc')).toEqual([...titles.slice(0, -1).reverse(), 'undated'])
  })

  test('names the fault in a filter', async () => {
    await expect(find({ when: { during: '-300' } })).rejects.toThrow(/during: "-300" is ambiguous/)
  })
})
