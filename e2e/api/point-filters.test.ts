import fs from 'node:fs'
import { parse } from 'csv-parse/sync'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { destination, distanceMeters } from '../../geo/geodesy.js'
import { writeStoredPoint } from '../../geo/position.js'
import { indexShape } from '../../geo/shape/indexed-shape.js'
import { polygonsOf, shapeKinds } from '../../geo/shape/shape.js'
import { corpusPath, hasCorpus } from '../support/corpus.js'
import { randomGeography } from '../support/random-shapes.js'
import { providers, startFixture, type Fixture } from '../support/server.js'
import { insertSpots, insertTracts } from '../support/spatial.js'

const world = randomGeography(1)
const spots = Array.from({ length: 2500 }, (_, serial) => ({
  serial,
  position: serial % 50 === 0 ? null : world.position(),
  isHidden: serial % 7 === 0,
  tract: (serial % 40) + 1,
}))
const tracts = Array.from({ length: 40 }, (_, index) => ({
  serial: index + 1,
  shape: world.shape(index < 20 ? ['Polygon', 'MultiPolygon'] : [...shapeKinds]),
}))
const rome = { lat: 41.8925, lon: 12.4853 }

const onEitherSide = ({ lat, lon }, test) =>
  test(lat, lon) || (Math.abs(lon) === 180 && test(lat, -lon))

const isInBox = ({ south, west, north, east }, position) =>
  onEitherSide(position, (lat, lon) => {
    const isAcross = west <= east ? west <= lon && lon <= east : west <= lon || lon <= east
    return isAcross && south <= lat && lat <= north
  })

/** Ray casting in whole numbers, with no index and no library. */
function areaScan(shape) {
  const whole = pair => pair.map(degrees => BigInt(Math.round(degrees * 1e7)))
  const rings = polygonsOf(shape).flatMap(polygon => polygon.map(ring => ring.map(whole)))
  return position =>
    onEitherSide(position, (lat, lon) => {
      const [x, y] = whole([lon, lat])
      let isInside = false
      for (const ring of rings) {
        for (let index = 1; index < ring.length; index++) {
          const [[ax, ay], [bx, by]] = [ring[index - 1], ring[index]]
          const side = (bx - ax) * (y - ay) - (by - ay) * (x - ax)
          if (side === 0n && (x - ax) * (x - bx) <= 0n && (y - ay) * (y - by) <= 0n) return true
          if (ay > y !== by > y && side > 0n === by > ay) isInside = !isInside
        }
      }
      return isInside
    })
}

/** Each makes a random filter and the test that a scan applies for it. */
const cases = {
  equals(random) {
    const position = random.pick(spots.filter(spot => spot.position)).position
    const matches = ({ lat, lon }) => lat === position.lat && lon === position.lon
    return { filter: { equals: `${position.lat}, ${position.lon}` }, matches }
  },
  inBox(random) {
    const box = random.box()
    return { filter: { inBox: box }, matches: position => isInBox(box, position) }
  },
  near(random) {
    const center = random.position()
    const toSpot = () => distanceMeters(center, random.pick(spots).position ?? center)
    const limits = [0, 1].map(() => random.pick([random.meters, toSpot])()).sort((a, b) => a - b)
    const minMeters = random.pick([undefined, limits[0]])
    const maxMeters = minMeters ? random.pick([undefined, limits[1]]) : limits[0]
    return {
      filter: { near: { point: writeStoredPoint(center), minMeters, maxMeters } },
      matches(position) {
        const meters = distanceMeters(center, position)
        return meters >= (minMeters ?? 0) && meters <= (maxMeters ?? Infinity)
      },
    }
  },
  within(random) {
    const shape = random.shape(['Polygon', 'MultiPolygon'])
    return { filter: { within: shape }, matches: areaScan(shape) }
  },
  withinItem(random) {
    const { serial, shape } = random.pick(tracts.slice(0, 20))
    const withinItem = { list: 'Tract', id: serial, field: 'shape' }
    return { filter: { withinItem }, matches: areaScan(shape) }
  },
  nearItem(random) {
    const { serial, shape } = random.pick(tracts)
    const maxMeters = random.meters() / 4
    const indexed = indexShape(shape)
    return {
      filter: { nearItem: { list: 'Tract', id: serial, field: 'shape', maxMeters } },
      matches: position => indexed.comesWithin(position, maxMeters),
    }
  },
}

const select = `query ($where: SpotWhereInput!) {
  spotsCount(where: $where)
  spots(where: $where, orderBy: { serial: asc }) { serial }
}`
const count = 'query ($where: SpotWhereInput!) { spotsCount(where: $where) }'

async function expectSpots(site: Fixture, where, isExpected) {
  const expected = spots.filter(spot => !spot.isHidden && isExpected(spot)).map(spot => spot.serial)
  const found = await site.anonymous.run(select, { where })
  expect(
    found.spots.map(spot => spot.serial),
    JSON.stringify(where),
  ).toEqual(expected)
  expect(found.spotsCount).toBe(expected.length)
  return expected.length
}

const passes = ({ matches }, spot) => spot.position !== null && matches(spot.position)

describe.each(providers)('point filters on %s', provider => {
  let site: Fixture
  beforeAll(async () => {
    site = await startFixture({ provider })
    await insertTracts(site, [...tracts, { ...tracts[0], serial: 99, isHidden: true }])
    await insertSpots(site, spots)
  })
  afterAll(() => site.stop())

  test.each(Object.keys(cases))('%s agrees with a scan, plain and negated', async name => {
    const random = randomGeography(2)
    let hits = 0
    for (let run = 0; run < 20; run++) {
      const one = cases[name](random)
      const inside = new Set(spots.filter(spot => passes(one, spot)))
      const negated =
        run % 2 ? { NOT: { location: one.filter } } : { location: { not: one.filter } }
      hits += await expectSpots(site, { location: one.filter }, spot => inside.has(spot))
      await expectSpots(site, negated, spot => !inside.has(spot))
    }
    expect(hits).toBeGreaterThan(10)
  })

  test('filters combine with each other, other fields and relationships', async () => {
    const random = randomGeography(3)
    for (let run = 0; run < 10; run++) {
      const [a, b, c] = [cases.near(random), cases.within(random), cases.inBox(random)]
      const where = {
        OR: [{ location: { ...a.filter, not: c.filter } }, { location: b.filter }],
        serial: { gte: 100 },
      }
      const isExpected = spot =>
        spot.serial >= 100 && ((passes(a, spot) && !passes(c, spot)) || passes(b, spot))
      await expectSpots(site, where, isExpected)

      const owners = new Set(spots.filter(spot => passes(b, spot)).map(spot => spot.tract))
      const some = { tract: { spots: { some: { location: b.filter } } } }
      await expectSpots(site, some, spot => owners.has(spot.tract))
    }
  })

  test('pages and orders like any other filter', async () => {
    const query = `{ spots(where: { location: { near: { point: "0;0", maxMeters: 200000 } } },
      orderBy: { serial: desc }, skip: 30, take: 5) { serial } }`
    const expected = spots
      .filter(spot => spot.position && !spot.isHidden)
      .filter(spot => distanceMeters({ lat: 0, lon: 0 }, spot.position!) <= 200_000)
      .map(({ serial }) => ({ serial }))
    expect((await site.anonymous.run(query)).spots).toEqual(expected.reverse().slice(30, 35))
  })

  test('null finds the items with no location, and a radius can cover the earth', async () => {
    const earth = { near: { point: '0;0', maxMeters: 1e9 } }
    await expectSpots(site, { location: { equals: null } }, spot => !spot.position)
    await expectSpots(site, { location: { not: { equals: null } } }, spot => spot.position)
    await expectSpots(site, { location: earth }, spot => spot.position)
  })

  test('250 filters work in one query, and 251 are refused', async () => {
    const random = randomGeography(4)
    const centers = Array.from({ length: 251 }, random.position)
    const filters = centers.map((center, index) => ({
      location: { near: { point: writeStoredPoint(center), maxMeters: 40_000 + index } },
    }))
    const isNear = position => (center, index) =>
      Math.abs(center.lat - position.lat) < 1 && distanceMeters(center, position) <= 40_000 + index
    await expectSpots(
      site,
      { OR: filters.slice(0, 250) },
      spot => spot.position && centers.slice(0, 250).some(isNear(spot.position)),
    )
    await expect(site.anonymous.run(count, { where: { OR: filters } })).rejects.toThrow(
      /too many spatial filters.*250/,
    )
  })

  test('the limit holds across the steps of one request', async () => {
    const filters = (from: number) =>
      Array.from(
        { length: 130 },
        (_, n) => `{ location: { near: { point: "9;9", maxMeters: ${from + n} } } }`,
      )
    const step = (from: number) =>
      `updateTract(where: { id: 2 }, data: {}) { spotsCount(where: { OR: [${filters(from)}] }) }`
    const { data, errors } = await site.anonymous.raw(`mutation { a: ${step(0)} b: ${step(500)} }`)
    expect(data).toEqual({ a: { spotsCount: 0 }, b: { spotsCount: null } })
    expect(errors?.[0].message).toMatch(/too many spatial filters/)
  })

  const square = 'POLYGON((0 0, 1 0, 1 1, 0 1'
  const circle = Array.from({ length: 100_001 }, (_, n) => [Math.cos(n / 16e3), Math.sin(n / 16e3)])
  test.each([
    [/maxMeters is -1.*negative/, { near: { point: '0;0', maxMeters: -1 } }],
    [/minMeters, 2, is above/, { near: { point: '0;0', minMeters: 2, maxMeters: 1 } }],
    [/Give maxMeters/, { near: { point: '0;0' } }],
    [/91/, { near: { point: '91;0', maxMeters: 1 } }],
    [/cannot be null/, { near: null }],
    [/south side, 2, is above/, { inBox: { south: 2, north: 1, west: 0, east: 1 } }],
    [/east side, 190/, { inBox: { south: 0, north: 1, west: 170, east: 190 } }],
    [/not closed/, { within: `${square}))` }],
    [/crosses itself at 0.5;0.5/, { within: 'POLYGON((0 0, 1 1, 1 0, 0 1, 0 0))' }],
    [/LineString is not allowed/, { within: 'LINESTRING(0 0, 1 1)' }],
    [/100,001 vertices/, { within: { type: 'Polygon', coordinates: [circle] } }],
    [/not a list with/, { withinItem: { list: 'constructor', id: 1 } }],
    [/shape, secretShape, seat/, { withinItem: { list: 'Tract', id: 1 } }],
    [/No Tract with the id "77"/, { withinItem: { list: 'Tract', id: 77, field: 'shape' } }],
  ])('refuses bad input with %s', async (message, location) => {
    const { errors } = await site.anonymous.raw(count, { where: { location } })
    expect(errors?.[0]).toMatchObject({
      message: expect.stringMatching(message),
      extensions: { code: 'KS_USER_INPUT_ERROR' },
    })
  })

  test("a named item is read under its list's and its field's access rules", async () => {
    const staff = site.withSession({ isStaff: true })
    await staff.run(
      'mutation ($shape: JSON) { updateTract(where: { id: 99 }, data: { secretShape: $shape }) { id } }',
      { shape: `${square}))` },
    )
    await staff.run(
      'mutation ($shape: JSON) { updateTract(where: { id: 1 }, data: { secretShape: $shape }) { id } }',
      { shape: `${square}))` },
    )
    for (const item of [
      { id: 99, field: 'shape' },
      { id: 1, field: 'secretShape' },
    ]) {
      const where = { location: { withinItem: { list: 'Tract', ...item } } }
      await expect(site.anonymous.run(count, { where })).rejects.toThrow(/that you may read/)
      expect((await staff.run(count, { where })).spotsCount).toBeGreaterThan(0)
    }
  })

  test('a filter sees a write made earlier in the same request', async () => {
    const near = 'spotsCount(where: { location: { near: { point: "-45;-100", maxMeters: 9 } } })'
    const create = `createSpot(data: { location: "-45;-100", isHidden: true, tract: { connect: { id: 99 } } }) { tract { ${near} } }`
    const staff = site.withSession({ isStaff: true })
    expect(await staff.run(`mutation { a: ${create} b: ${create} }`)).toEqual({
      a: { tract: { spotsCount: 1 } },
      b: { tract: { spotsCount: 2 } },
    })
  })
})

describe.each(providers)('enough points for bands to be used, on %s', provider => {
  test('counts agree with a scan, plain and negated', async () => {
    const random = randomGeography(10)
    const many = Array.from({ length: 40_000 }, (_, serial) => ({
      serial,
      position: serial % 50 === 0 ? null : random.position(),
    }))
    const site = await startFixture({ provider })
    try {
      await insertTracts(site, tracts)
      await insertSpots(site, many)
      for (let run = 0; run < 24; run++) {
        const one = [cases.near, cases.within, cases.near, cases.nearItem][run % 4](random)
        const inside = many.filter(spot => passes(one, spot)).length
        const query = `query ($location: PointFilter) {
          inside: spotsCount(where: { location: $location })
          outside: spotsCount(where: { NOT: { location: $location } })
        }`
        const counts = await site.anonymous.run(query, { location: one.filter })
        expect(counts, JSON.stringify(one.filter)).toEqual({ inside, outside: 40_000 - inside })
      }
    } finally {
      await site.stop()
    }
  })
})

describe.each(providers)('more matches than a statement can bind, on %s', provider => {
  // Alternately just inside and just outside, so that no band can hold them.
  const ring = Array.from({ length: 70_000 }, (_, serial) => ({
    serial,
    position: destination(rome, (serial * 360) / 70_000, serial % 2 ? 99_999.9 : 100_000.1),
  }))
  const near = maxMeters => ({ location: { near: { point: writeStoredPoint(rome), maxMeters } } })

  test("our adapter answers; Prisma's own answers or names ours", async () => {
    const site = await startFixture({ provider })
    await insertSpots(site, ring)
    const stock = await startFixture({ provider, env: { STOCK_ADAPTER: '1' } })
    await insertSpots(stock, ring)
    try {
      for (const where of [near(100_000), { NOT: near(100_000) }]) {
        expect(await site.anonymous.run(count, { where })).toEqual({ spotsCount: 35_000 })
      }
      await expect(stock.anonymous.run(count, { where: near(100_000) })).rejects.toThrow(
        `${provider}Adapter from 'keystone-atlas/${provider}'`,
      )
      const small = { near: { point: writeStoredPoint(ring[0].position), maxMeters: 2000 } }
      const where = { location: small }
      expect(await stock.anonymous.run(select, { where })).toEqual(
        await site.anonymous.run(select, { where }),
      )
      // Copies of one filter get past the field's own count. Prisma must not split them.
      const copies = { OR: Array.from({ length: 6 }, () => where) }
      const { data, errors } = await stock.anonymous.raw(count, { where: copies })
      expect(errors ? 'refused' : data).toBeOneOf([
        'refused',
        await site.anonymous.run(count, { where }),
      ])
    } finally {
      await Promise.all([site.stop(), stock.stop()])
    }
  })
})

describe.skipIf(!hasCorpus).each(providers)('the Pleiades places on %s', provider => {
  test('counts around Rome equal those of PostGIS', async () => {
    const rows = parse(fs.readFileSync(corpusPath('pleiades/pleiades-places-derived.csv')), {
      columns: true,
    })
    const located = rows
      .filter(row => row.latitude !== '' && Math.abs(row.latitude) <= 90)
      .map((row, serial) => ({ serial, position: { lat: +row.latitude, lon: +row.longitude } }))
    expect(located).toHaveLength(30_422)
    const site = await startFixture({ provider, env: { STOCK_ADAPTER: '1' } })
    try {
      await insertSpots(site, located)
      for (const [maxMeters, spotsCount] of [
        [1000, 123],
        [25_000, 530],
        [200_000, 1771],
      ]) {
        const where = { location: { near: { point: '41.8925;12.4853', maxMeters } } }
        expect(await site.anonymous.run(count, { where })).toEqual({ spotsCount })
      }
    } finally {
      await site.stop()
    }
  })
})
