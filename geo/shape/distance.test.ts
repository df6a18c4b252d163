import { expect, test } from 'vitest'
import { randomGeography } from '../../e2e/support/random-shapes.js'
import { distanceMeters } from '../geodesy.js'
import { edgesOf, pointAlong } from './edges.js'
import { indexShape } from './indexed-shape.js'
import { parseGeometry } from './parse.js'

/** Samples an edge, then again and again between the neighbours of its closest sample. */
function sampledDistance(edge, position) {
  let [low, high, least] = [0, 1, Infinity]
  for (const samples of [200, ...Array(14).fill(10)]) {
    const step = (high - low) / samples
    const distances = Array.from({ length: samples + 1 }, (_, index) => {
      const [lon, lat] = pointAlong(edge, Math.min(low + index * step, 1))
      return distanceMeters(position, { lat, lon })
    })
    least = Math.min(...distances)
    const closest = low + distances.indexOf(least) * step
    ;[low, high] = [Math.max(closest - step, 0), Math.min(closest + step, 1)]
  }
  return least
}

test('the distance to a line agrees with dense sampling to a millimetre', () => {
  const world = randomGeography(13)
  for (let run = 0; run < 400; run++) {
    const line = world.shape(['LineString'])
    const position = world.position()
    const meters = Math.min(...edgesOf(line).map(edge => sampledDistance(edge, position)))
    const { comesWithin } = indexShape(line)
    const given = JSON.stringify({ line, position, meters })
    expect(comesWithin(position, meters + 0.001), given).toBe(true)
    if (meters > 0.01) expect(comesWithin(position, meters - 0.001), given).toBe(false)
  }
})

test('an edge follows its parallel, and an area is at no distance from its inside', () => {
  const area = indexShape(parseGeometry('POLYGON((0 50, 90 50, 90 60, 0 60))'))
  const oneDegree = distanceMeters({ lat: 60, lon: 45 }, { lat: 61, lon: 45 })
  expect(area.comesWithin({ lat: 61, lon: 45 }, oneDegree + 0.001)).toBe(true)
  expect(area.comesWithin({ lat: 61, lon: 45 }, oneDegree - 0.001)).toBe(false)
  expect(area.comesWithin({ lat: 55, lon: 45 }, 0)).toBe(true)
})
