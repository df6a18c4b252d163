import { expect, test } from 'vitest'
import { randomGeography } from '../e2e/support/random-shapes.js'
import { boxContains } from './box.js'
import { circleZone } from './circle.js'
import { destination, distanceMeters } from './geodesy.js'
import { roundDegrees } from './position.js'
import { indexShape } from './shape/indexed-shape.js'
import { positionsOf, shapeKinds } from './shape/shape.js'
import { shapeZone, surroundingZone } from './shape/zones.js'
import { coverZone } from './zone.js'

const rounded = ({ lat, lon }) => ({ lat: roundDegrees(lat), lon: roundDegrees(lon) })
const holds = ({ south, west, north, east }, { lat, lon }) =>
  south <= lat && lat <= north && west <= lon && lon <= east

/** The positions for which a zone's bounds, core or rim would give a filter the wrong answer. */
function misplaced(zone, bandCount, positions, isInside) {
  const { core, rim } = coverZone(zone, bandCount)
  const coreBoxes = core.flatMap(({ south, north, spans }) =>
    spans.map(span => ({ south, north, ...span })),
  )
  const corners = coreBoxes.flatMap(box => [
    { lat: box.south, lon: box.west },
    { lat: box.north, lon: box.east },
  ])
  return [...positions.map(rounded), ...corners].filter(position => {
    const isFound =
      boxContains(zone.bounds, position) &&
      (coreBoxes.some(box => holds(box, position)) ||
        (rim.some(box => holds(box, position)) && zone.contains(position)))
    return isFound !== isInside(position)
  })
}

test('the cover of a circle or ring misplaces nothing, however close to the border', () => {
  const world = randomGeography(11)
  for (let run = 0; run < 600; run++) {
    const center = world.position()
    const maxMeters = world.pick([
      world.meters(),
      0,
      0.3,
      1e7,
      2e7,
      distanceMeters(center, { lat: 90, lon: 0 }),
    ])
    const minMeters = world.pick([0, maxMeters * world.random()])
    const positions = Array.from({ length: 80 }, () => {
      const meters =
        world.pick([minMeters, maxMeters]) * world.pick([1, 1, 0.996, 1.004, world.random()])
      return destination(
        center,
        world.pick([0, 180, world.random() * 360, world.random() * 360]),
        meters,
      )
    })
    const isInside = position => {
      const meters = distanceMeters(center, position)
      return minMeters <= meters && meters <= maxMeters
    }
    const zone = circleZone(center, { minMeters, maxMeters })
    const wrong = misplaced(zone, world.pick([1, 7, 40]), [center, ...positions], isInside)
    expect(wrong, JSON.stringify({ center, minMeters, maxMeters })).toEqual([])
  }
})

test('the cover of a shape, or of the ground around it, misplaces nothing', () => {
  const world = randomGeography(12)
  for (let run = 0; run < 300; run++) {
    const shape = world.shape([...shapeKinds])
    const meters = world.meters() / 4
    const positions = Array.from({ length: 60 }, () => {
      const [lon, lat] = world.pick(positionsOf(shape))
      return destination(
        { lat, lon },
        world.random() * 360,
        world.pick([0, meters, world.meters() / 50]),
      )
    })
    const indexed = indexShape(shape)
    for (const zone of [shapeZone(indexed), surroundingZone(indexed, meters)]) {
      const wrong = misplaced(zone, world.pick([1, 7, 20]), positions, zone.contains)
      expect(wrong, JSON.stringify({ shape, meters })).toEqual([])
    }
  }
})

test("64 bands leave under a tenth of a circle's area to be tested point by point", () => {
  const zone = circleZone({ lat: 42, lon: 12 }, { minMeters: 0, maxMeters: 200_000 })
  const areaOf = box => (box.north - box.south) * (box.east - box.west)
  const rimArea = coverZone(zone, 64).rim.reduce((sum, box) => sum + areaOf(box), 0)
  expect(rimArea / ((areaOf(zone.bounds) * Math.PI) / 4)).toBeLessThan(0.1)
})
