import { describe, expect, test } from 'vitest'
import { areaSquareMeters, lengthMeters } from '../../../geo/shape/measure.js'
import { parseGeometry } from '../../../geo/shape/parse.js'
import { writeWkt } from '../../../geo/shape/wkt.js'
import { fitToOneWorld } from './antimeridian.js'
import { locate } from './locate.js'
import { removeVertex, toShape, toSketch } from './sketch.js'

const sketchOf = (wkt: string) => toSketch(parseGeometry(wkt))
const holed = 'POLYGON((0 0, 9 0, 0 9, 0 0), (1 1, 1 2, 2 1, 1 1))'

describe('a sketch', () => {
  test.each([
    'POINT(0 0)',
    'MULTIPOINT((1 2))',
    'LINESTRING(1 2, 3 4)',
    'MULTILINESTRING((1 2, 3 4), (5 6, 7 8))',
    holed,
    'MULTIPOLYGON(((0 0, 9 0, 0 9, 0 0)))',
  ])('gives back %s as it was', wkt => {
    expect(toShape(sketchOf(wkt))).toEqual(parseGeometry(wkt))
  })

  test('closes a ring on its new first vertex when the first is removed', () => {
    const square = sketchOf('POLYGON((0 0, 1 0, 1 1, 0 1, 0 0))')
    const removed = removeVertex(square, { part: 0, path: 0, index: 0 })
    expect(toShape(removed)).toEqual(parseGeometry('POLYGON((1 0, 1 1, 0 1, 1 0))'))
  })

  test('loses a hole, or a part with its holes, that has too few vertices left', () => {
    const withoutHole = removeVertex(sketchOf(holed), { part: 0, path: 1, index: 0 })
    expect(toShape(withoutHole)).toEqual(parseGeometry('POLYGON((0 0, 9 0, 0 9, 0 0))'))
    expect(toShape(removeVertex(sketchOf(holed), { part: 0, path: 0, index: 0 }))).toBeNull()
  })
})

describe('locate', () => {
  const at = (lon: number, lat: number) => ({ position: [lon, lat], reachDegrees: 0.5 })

  test('prefers a vertex within reach to a closer edge', () => {
    expect(locate(sketchOf(holed), at(8.7, 0))).toMatchObject({ kind: 'vertex', position: [9, 0] })
  })

  test('finds the edge that closes a ring, which a line does not have', () => {
    expect(locate(sketchOf(holed), at(-0.1, 5))).toMatchObject({
      position: [0, 5],
      address: { index: 3 },
    })
    expect(locate(sketchOf('LINESTRING(0 0, 9 0, 0 9)'), at(-0.1, 5))).toBeUndefined()
  })

  test('measures reach as the map shows it, with latitude stretched', () => {
    expect(locate(sketchOf('POINT(0 60)'), at(0.4, 60))).toBeDefined()
    expect(locate(sketchOf('POINT(0 60)'), at(0, 60.4))).toBeUndefined()
  })

  test('finds a vertex from another copy of the world', () => {
    const hit = locate(sketchOf('POINT(-179.9 0)'), at(179.9, 0))
    expect(hit).toMatchObject({ position: [-179.9, 0], lonShift: 360 })
  })

  test('ignores a dragged vertex and both of its edges', () => {
    const dragged = { part: 0, path: 0, index: 0 }
    for (const probe of [at(0, 0), at(5, 0), at(0, 5)]) {
      expect(locate(sketchOf(holed), probe)).toBeDefined()
      expect(locate(sketchOf(holed), probe, dragged)).toBeUndefined()
    }
  })
})

describe('fitToOneWorld', () => {
  const fit = shape => toShape(fitToOneWorld(toSketch(shape)))

  test('brings a shape back from another copy of the world', () => {
    expect(fit({ type: 'Point', coordinates: [372.1234567, 1] })).toEqual(
      parseGeometry('POINT(12.1234567 1)'),
    )
    const line = {
      type: 'LineString',
      coordinates: [
        [-190, 0],
        [-180, 1],
      ],
    }
    expect(fit(line)).toEqual(parseGeometry('LINESTRING(170 0, 180 1)'))
  })

  test('cuts a line at each crossing and keeps its length', () => {
    const line = {
      type: 'LineString',
      coordinates: [
        [170, 0],
        [175, 0],
        [185, 10],
        [175, 20],
      ],
    }
    const pieces =
      'MULTILINESTRING((170 0, 175 0, 180 5), (180 15, 175 20), (-180 5, -175 10, -180 15))'
    expect(writeWkt(fit(line))).toBe(writeWkt(parseGeometry(pieces)))
    expect(lengthMeters(fit(line))).toBeCloseTo(lengthMeters(line), 1)
  })

  test('cuts an area and its hole into valid parts of the same size', () => {
    const box = (west, south, east, north) => [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ]
    const area = { type: 'Polygon', coordinates: [box(170, 0, 190, 10), box(178, 2, 182, 4)] }
    const cut = parseGeometry(fit(area))
    expect(cut.coordinates).toHaveLength(2)
    expect(areaSquareMeters(cut) / areaSquareMeters(area)).toBeCloseTo(1, 9)
  })

  test('keeps an area that crosses itself as it was drawn', () => {
    const bow = {
      type: 'Polygon',
      coordinates: [
        [
          [170, 0],
          [185, 9],
          [185, 0],
          [170, 9],
          [170, 0],
        ],
      ],
    }
    expect(fit(bow)).toEqual(bow)
  })
})
