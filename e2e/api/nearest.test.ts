import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { distanceMeters } from '../../geo/geodesy.js'
import { writeStoredPoint } from '../../geo/position.js'
import { randomGeography } from '../support/random-shapes.js'
import { providers, startFixture, type Fixture } from '../support/server.js'
import { insertSpots } from '../support/spatial.js'

const world = randomGeography(5)
const shared = { lat: 20, lon: 100 }
const crowded = { lat: -40, lon: -100 }
const spots = [
  ...Array.from({ length: 2000 }, (_, index) => ({
    position: index % 50 === 0 ? null : world.position(),
    isHidden: index % 3 === 0,
  })),
  ...Array.from({ length: 700 }, () => ({ position: shared, isHidden: false })),
  ...Array.from({ length: 6000 }, (_, index) => ({
    position: { lat: crowded.lat, lon: Number((crowded.lon + index / 1e5).toFixed(5)) },
    isHidden: true,
  })),
].map((spot, serial) => ({ ...spot, serial }))

const query = `query ($to: String!, $take: Int, $skip: Int, $maxMeters: Float, $where: SpotWhereInput, $field: SpotPointField) {
  spotsNearest(to: $to, take: $take, skip: $skip, maxMeters: $maxMeters, where: $where, field: $field) {
    distanceMeters
    item { serial }
  }
}`

describe.each(providers)('nearest on %s', provider => {
  let site: Fixture
  beforeAll(async () => {
    site = await startFixture({ provider })
    await insertSpots(site, spots)
  })
  afterAll(() => site.stop())

  async function expectNearest(to, args, matches = spot => spot.serial >= 0) {
    const { take = 10, skip = 0, maxMeters = Infinity } = args
    const expected = spots
      .filter(spot => spot.position && !spot.isHidden && matches(spot))
      .map(({ serial, position }) => ({
        distanceMeters: distanceMeters(to, position!),
        item: { serial },
      }))
      .filter(entry => entry.distanceMeters <= maxMeters)
      .sort((a, b) => a.distanceMeters - b.distanceMeters)
      .slice(skip, skip + take)
    const variables = { to: writeStoredPoint(to), ...args }
    const { spotsNearest } = await site.anonymous.run(query, variables)
    expect(spotsNearest, JSON.stringify(variables)).toEqual(expected)
    return expected
  }

  test('agrees with a scan from anywhere, with any page, radius and where', async () => {
    const random = randomGeography(6)
    for (let run = 0; run < 60; run++) {
      const anywhere = {
        lat: Math.round(random.random() * 180 - 90),
        lon: Math.round(random.random() * 360 - 180),
      }
      const least = random.pick([0, 0, 1500, 1990])
      const args = {
        take: random.pick([1, 10, 60]),
        skip: random.pick([0, 0, 25]),
        maxMeters: random.pick([undefined, undefined, random.meters()]),
        where: { serial: { gte: least, lt: 2000 } },
      }
      const to = random.pick([random.position(), anywhere])
      await expectNearest(to, args, spot => spot.serial >= least && spot.serial < 2000)
    }
  })

  test('works from the poles and the antimeridian', async () => {
    for (const to of [
      { lat: 90, lon: 0 },
      { lat: -90, lon: 77 },
      { lat: -17, lon: 180 },
      { lat: -17, lon: -180 },
    ]) {
      expect(await expectNearest(to, { take: 40 })).toHaveLength(40)
    }
  })

  test('pages through ties without overlap', async () => {
    for (const skip of [0, 10, 495, 695]) await expectNearest({ lat: 20.001, lon: 100 }, { skip })
  })

  test('fills its page when thousands of closer items are hidden', async () => {
    expect(await expectNearest(crowded, {})).toHaveLength(10)
    const where = { serial: { gte: 2000 } }
    const ties = await expectNearest(crowded, { where, skip: 600 }, spot => spot.serial >= 2000)
    expect(ties).toHaveLength(10)
  })

  test('gives the bearing from the target to the item', async () => {
    const { east, north } = await site.anonymous.run(`{
      east: spotsNearest(to: "20;99.9999", take: 1) { bearing }
      north: spotsNearest(to: "19.9999;100", take: 1) { bearing }
    }`)
    expect(east[0].bearing).toBeCloseTo(90, 3)
    expect(north[0].bearing).toBe(0)
  })

  test("applies the field's read, filter and order access", async () => {
    const staff = site.withSession({ isStaff: true })
    const data = [-1, -2, -3, -4].map(serial => {
      const position = `${-serial};0`
      return { serial, secret: position, veiled: position, unranked: position }
    })
    await staff.run('mutation ($data: [SpotCreateInput!]!) { createSpots(data: $data) { id } }', {
      data,
    })
    const serials = async (client, field, maxMeters?) =>
      (await client.run(query, { to: '0;0', field, maxMeters })).spotsNearest.map(
        ({ item }) => item.serial,
      )

    expect(await serials(staff, 'secret')).toEqual([-1, -2, -3, -4])
    expect(await serials(staff, 'unranked')).toEqual([-1, -2, -3, -4])
    expect(await serials(site.anonymous, 'veiled')).toEqual([-2, -4])
    await expect(serials(site.anonymous, 'secret')).rejects.toThrow(/Access denied/)
    await expect(serials(site.anonymous, 'secret', 1)).rejects.toThrow(/Access denied/)
    await expect(serials(site.anonymous, 'unranked')).rejects.toThrow(/cannot order/)
  })

  test("keeps to a list's maxTake, and works with whole-number ids", async () => {
    await site.anonymous.run(
      'mutation { createTracts(data: [{ seat: "45;0" }, { seat: "41;0" }]) { id } }',
    )
    const nearest = take =>
      site.anonymous.run(`{ tractsNearest(to: "0;0", take: ${take}) { item { seat } } }`)
    expect((await nearest(400)).tractsNearest.map(({ item }) => item.seat)).toEqual([
      '41;0',
      '45;0',
    ])
    await expect(nearest(401)).rejects.toThrow(/allows 400/)
  })

  test.each([
    [/spotsNearest: .*91/, { to: '91;0' }],
    [/negative/, { to: '0;0', maxMeters: -5 }],
    [/negative/, { to: '0;0', take: -1 }],
    [/limit is 50000/, { to: '0;0', skip: 50_000 }],
  ])('refuses bad input with %s', async (message, variables) => {
    await expect(site.anonymous.run(query, variables)).rejects.toThrow(message)
  })
})
