// Geometry filters on the AWMC and ORBIS files, and places by region and route, beside PostGIS.
import assert from 'node:assert/strict'
import { providers, type Cms, type Provider } from '../e2e/support/server.js'
import { readFeatures, sqlColumns } from '../e2e/support/spatial.js'
import { geometryColumns } from '../fields/geometry/columns.js'
import { areaSquareMeters, lengthMeters } from '../geo/shape/measure.js'
import { parseGeometry } from '../geo/shape/parse.js'
import type { Shape } from '../geo/shape/shape.js'
import { withConnection } from '../server/database/connection.js'
import { readSettings } from '../server/settings.js'
import type { Bench } from './support/bench.js'
import { printTable, timeInTurns } from './support/measure.js'
import { insertAll } from './support/places.js'

const readShapes = (...files: string[]): Shape[] =>
  files.flatMap(file => readFeatures(`${file}.geojson`)).map(feature => parseGeometry(feature))

const largestFirst = (size: (shape: Shape) => number) => (a: Shape, b: Shape) => size(b) - size(a)

export async function run(bench: Bench): Promise<void> {
  const routes = readShapes('orbis/new_routes', 'awmc/aqueducts', 'awmc/walls')
  const regions = readShapes('awmc/roman_empire_ce_117_extent', 'awmc/urban_areas')
  routes.sort(largestFirst(lengthMeters))
  regions.sort(largestFirst(areaSquareMeters))
  const lists = [
    { table: 'Route', field: 'path', shapes: routes },
    { table: 'Region', field: 'boundary', shapes: regions },
  ]

  const postgis = await bench.postgis()
  for (const { table, shapes } of lists) {
    // Short edges, so that geography's geodesics follow the lines that GeoJSON means.
    await postgis.query(
      `CREATE TEMPORARY TABLE ${table}s AS
       SELECT rank - 1 AS id, geom, ST_Segmentize(geom, 0.01)::geography AS geog
       FROM unnest($1::text[]) WITH ORDINALITY AS given (json, rank), ST_GeomFromGeoJSON(json) AS geom`,
      [shapes.map(shape => JSON.stringify(shape))],
    )
    await postgis.query(`
      CREATE INDEX ON ${table}s USING gist (geom);
      CREATE INDEX ON ${table}s USING gist (geog);
      ANALYZE ${table}s`)
  }

  const servers: [Provider, Cms][] = []
  for (const provider of providers) {
    const cms = await bench.cms(provider, { writable: true })
    await withConnection(readSettings(cms.env).database, async connection => {
      for (const { table, field, shapes } of lists) {
        const rows = shapes.map((shape, index) => ({
          id: `${table}${index}`,
          title: table,
          status: 'published',
          ...sqlColumns(field, geometryColumns(shape)),
        }))
        await insertAll(connection, table, rows)
      }
    })
    servers.push([provider, cms])
  }

  const rows = []
  for (const [name, list, where, sql] of cases(Math.floor(routes.length / 4))) {
    const query = `{ count: ${list}Count(where: ${where}) ${list}(where: ${where}, take: 100) { id title } }`
    const timed = await timeInTurns<string, { count: number }>({
      postgis: async () =>
        (await postgis.query(`SELECT count(*)::int FROM ${list} WHERE ${sql}`)).rows[0],
      ...Object.fromEntries(
        servers.map(([provider, cms]) => [provider, () => cms.anonymous.run(query)]),
      ),
    })
    const Matches = timed.postgis.result.count
    for (const provider of providers) assert.equal(timed[provider].result.count, Matches, name)
    const times = Object.fromEntries(providers.map(provider => [provider, timed[provider].ms]))
    rows.push({ 'Count and first 100': name, Matches, 'PostGIS count': timed.postgis.ms, ...times })
  }
  console.log(
    `${routes.length} routes, ${regions.length} regions, ${bench.size} places. Median milliseconds.\n`,
  )
  printTable(rows)
}

/** A name, a list, our filter and PostGIS's. Region 0 is the largest. */
function cases(route: number): [string, string, string, string][] {
  const rome = 'ST_Point(12.4853, 41.8925, 4326)'
  const largestRegion = '(SELECT geom FROM regions WHERE id = 0)'
  return [
    [
      'routes in a 5° box',
      'routes',
      '{ path: { inBox: { south: 40, west: 10, north: 45, east: 15 } } }',
      'ST_Intersects(geom, ST_MakeEnvelope(10, 40, 15, 45, 4326))',
    ],
    [
      'routes within 200 km of Rome',
      'routes',
      '{ path: { near: { point: "41.8925;12.4853", maxMeters: 200000 } } }',
      `ST_DWithin(geog, ${rome}::geography, 200000)`,
    ],
    [
      'routes that meet the largest region',
      'routes',
      '{ path: { intersectsItem: { list: "Region", id: "Region0" } } }',
      `ST_Intersects(geom, ${largestRegion})`,
    ],
    [
      'regions that contain Rome',
      'regions',
      '{ boundary: { contains: "41.8925;12.4853" } }',
      `ST_Covers(geom, ${rome})`,
    ],
    [
      'places in the largest region',
      'places',
      '{ location: { withinItem: { list: "Region", id: "Region0" } } }',
      `ST_Covers(${largestRegion}, geom)`,
    ],
    [
      'places within 5 km of a route',
      'places',
      `{ location: { nearItem: { list: "Route", id: "Route${route}", maxMeters: 5000 } } }`,
      `ST_DWithin(geog, (SELECT geog FROM routes WHERE id = ${route}), 5000)`,
    ],
  ]
}
