import { expect, it } from 'vitest'
import { noFilters } from '../../common/atlas/filters.js'
import { parseGeometry } from '../../geo/shape/parse.js'
import { boundsOf } from '../../geo/shape/shape.js'
import { readAddress, writeAddress } from './address.js'
import { ringToPolygon } from './selection.js'
import { labelledStops, stopsOf, yearsOf } from './timeline/stops.js'

const certainty = { key: 'certainty', kind: 'select' }
const types = ['routes', 'regions'].map(name => ({ name, drawnAs: 'lines', fields: [certainty] }))

it('reads back everything that it writes in an address', () => {
  const address = {
    camera: { lat: 0, lon: -12.5, zoom: 7, rotation: 30 },
    layers: 'dare,survey:60',
    filters: {
      name: 'Ἀθῆναι & 100%2C',
      types: ['fort, small', 'a/b'],
      datasets: ['d1'],
      statuses: ['draft'],
      hiddenKinds: ['routes'],
      fromYear: -300,
      toYear: 14,
      showsUndated: false,
    },
    colouring: 'certainty',
    showsNames: false,
    selection: { shape: 'circle', center: { lat: 0, lon: -12.5 }, radiusMeters: 2500 },
    record: { kind: 'regions', id: 'abc' },
  }
  expect(readAddress(writeAddress(address), types)).toEqual(address)
  expect(writeAddress(readAddress('', types))).toBe('')
})

it('applies the readable parts of a damaged address', () => {
  const address = readAddress(
    '?at=141,,x&from=200&to=-50&status=lost&record=users/1&colour=red&hide=users',
    types,
  )
  expect(address).toMatchObject({ camera: null, record: null, colouring: 'type' })
  expect(address.filters).toEqual({ ...noFilters, fromYear: -50, toYear: 200 })
})

it.each([
  { shape: 'box', box: { west: 170, south: -5, east: -170.25, north: 0 } },
  {
    shape: 'polygon',
    polygon: ringToPolygon([
      [170, 0],
      [190, 0],
      [170, 20],
      [170, 0],
    ]),
  },
])('keeps a selection by a $shape, and drops one that was cut short', selection => {
  const text = writeAddress({ ...readAddress('', types), selection })
  expect(readAddress(text, types).selection).toEqual(selection)
  expect(readAddress(text.replace(/,[^,]*$/, ''), types).selection).toBeNull()
})

it('cuts a polygon drawn across the antimeridian into two valid parts', () => {
  const cut = ringToPolygon([
    [170, 0],
    [190, 0],
    [170, 20],
    [170, 0],
  ])
  const parts = parseGeometry(cut).coordinates
  expect(parts.map(coordinates => boundsOf({ type: 'Polygon', coordinates }))).toEqual([
    { west: 170, east: 180, south: 0, north: 20 },
    { west: -180, east: -170, south: 0, north: 10 },
  ])
})

it('brings a polygon drawn on another copy of the world home', () => {
  const moved = ringToPolygon([
    [370, 0],
    [380, 0],
    [370, 5],
    [370, 0],
  ])
  expect(boundsOf(parseGeometry(moved))).toEqual({ west: 10, east: 20, south: 0, north: 5 })
})

it('puts the thumbs round typed years, and sets no limit at the ends of the track', () => {
  const edges = [-200, -100, 1, 100, 200]
  expect(stopsOf({ fromYear: -44, toYear: 14 }, edges)).toEqual([1, 3])
  expect(stopsOf({ fromYear: 900, toYear: null }, edges)).toEqual([3, 4])
  expect(stopsOf({ fromYear: null, toYear: -900 }, edges)).toEqual([0, 1])
  expect(yearsOf([0, 2], edges)).toEqual({ fromYear: null, toYear: 1 })
  expect(yearsOf([1, 4], edges)).toEqual({ fromYear: -100, toYear: null })
})

it('labels the roundest years', () => {
  const edges = Array.from({ length: 41 }, (_, i) => i * 50 - 1000 || 1)
  expect(labelledStops(edges).map(stop => edges[stop])).toEqual([-1000, -500, 1, 500, 1000])
})
