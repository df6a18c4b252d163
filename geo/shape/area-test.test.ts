import IndexedPointInAreaLocator from 'jsts/org/locationtech/jts/algorithm/locate/IndexedPointInAreaLocator.js'
import Coordinate from 'jsts/org/locationtech/jts/geom/Coordinate.js'
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js'
import Location from 'jsts/org/locationtech/jts/geom/Location.js'
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js'
import { expect, test } from 'vitest'
import { seededRandom } from '../../e2e/support/random-shapes.js'
import { areaTest } from './area-test.js'

test('agrees with JTS on a grid, where positions often lie on edges and vertices', () => {
  const random = seededRandom(7)
  const cell = () => Math.floor(random() * 9) - 4
  const ring = () => {
    const corners = Array.from({ length: 3 + Math.floor(random() * 12) }, () => [cell(), cell()])
    return [...corners, corners[0]]
  }
  const seen = new Set()
  for (let round = 0; round < 300; round++) {
    const coordinates = [[ring(), ring()], [ring()]]
    const area = new GeoJSONReader(new GeometryFactory()).read({
      type: 'MultiPolygon',
      coordinates,
    })
    const locator = new IndexedPointInAreaLocator(area)
    const covers = areaTest(coordinates)
    const wrong = []
    for (let x = -5; x <= 5; x += 0.5) {
      for (let y = -5; y <= 5; y += 0.5) {
        const place = locator.locate(new Coordinate(x, y))
        seen.add(place)
        if (covers([x, y]) !== (place !== Location.EXTERIOR)) wrong.push([x, y])
      }
    }
    expect(wrong).toEqual([])
  }
  expect(seen.size).toBe(3)
})
