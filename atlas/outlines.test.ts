import Polygon from 'ol/geom/Polygon.js'
import { expect, it } from 'vitest'
import { fitOutlines, outlineOf, toleranceOf } from './outlines.js'

const world = { south: -85, west: -180, north: 85, east: 180 }

function wavyRing(vertices, radius = 10) {
  const ring = Array.from({ length: vertices }, (_, i) => {
    const angle = (2 * Math.PI * i) / vertices
    const reach = radius * (1 + 0.05 * Math.sin(angle * 900))
    return [reach * Math.cos(angle), reach * Math.sin(angle)]
  })
  return { type: 'Polygon', coordinates: [[...ring, ring[0]]] }
}

it('keeps the same area inside a close view with a fraction of the vertices', () => {
  const whole = wavyRing(100_000)
  const view = { south: -0.1, north: 0.1, west: 9.8, east: 10.2 }
  const [rings] = outlineOf(whole, view, 1e-7).coordinates
  expect(rings[0].length).toBeLessThan(1000)
  const [before, after] = [new Polygon(whole.coordinates), new Polygon(rings)]
  const probes = Array.from({ length: 200 }, (_, i) => [
    9.8 + i / 500,
    ((i * 37) % 199) / 1000 - 0.099,
  ])
  const inside = polygon => probes.map(probe => polygon.intersectsCoordinate(probe))
  expect(inside(after)).toEqual(inside(before))
  expect(new Set(inside(after))).toEqual(new Set([true, false]))
})

it('still covers a view that lies deep inside an area', () => {
  const view = { south: -1, north: 1, west: -1, east: 1 }
  const [rings] = outlineOf(wavyRing(5000), view, toleranceOf(view, 9)).coordinates
  expect(new Polygon(rings).intersectsCoordinate([0.9, -0.9])).toBe(true)
})

it('shows a shape that is smaller than a pixel as a point', () => {
  expect(outlineOf(wavyRing(50, 0.001), world, toleranceOf(world, 2)).type).toBe('Point')
})

it('coarsens outlines until they fit in half a megabyte', () => {
  const outlines = Array.from({ length: 20 }, (_, i) => wavyRing(10_000, i + 1))
  const fitted = fitOutlines(outlines, world, 0.001)
  expect(fitted.map(({ type }) => type)).toEqual(outlines.map(() => 'MultiPolygon'))
  expect(JSON.stringify(fitted).length).toBeLessThan(500_000)
})
