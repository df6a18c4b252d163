import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { hasCorpus } from '../../e2e/support/corpus.js'
import { randomGeography } from '../../e2e/support/random-shapes.js'
import { readFeatures } from '../../e2e/support/spatial.js'
import { InputError } from '../../errors/input-error.js'
import { parseGeometry } from './parse.js'
import { positionsOf, shapeKinds } from './shape.js'
import { writeWkt } from './wkt.js'

const line = {
  type: 'LineString',
  coordinates: [
    [0, 0],
    [1, 2],
  ],
}
const feature = { type: 'Feature', properties: null, geometry: line }

test.each([
  line,
  feature,
  JSON.stringify(feature),
  { type: 'FeatureCollection', features: [feature] },
  { type: 'GeometryCollection', geometries: [line] },
  ' linestring ( -0 0 ,1. 2e0 ) ',
  'SRID=4326;LINESTRING ZM (0 0 1 2, 0 0 3 4, 1.00000001 2 1 2)',
  'LINESTRINGM(0 0 7, 1 2 7)',
])('reads a line from %j', input => {
  expect(parseGeometry(input)).toEqual(line)
})

test.each([
  [
    'POLYGON((0 0, 0 9, 9 9, 9 0), (1 1, 2 1, 2 2))',
    'POLYGON((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 2 2, 2 1, 1 1))',
  ],
  ['MULTIPOINT(1 2, (3 4))', 'MULTIPOINT((1 2), (3 4))'],
  ['GEOMETRYCOLLECTION(POINT(1 2), MULTIPOINT(3 4))', 'MULTIPOINT((1 2), (3 4))'],
  // An outline that touches itself to enclose a hole.
  [
    'POLYGON((0 0, 5 0, 4 2, 6 2, 5 0, 9 0, 9 9, 0 9))',
    'POLYGON((0 0, 5 0, 9 0, 9 9, 0 9, 0 0), (5 0, 4 2, 6 2, 5 0))',
  ],
])('tidies %s', (input, expected) => {
  expect(writeWkt(parseGeometry(input))).toBe(expected)
})

test('one part takes the single or multi form that is allowed', () => {
  expect(parseGeometry(line, ['MultiLineString']).coordinates).toEqual([line.coordinates])
  expect(parseGeometry('MULTILINESTRING((0 0, 1 2))', ['LineString'])).toEqual(line)
  expect(() => parseGeometry('MULTIPOINT(0 0, 1 2)', ['Point'])).toThrow(
    /MultiPoint is not allowed/,
  )
})

test.each([
  ['POLYGON((0 0, 4 2, 4 0, 0 2))', /crosses itself at 1;2/],
  ['POLYGON((0 0, 2 1, 4 2, 4 0, 2 1, 0 2))', /itself at 1;2/],
  ['POLYGON((0 0, 1 1, 2 2))', /itself/],
  ['POLYGON((0 0, 1 0, 1 1), (5 5, 6 5, 6 6))', /hole lies outside/],
  ['POLYGON((0 0, 1 0, 0 0))', /fewer than three corners/],
  ['LINESTRING(1 2, 1 2)', /line at 2;1 has one point/],
  ['POINT(10 95)', /Latitude 95.*longitude first/],
  ['POINT(190 5)', /Longitude 190.*antimeridian/],
  ['POINT(1389858 5144929)', /projected metres/],
  ['SRID=3857;POINT(1 2)', /SRID 3857/],
  ['POINT EMPTY', /empty/],
  ['POINT(1)', /a latitude/],
  ['POINT(1 2) x', /its end/],
  ['CIRCLE(1 2)', /"CIRCLE"/],
  ['GEOMETRYCOLLECTION(POINT(1 2), LINESTRING(0 0, 1 1))', /mixes/],
  ['{"type":', /not valid JSON/],
  [{ type: 'Point', coordinates: ['1', null] }, /\[longitude, latitude\]/],
  [{ type: 'Polygon', coordinates: [[0, 0]] }, /0 stands where/],
  [{ type: 'Feature', geometry: null }, /no geometry/],
  [{ type: 'FeatureCollection', features: [feature, feature] }, /2 features/],
])('refuses %j', (input, message) => {
  expect(() => parseGeometry(input)).toThrow(message)
})

test('takes a jagged outline of 100,000 vertices, and no more', () => {
  const outline = count =>
    Array.from({ length: count }, (_, index) => {
      const [angle, reach] = [(2 * Math.PI * index) / count, 10 + (index % 2) / 1000]
      return [reach * Math.cos(angle), reach * Math.sin(angle)]
    })
  const largest = parseGeometry({ type: 'Polygon', coordinates: [outline(100_000)] })
  expect(positionsOf(parseGeometry(largest))).toHaveLength(100_001)
  expect(() => parseGeometry({ type: 'LineString', coordinates: outline(100_001) })).toThrow(
    /100,001 vertices/,
  )
})

test('a parsed shape comes back unchanged from GeoJSON and from WKT', () => {
  const world = randomGeography(15)
  for (let run = 0; run < 300; run++) {
    const shape = world.shape([...shapeKinds])
    expect(parseGeometry(JSON.stringify(shape))).toEqual(shape)
    expect(parseGeometry(writeWkt(shape))).toEqual(shape)
  }
})

test('any input gives a shape or an InputError', () => {
  const word = fc.constantFrom(
    '(',
    '(',
    ')',
    ')',
    ',',
    '1 2',
    '3 1',
    '0',
    '1e999',
    'EMPTY',
    'Z',
    'POINT',
  )
  const wkt = fc
    .tuple(fc.constantFrom(...shapeKinds, 'GEOMETRYCOLLECTION'), fc.array(word))
    .map(parts => parts.flat().join(' '))
  const ring = fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { minLength: 3, maxLength: 8 })
  const rings = fc.array(ring, { minLength: 1, maxLength: 3 })
  const coordinates = fc.oneof(fc.jsonValue(), rings, fc.array(rings, { maxLength: 2 }))
  const geoJson = fc.record({
    type: fc.constantFrom(...shapeKinds, 'Polygon', 'MultiPolygon'),
    coordinates,
  })
  const property = fc.property(fc.oneof(fc.jsonValue(), wkt, geoJson, geoJson), input => {
    try {
      expect(shapeKinds).toContain(parseGeometry(input).type)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
    }
  })
  fc.assert(property, { seed: 1, numRuns: 5000 })
})

describe.skipIf(!hasCorpus)('published files', () => {
  test.each([
    ['awmc/aqueducts.geojson', 323],
    ['awmc/walls.geojson', 92],
    ['awmc/urban_areas.geojson', 95],
    ['awmc/roman_empire_ce_117_extent.geojson', 112],
    ['orbis/new_routes.geojson', 1157],
  ])('every feature of %s is accepted', (file, count) => {
    expect(readFeatures(file).map(feature => parseGeometry(feature))).toHaveLength(count)
  })
})
