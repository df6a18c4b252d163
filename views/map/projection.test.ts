import { expect, test } from 'vitest'
import { distanceMeters } from '../../geo/geodesy.js'
import { groundCircle } from './ground-circle.js'
import {
  extentOfShapes,
  project,
  projectPath,
  toBox,
  toLatLon,
  toMapExtent,
  unproject,
} from './projection.js'
import { describeArea, describeLength } from './sizes.js'

test('a box survives the trip to the map and back, across the antimeridian too', () => {
  const boxes = [
    { south: 0, west: -1.5, north: 45, east: 0 },
    { south: -22, west: 176, north: -12, east: -177 },
  ]
  for (const box of boxes) expect(toBox(toMapExtent(box))).toEqual(box)
})

test('a view wider than the world covers every longitude', () => {
  expect(toBox([...project([-100, 0]), ...project([300, 10])])).toMatchObject({
    west: -180,
    east: 180,
  })
})

test('a long edge is drawn straight in degrees', () => {
  const drawn = projectPath([
    [0, 30],
    [20, 50],
  ]).map(unproject)
  expect(drawn.length).toBeGreaterThan(100)
  for (const [lon, lat] of drawn) expect(lat - lon).toBeCloseTo(30, 9)
})

test('parts on both sides of the antimeridian are framed together', () => {
  const extent = extentOfShapes([
    {
      type: 'MultiPoint',
      coordinates: [
        [178, 0],
        [-179, 1],
      ],
    },
  ])
  expect(toBox(extent)).toEqual({ south: 0, west: 178, north: 1, east: -179 })
})

test('a ground circle keeps its radius all round, across the antimeridian too', () => {
  const center = { lat: 60, lon: 179 }
  const circle = groundCircle(center, 500_000)
  for (const corner of circle.getCoordinates()[0]) {
    expect(distanceMeters(center, toLatLon(corner))).toBeCloseTo(500_000, 1)
  }
  expect(circle.intersectsCoordinate(project([185, 60]))).toBe(true)
  expect(circle.intersectsCoordinate(project([0, 60]))).toBe(false)
})

test('a ground circle around a pole is a cap', () => {
  const cap = groundCircle({ lat: 80, lon: 0 }, 2_000_000)
  const covers = (lon, lat) =>
    [-360, 0, 360].some(shift => cap.intersectsCoordinate(project([lon + shift, lat])))
  expect([covers(170, 84), covers(10, 70), covers(170, 70)]).toEqual([true, true, false])
})

test('sizes are written in the unit that suits them', () => {
  expect([0.456, 999.4, 999.6, 12_340, 1_234_567].map(describeLength)).toEqual([
    '0.456 m',
    '999 m',
    '1 km',
    '12.3 km',
    '1,235 km',
  ])
  expect([850, 123_000, 4.2e9].map(describeArea)).toEqual(['850 m²', '12.3 ha', '4,200 km²'])
})
