// Spatial queries on points, over HTTP and with the public's access filter, beside bare PostGIS.
import assert from 'node:assert/strict'
import type pg from 'pg'
import { providers, type Cms, type Provider } from '../e2e/support/server.js'
import { readFeatures } from '../e2e/support/spatial.js'
import { areaSquareMeters } from '../geo/shape/measure.js'
import { parseGeometry } from '../geo/shape/parse.js'
import type { Shape } from '../geo/shape/shape.js'
import type { Bench } from './support/bench.js'
import { formatNumber, peakMegabytes, printTable, timeInTurns } from './support/measure.js'
import { placeId } from './support/places.js'

const rome = '41.8925;12.4853'
const fields = '{ id title location }'
const geographyOf = (point: string) => `ST_Point(${point.split(';').reverse()}, 4326)::geography`

type Servers = [Provider, Cms][]

export async function run(bench: Bench): Promise<void> {
  const postgis = await bench.postgis()
  const servers: Servers = []
  const smallServers: Servers = []
  for (const provider of providers) {
    servers.push([provider, await bench.cms(provider)])
    smallServers.push([provider, await bench.cms(provider, { size: Math.ceil(bench.size / 10) })])
  }
  console.log(`${formatNumber(bench.size)} points. Median milliseconds; limits in brackets.\n`)
  await compareFilters(postgis, servers)
  await compareNearest(postgis, servers, smallServers)
  printTable(
    servers.map(([Database, { pid }]) => ({ Database, 'Peak MB': judge(peakMegabytes(pid), 600) })),
  )
}

const judge = (value: number, limit: number) =>
  `${formatNumber(value)} (${formatNumber(limit)})${value > limit ? ' **missed**' : ''}`

/** A task for each server, named after its database. */
const askEach = (servers: Servers, suffix: string, query: string, variables = {}) =>
  Object.fromEntries(
    servers.map(([provider, cms]) => [
      provider + suffix,
      () => cms.anonymous.run(query, variables),
    ]),
  )

function filterCases() {
  const box = { south: 41.6925, west: 12.2853, north: 42.0925, east: 12.6853 }
  const envelope = `ST_MakeEnvelope(${[box.west, box.south, box.east, box.north]}, 4326)`
  const [largest] = readFeatures('awmc/roman_empire_ce_117_extent.geojson')
    .map((feature: unknown) => parseGeometry(feature))
    .sort((a: Shape, b: Shape) => areaSquareMeters(b) - areaSquareMeters(a))
  const polygon = `ST_GeomFromGeoJSON('${JSON.stringify(largest)}')`
  const radius = (kilometers: number) => ({
    name: `${kilometers} km radius`,
    filter: { near: { point: rome, maxMeters: kilometers * 1000 } },
    sql: `ST_DWithin(geog, ${geographyOf(rome)}, ${kilometers * 1000})`,
    isSmall: kilometers <= 25,
  })
  return [
    {
      name: '0.4° box',
      filter: { inBox: box },
      // The index's own test, which is the quickest, rounds to single precision.
      sql: `geom && ${envelope}`,
      exactSql: `ST_Intersects(geom, ${envelope})`,
      isSmall: true,
    },
    ...[25, 200, 600].map(radius),
    {
      name: 'largest polygon of the empire',
      filter: { within: largest },
      sql: `ST_Covers(${polygon}::geography, geog)`,
      // On geography, edges are geodesics. Ours are straight in degrees, as they are on geometry.
      exactSql: `ST_Covers(${polygon}, geom)`,
      isPolygon: true,
      isSmall: false,
    },
  ]
}

async function compareFilters(postgis: pg.Client, servers: Servers) {
  const query = `query ($where: PlaceWhereInput!) {
    placesCount(where: $where)
    places(where: $where, take: 100) ${fields}
  }`
  const rows = []
  for (const { name, filter, sql, isSmall, ...rest } of filterCases()) {
    const { exactSql = sql, isPolygon } = rest as { exactSql?: string; isPolygon?: boolean }
    const count = (where = sql) => postgis.query(`SELECT count(*) FROM places WHERE ${where}`)
    const timed = await timeInTurns(
      {
        postgis: () => count(),
        ...(isPolygon && { planar: () => count(exactSql) }),
        ...askEach(servers, '', query, { where: { location: filter } }),
        ...askEach(servers, ' plain', `{ places(take: 100) ${fields} }`),
      } as Record<string, () => ReturnType<Cms['anonymous']['run']>>,
      // PostGIS takes many seconds over the polygon.
      isPolygon
        ? { runs: 1, warmUps: 0 }
        : isSmall
          ? { runs: 21, warmUps: 10 }
          : { runs: 7, warmUps: 2 },
    )
    const hits = await postgis.query(`SELECT id FROM places WHERE ${exactSql}`)
    const ids = hits.rows.map(row => row.id).sort()
    const planar = timed.planar ? ` (on geometry: ${formatNumber(timed.planar.ms)})` : ''
    const row: Record<string, string | number> = {
      'Count and first 100': name,
      Matches: ids.length,
      'PostGIS count': formatNumber(timed.postgis.ms) + planar,
    }
    for (const [provider] of servers) {
      const { ms, result } = timed[provider]
      assert.equal(result.placesCount, ids.length, `${name} on ${provider}`)
      assert.deepEqual(
        result.places.map(({ id }: { id: string }) => id),
        ids.slice(0, 100),
      )
      const plain = timed[`${provider} plain`].ms
      row[provider] = judge(ms, isSmall ? 2 * (timed.postgis.ms + plain) : 1.5 * timed.postgis.ms)
    }
    rows.push(row)
  }
  printTable(rows)
}

async function compareNearest(postgis: pg.Client, servers: Servers, smallServers: Servers) {
  const rows = []
  for (const [name, to] of Object.entries({ Rome: rome, 'mid-Pacific': '0;-160' })) {
    const query = `{ placesNearest(to: "${to}", take: 10) { distanceMeters bearing item ${fields} } }`
    const closest = (limit: number) =>
      `SELECT id, ST_Distance(geog, ${geographyOf(to)}) AS meters FROM places
       ORDER BY geog <-> ${geographyOf(to)} LIMIT ${limit}`
    const timed = await timeInTurns(
      {
        postgis: () => postgis.query(closest(10)),
        ...askEach(servers, '', query),
        ...askEach(servers, ' by id', `{ place(where: { id: "${placeId(5)}" }) ${fields} }`),
        ...askEach(smallServers, ' small', query),
      } as Record<string, () => ReturnType<Cms['anonymous']['run']>>,
      { runs: 51, warmUps: 30 },
    )
    // PostGIS's index orders on a sphere, so its first 2,000 are sorted again on the ellipsoid.
    const expected = await postgis.query(
      `SELECT * FROM (${closest(2000)}) AS near ORDER BY 2 LIMIT 10`,
    )
    for (const [provider] of servers) {
      const { ms, result } = timed[provider]
      for (const [rank, { id, meters }] of expected.rows.entries()) {
        const { item, distanceMeters } = result.placesNearest[rank]
        assert.equal(item.id, id, `nearest to ${name} on ${provider}`)
        assert.ok(Math.abs(distanceMeters - meters) < 0.001)
      }
      rows.push({
        'Nearest 10': name,
        Database: provider,
        PostGIS: timed.postgis.ms,
        'Against 3 × one item by id': judge(ms, 3 * timed[`${provider} by id`].ms),
        'Against 2 × a tenth of the points': judge(ms, 2 * timed[`${provider} small`].ms),
      })
    }
  }
  printTable(rows)
}
