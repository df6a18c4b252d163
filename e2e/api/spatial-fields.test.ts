import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { providers, startFixture, type Fixture } from '../support/server.js'

describe.each(providers)('storing points and shapes on %s', provider => {
  let site: Fixture
  beforeAll(async () => void (site = await startFixture({ provider })))
  afterAll(() => site.stop())

  const create = async (list, data, fields) =>
    (
      await site.anonymous.run(
        `mutation ($data: ${list}CreateInput!) { item: create${list}(data: $data) { id ${fields} } }`,
        { data },
      )
    ).item
  const update = async (list, id, data, fields) =>
    (
      await site.anonymous.run(
        `mutation ($id: ID, $data: ${list}UpdateInput!) { item: update${list}(where: { id: $id }, data: $data) { ${fields} } }`,
        { id, data },
      )
    ).item
  const columnsOf = async id =>
    (
      await site.sql(
        'SELECT position, location_lat, location_lon, location_strip FROM "spot table" WHERE id = ?',
        [id],
      )
    ).flatMap(Object.values)

  test.each([
    ['41,89; 12,48', '41.89;12.48'],
    ['POINT(12.48 41.89)', '41.89;12.48'],
    ['0;0', '0;0'],
    ['0;12', '0;12'],
    ['51.4779;0', '51.4779;0'],
    ['-0.00000001;12.123456789', '0;12.1234568'],
  ])('%s is stored as %s and found again', async (input, stored) => {
    const { id, location } = await create('Spot', { location: input }, 'location')
    expect(location).toBe(stored)
    const { spots } = await site.anonymous.run(
      `{ spots(where: { location: { equals: "${stored}" } }) { id } }`,
    )
    expect(spots).toContainEqual({ id })
  })

  test('the derived columns follow the text through every kind of update', async () => {
    const { id } = await create('Spot', { location: '-33.9;148.2' }, '')
    await update('Spot', id, { serial: 1 }, 'id')
    expect(await columnsOf(id)).toEqual(['-33.9;148.2', -33.9, 148.2, -68])
    for (const empty of [null, ' ']) {
      await update('Spot', id, { location: '1;2' }, 'id')
      expect(await columnsOf(id)).toEqual(['1;2', 1, 2, 2])
      await update('Spot', id, { location: empty }, 'id')
      expect(await columnsOf(id)).toEqual([null, null, null, null])
    }
  })

  test('a bad point is a validation error that names the field, and changes nothing', async () => {
    const { id } = await create('Spot', { location: '1;2', serial: 1 }, '')
    const { errors } = await site.anonymous.raw(
      `mutation { updateSpot(where: { id: "${id}" }, data: { location: "148.2;-33.9", serial: 2 }) { id } }`,
    )
    expect(errors?.[0].extensions.code).toBe('KS_VALIDATION_FAILURE')
    expect(errors?.[0].message).toMatch(/Spot\.location: .*-33\.9;148\.2/)
    expect(await update('Spot', id, {}, 'location serial')).toEqual({ location: '1;2', serial: 1 })
  })

  test('a point can be read in other notations', async () => {
    const fields = ['dms', 'utm', 'mgrs', 'wkt']
      .map(name => `${name}: location(format: ${name})`)
      .join(' ')
    expect(await create('Spot', { location: '48.8582;2.2945' }, fields)).toMatchObject({
      dms: expect.stringMatching(/^48°\s?51′\s?29\.5/),
      utm: expect.stringMatching(/^31\D+44825\d/),
      mgrs: expect.stringMatching(/^31U ?DQ ?4825/),
      wkt: expect.stringMatching(/^POINT ?\(2\.2945 48\.8582\)$/),
    })
    expect(await create('Spot', {}, fields)).toMatchObject({ dms: null, wkt: null })
  })

  test('a default, a required value and an allowed extent hold', async () => {
    const { id, seat } = await create('Tract', {}, 'seat')
    expect(seat).toBe('41.9;12.5')
    await expect(create('Tract', { seat: null }, '')).rejects.toThrow(/seat: A value is required/)
    await expect(update('Tract', id, { seat: '' }, 'id')).rejects.toThrow(/A value is required/)
    await expect(update('Tract', id, { seat: '12;41' }, 'id')).rejects.toThrow(
      /outside the allowed extent.*swapped/,
    )
  })

  test("the project's hooks see the columns, and may give plain text", async () => {
    await expect(create('Tract', { seat: '50;1' }, '')).rejects.toThrow(/fiftieth/)
    const { id, seat } = await create('Tract', { note: 'in Athens' }, 'seat')
    expect(seat).toBe('37.97;23.73')
    const { tracts } = await site.anonymous.run(
      '{ tracts(where: { seat: { near: { point: "38;23.7", maxMeters: 9000 } } }) { id } }',
    )
    expect(tracts).toEqual([{ id }])
  })

  test('a shape comes back as RFC 7946, and saving that again changes nothing', async () => {
    const shape = {
      type: 'Polygon',
      coordinates: [
        [
          [0, 0],
          [1.1234568, 1],
          [0, 1],
          [0, 0],
        ],
      ],
    }
    const { id, ...created } = await create(
      'Tract',
      { shape: 'POLYGON Z ((0 0 5, 0 1 5, 0 1 6, 1.123456789 1 5))' },
      'shape',
    )
    expect(created).toEqual({ shape })
    const feature = { type: 'Feature', properties: {}, geometry: shape }
    expect(await update('Tract', id, { shape: feature }, 'shape')).toEqual({ shape })
    expect(await update('Tract', id, { shape: null }, 'shape')).toEqual({ shape: null })
  })

  test("the admin's search box does not send text to a shape's contains filter", async () => {
    const { keystone } = await site.anonymous.run(
      '{ keystone { adminMeta { list(key: "Tract") { initialSearchFields } } } }',
    )
    expect(keystone.adminMeta.list.initialSearchFields).toEqual(['note'])
  })

  test('a bad shape, or one of another kind, is refused', async () => {
    await expect(create('Tract', { shape: 'POLYGON((0 0, 2 2, 2 0, 0 2))' }, '')).rejects.toThrow(
      /Tract\.shape: The outline crosses itself at 1;1/,
    )
    await expect(create('Tract', { shape: { text: 'POINT(1 2)' } }, '')).rejects.toThrow(
      /no "type"/,
    )
    await expect(create('Tract', { secretShape: 'POINT(1 2)' }, '')).rejects.toThrow(
      /Give a Polygon/,
    )
  })
})
