import geographiclib from 'geographiclib-geodesic'
import { expect, test } from 'vitest'
import { randomGeography } from '../../e2e/support/random-shapes.js'
import { edgesAlong, pointAlong } from './edges.js'
import { areaSquareMeters, lengthMeters } from './measure.js'
import { parseGeometry } from './parse.js'

test("the equator, a meridian and the whole earth have WGS 84's own sizes", () => {
  expect(lengthMeters(parseGeometry('LINESTRING(-180 0, 180 0)'))).toBeCloseTo(40_075_016.686, 2)
  expect(lengthMeters(parseGeometry('LINESTRING(0 0, 0 90)'))).toBeCloseTo(10_001_965.729, 2)
  const earth = parseGeometry('POLYGON((-180 -90, 180 -90, 180 90, -180 90))')
  expect(areaSquareMeters(earth) / 1e6).toBeCloseTo(510_065_621.7, 0)
})

test('areas and perimeters agree with GeographicLib on finely divided edges', () => {
  const world = randomGeography(14)
  for (let run = 0; run < 30; run++) {
    const shape = world.shape(['Polygon'])
    const [outline, ...holes] = shape.coordinates.map(ring => {
      const polygon = geographiclib.Geodesic.WGS84.Polygon(false)
      for (const edge of edgesAlong(ring)) {
        for (let step = 0; step < 300; step++)
          polygon.AddPoint(...pointAlong(edge, step / 300).reverse())
      }
      return polygon.Compute(false, true)
    })
    const total = key => holes.reduce((sum, hole) => sum + hole[key], outline[key])
    expect(areaSquareMeters(shape) / total('area')).toBeCloseTo(1, 4)
    expect(lengthMeters(shape) / total('perimeter')).toBeCloseTo(1, 4)
  }
})
