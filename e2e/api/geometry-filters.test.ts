import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js'
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js'
import RelateOp from 'jsts/org/locationtech/jts/operation/relate/RelateOp.js'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { splitBox } from '../../geo/box.js'
import { writeStoredPoint } from '../../geo/position.js'
import { indexShape } from '../../geo/shape/indexed-shape.js'
import { positionsOf, shapeKinds } from '../../geo/shape/shape.js'
import { randomGeography } from '../support/random-shapes.js'
import { providers, startFixture, type Fixture } from '../support/server.js'
import { insertTracts } from '../support/spatial.js'

const world = randomGeography(7)
const tracts = Array.from({ length: 350 }, (_, index) => ({
  serial: index + 1,
  shape: index % 25 === 0 ? null : world.shape([...shapeKinds]),
  isHidden: index % 9 === 0,
}))
const visible = tracts.filter(tract => !tract.isHidden)
const drawn = visible.filter(tract => tract.shape)

/** JTS's full relate operation, in whole units, on this copy of the world and its neighbours. */
function intersectionScan(shape) {
  const reader = new GeoJSONReader(new GeometryFactory())
  const read = ({ type, coordinates }, shift = 0) => {
    const scale = list =>
      Array.isArray(list[0])
        ? list.map(scale)
        : [list[0] + shift, list[1]].map(n => Math.round(n * 1e7))
    return reader.read({ type, coordinates: scale(coordinates) })
  }
  const copies = [0, 360, -360].map(shift => read(shape, shift))
  return other => copies.some(copy => RelateOp.intersects(copy, read(other)))
}

function outlineOf({ south, west, north, east }) {
  const corners = [
    [west, south],
    [east, south],
    [east, north],
    [west, north],
    [west, south],
  ]
  if (south < north && west < east) return { type: 'Polygon', coordinates: [corners] }
  if (south < north || west < east)
    return { type: 'LineString', coordinates: [corners[0], corners[2]] }
  return { type: 'Point', coordinates: corners[0] }
}

const indexed = new Map(drawn.map(({ shape }) => [shape, indexShape(shape!)]))

/** Each makes a random filter and the test that a scan applies for it. */
const cases = {
  equals(random) {
    const { shape } = random.pick(drawn)
    return {
      filter: { equals: shape },
      matches: other => JSON.stringify(other) === JSON.stringify(shape),
    }
  },
  inBox(random) {
    const box = random.box()
    const scans = splitBox(box).map(outlineOf).map(intersectionScan)
    return { filter: { inBox: box }, matches: shape => scans.some(scan => scan(shape)) }
  },
  intersects(random) {
    const shape = random.shape(shapeKinds)
    return { filter: { intersects: shape }, matches: intersectionScan(shape) }
  },
  intersectsItem(random) {
    const { serial, shape } = random.pick(drawn)
    const intersectsItem = { list: 'Tract', id: serial, field: 'shape' }
    return { filter: { intersectsItem }, matches: intersectionScan(shape) }
  },
  contains(random) {
    const { lat, lon } = random.position()
    const coordinates = random.pick([
      [lon, lat],
      random.pick(positionsOf(random.pick(drawn).shape)),
    ])
    const contains = `${coordinates[1]};${coordinates[0]}`
    return { filter: { contains }, matches: intersectionScan({ type: 'Point', coordinates }) }
  },
  near(random) {
    const center = random.position()
    const maxMeters = random.meters()
    const minMeters = random.pick([undefined, maxMeters / 3])
    const isWithin = (shape, meters) => indexed.get(shape)!.comesWithin(center, meters)
    return {
      filter: { near: { point: writeStoredPoint(center), minMeters, maxMeters } },
      matches: shape => isWithin(shape, maxMeters) && !(minMeters && isWithin(shape, minMeters)),
    }
  },
}

const select = `query ($where: TractWhereInput!) {
  tractsCount(where: $where)
  tracts(where: $where, orderBy: { serial: asc }) { serial }
}`

describe.each(providers)('geometry filters on %s', provider => {
  let site: Fixture
  beforeAll(async () => {
    site = await startFixture({ provider })
    await insertTracts(site, tracts)
  })
  afterAll(() => site.stop())

  async function expectTracts(where, expected) {
    expect(await site.anonymous.run(select, { where }), JSON.stringify(where)).toEqual({
      tractsCount: expected.length,
      tracts: expected.map(({ serial }) => ({ serial })),
    })
  }

  test.each(Object.keys(cases))('%s agrees with a scan, plain and negated', async name => {
    const random = randomGeography(8)
    let hits = 0
    for (let run = 0; run < 20; run++) {
      const { filter, matches } = cases[name](random)
      const inside = drawn.filter(tract => matches(tract.shape))
      const negated = run % 2 ? { NOT: { shape: filter } } : { shape: { not: filter } }
      await expectTracts({ shape: filter }, inside)
      await expectTracts(
        negated,
        visible.filter(tract => !inside.includes(tract)),
      )
      hits += inside.length
    }
    expect(hits).toBeGreaterThanOrEqual(20)
  })

  test('filters combine with each other and with other fields', async () => {
    const random = randomGeography(9)
    for (let run = 0; run < 5; run++) {
      const [a, b] = [cases.near(random), cases.inBox(random)]
      await expectTracts(
        { OR: [{ shape: a.filter }, { shape: b.filter, serial: { lt: 200 } }] },
        drawn.filter(({ shape, serial }) => a.matches(shape) || (b.matches(shape) && serial < 200)),
      )
    }
  })

  test('null finds the items with no shape', async () => {
    await expectTracts(
      { shape: { equals: null } },
      visible.filter(tract => !tract.shape),
    )
    await expectTracts({ shape: { not: { equals: null } } }, drawn)
  })

  test('a hidden item cannot lend its shape', async () => {
    const where = { shape: { intersectsItem: { list: 'Tract', id: 10, field: 'shape' } } }
    await expect(site.anonymous.run(select, { where })).rejects.toThrow(/that you may read/)
    const { tracts } = await site.withSession({ isStaff: true }).run(select, { where })
    expect(tracts).toContainEqual({ serial: 10 })
  })
})
