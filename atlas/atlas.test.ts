import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { clusterRadius, otherColour } from '../common/atlas/answers.js'
import { byType, colouringsOf } from '../common/atlas/colourings.js'
import { noFilters } from '../common/atlas/filters.js'
import { periodColumns } from '../fields/period/columns.js'
import { boxContains } from '../geo/box.js'
import { groupPoints } from './clusters.js'
import { makeLegend } from './facets.js'
import { distinctDots } from './figure.js'
import { countByYear, yearEdges } from './histogram.js'
import { indexOf } from './record-index.js'
import { RecordTable } from './record-table.js'
import { largestShapes, pointsNearestTheMiddle } from './rows-in-view.js'
import { RecordFilter } from './record-filter.js'
import { summarise } from './summary.js'
import { toBox, toSquare } from './unit-square.js'

const seeded = { seed: 117, numRuns: 150 }
const world = { south: -90, west: -180, north: 90, east: 180 }

function entry({ id, lat = 0, lon = 0, box = undefined, years = null, types = [], ...rest }) {
  const values = { dataset: null, choices: {}, status: 'published', ...rest }
  return {
    id,
    square: toSquare(box ?? { south: lat, north: lat, west: lon, east: lon }),
    years: years && { first: years[0], last: years[1] },
    facetKey: JSON.stringify([types, values]),
    readFacetValues: () => ({ ...values, types: types.map(key => ({ key, label: key })) }),
  }
}

function tableOf(records, holds = 'points') {
  const table = new RecordTable(holds)
  records.forEach((record, i) => table.add(entry({ id: `r${i}`, ...record })))
  return table
}

const degrees = limit => fc.integer({ min: -limit * 2, max: limit * 2 }).map(half => half / 2)
const year = fc.integer({ min: -500, max: 500 }).map(number => number || 1)
const span = fc.tuple(year, year).map(ends => ends.sort((a, b) => a - b))
const places = fc.array(
  fc.record({
    lat: degrees(84),
    lon: degrees(179),
    years: fc.option(span),
    types: fc.subarray(['fort', 'villa', 'port']),
    status: fc.constantFrom('draft', 'published'),
  }),
  { maxLength: 400, size: 'max' },
)
const boxes = fc
  .tuple(degrees(90), degrees(90), degrees(180), degrees(180))
  .map(([a, b, west, east]) => ({ south: Math.min(a, b), north: Math.max(a, b), west, east }))
const filters = fc
  .record({
    types: fc.subarray(['fort', 'villa']),
    statuses: fc.subarray(['draft']),
    period: fc.option(span),
    showsUndated: fc.boolean(),
  })
  .map(({ period, ...rest }) => ({
    ...noFilters,
    ...rest,
    fromYear: period?.[0] ?? null,
    toYear: period?.[1] ?? null,
  }))

const passes = (place, { types, statuses, fromYear, toYear, showsUndated }) =>
  (types.length === 0 || types.some(type => place.types.includes(type))) &&
  (statuses.length === 0 || statuses.includes(place.status)) &&
  (place.years
    ? fromYear === null || (place.years[0] <= toYear && place.years[1] >= fromYear)
    : showsUndated)
const sum = numbers => numbers.reduce((a, b) => a + b, 0)

describe('clusters', () => {
  it('count each place in view that passes the filters exactly once, also across ±180', () => {
    const zooms = fc.integer({ min: 0, max: 12 })
    fc.assert(
      fc.property(places, boxes, filters, zooms, (records, box, wanted, zoom) => {
        const filter = new RecordFilter(tableOf(records), wanted, values => values.types.length)
        const expected = records.filter(one => boxContains(box, one) && passes(one, wanted))
        const groups = groupPoints([filter], toSquare(box), zoom)
        expect(sum(groups.map(group => group.count))).toBe(expected.length)
        expect(sum(groups.map(group => group.colours[2]))).toBe(
          expected.filter(one => one.types.length === 2).length,
        )
        for (const group of groups) {
          const inside = expected.filter(one => boxContains(toBox(group.square), one))
          expect(inside.length).toBeGreaterThanOrEqual(group.count)
        }
        expect(pointsNearestTheMiddle([filter], toSquare(box), 5).totals).toEqual([expected.length])
      }),
      seeded,
    )
  })

  it('never touch each other', () => {
    const degree = fc.double({ min: 0, max: 4, noNaN: true })
    const heaps = fc.array(
      fc.record({ lat: degree, lon: degree, size: fc.integer({ min: 1, max: 90 }) }),
      { maxLength: 60, size: 'max' },
    )
    const view = toSquare({ south: -1, west: -1, north: 5, east: 5 })
    fc.assert(
      fc.property(heaps, given => {
        const records = given.flatMap(({ size, ...position }) => Array(size).fill(position))
        const groups = groupPoints([new RecordFilter(tableOf(records), noFilters)], view, 6)
        const clusters = groups.filter(({ count }) => count > 1)
        const touching = clusters.filter(a =>
          clusters.some(b => {
            const pixels = Math.hypot(a.x - b.x, a.y - b.y) * 256 * 2 ** 6
            return a !== b && pixels < clusterRadius(a.count) + clusterRadius(b.count)
          }),
        )
        expect(touching).toEqual([])
      }),
      { ...seeded, numRuns: 30 },
    )
  })

  it('open as one zooms in, except for places on one spot', () => {
    const rome = { lat: 41.89, lon: 12.49 }
    const filter = new RecordFilter(tableOf([rome, rome, { lat: 41.76, lon: 12.29 }]), noFilters)
    const view = toSquare({ south: 41.5, west: 12, north: 42, east: 13 })
    const countsAt = zoom => groupPoints([filter], view, zoom).map(group => group.count)
    expect(countsAt(4)).toEqual([3])
    expect(countsAt(10)).toEqual([2, 1])
  })

  it('join the points of several lists, and know when they hold one list only', () => {
    const [rome, athens] = [
      { lat: 41.89, lon: 12.49 },
      { lat: 37.97, lon: 23.72 },
    ]
    const layers = [[rome], [rome, rome, athens, athens]].map(
      records => new RecordFilter(tableOf(records), noFilters),
    )
    const view = toSquare({ south: 35, west: 10, north: 45, east: 25 })
    expect(groupPoints(layers, view, 6)).toMatchObject([
      { count: 3, layer: null },
      { count: 2, layer: 1 },
    ])
  })

  it('keep places at the poles on the edge of the map', () => {
    const filter = new RecordFilter(tableOf([{ lat: 90 }, { lat: -90 }]), noFilters)
    expect(
      groupPoints([filter], toSquare(world), 0)
        .map(({ y }) => y)
        .sort(),
    ).toEqual([0, 1])
  })
})

it('leaves out of a figure only the dots that another on their spot stands for', () => {
  const table = tableOf([
    {},
    {},
    { types: ['fort'] },
    { dataset: 'a' },
    { years: [1, 2] },
    { lon: 0.5 },
    { lon: 9 },
  ])
  const filter = new RecordFilter(table, noFilters, ({ types }) => types.length)
  const view = toSquare({ south: -1, west: -1, north: 1, east: 1 })
  expect(distinctDots({ table, filter }, view, 6)).toEqual([0, 2, 3, 4, 5])
})

describe('the record table', () => {
  it('holds what a map would hold after any additions and removals', () => {
    const ids = fc.uniqueArray(
      fc.nat(600).map(n => `Ἀ${n}`),
      { maxLength: 400, size: 'max' },
    )
    fc.assert(
      fc.property(fc.array(fc.tuple(ids, ids), { maxLength: 5 }), steps => {
        const table = new RecordTable('points')
        const model = new Map()
        steps.forEach(([removed, written], step) => {
          table.remove(new Set([...removed, ...written]))
          for (const id of removed) model.delete(id)
          for (const id of written) {
            table.add(entry({ id, years: [step, step] }))
            model.set(id, step)
          }
        })
        const rows = Array.from({ length: table.size }, (_, i) => [
          table.idAt(i),
          table.lastYear[i],
        ])
        expect(new Map(rows)).toEqual(model)
        expect([table.size, sum(table.combinationCounts)]).toEqual([model.size, model.size])
      }),
      { ...seeded, numRuns: 40 },
    )
  })
})

describe('rankings', () => {
  it('list the places nearest the middle first', () => {
    const tables = [0, 1].map(odd =>
      tableOf(Array.from({ length: 50 }, (_, i) => ({ lon: 98 - 2 * i + odd }))),
    )
    const layers = tables.map(table => new RecordFilter(table, noFilters))
    expect(pointsNearestTheMiddle(layers, toSquare(world), 3).points).toEqual([
      { layer: 0, row: 49 },
      { layer: 1, row: 49 },
      { layer: 0, row: 48 },
    ])
  })

  it('keep the largest shapes on either side of ±180', () => {
    const strip = (west, east) => ({ box: { south: 0, north: 1, west, east } })
    const table = tableOf(
      [strip(175, 176), strip(-179, -170), strip(0, 90), strip(160, 172)],
      'shapes',
    )
    const view = toSquare({ south: -5, north: 5, west: 170, east: -175 })
    expect(largestShapes(new RecordFilter(table, noFilters), view, 2)).toEqual({
      rows: [3, 1],
      total: 3,
    })
  })
})

describe('the histogram', () => {
  it('counts in each bar the periods that overlap it', () => {
    fc.assert(
      fc.property(places, records => {
        const table = tableOf(records)
        const { edges, counts } = countByYear(
          [new RecordFilter(table, noFilters)],
          yearEdges([table]),
        )
        const overlapping = bar =>
          records.filter(
            ({ years }) => years && years[0] < edges[bar + 1] && years[1] >= edges[bar],
          )
        expect(counts).toEqual(counts.map((_, bar) => overlapping(bar).length))
        expect(edges).not.toContain(0)
      }),
      seeded,
    )
  })

  it('reaches deep prehistory without squeezing antiquity', () => {
    const antique = Array.from({ length: 200 }, (_, i) => ({ years: [i * 5 - 501, 499] }))
    const edges = yearEdges([tableOf([...antique, { years: [-2_600_000, -10_000] }])])
    expect(edges[0]).toBeLessThanOrEqual(-2_600_000)
    expect(edges.length).toBeLessThan(80)
    expect(edges.filter(edge => Math.abs(edge) <= 500).length).toBeGreaterThan(edges.length / 2)
  })

  it('runs an open period to the end of the bars', () => {
    const table = tableOf([{ years: [-Infinity, 10] }, { years: [12, Infinity] }])
    expect(countByYear([new RecordFilter(table, noFilters)], yearEdges([table]))).toEqual({
      edges: [10, 11, 12, 13],
      counts: [1, 0, 1],
    })
  })
})

describe('the legend and the filter menus', () => {
  const none = new RecordTable('shapes')
  const datasets = new Map([['open', 'Survey']])

  it('names the seven commonest first types and gives the rest one colour', () => {
    const types = [...'abcdefghi'].flatMap((type, i) => Array(i + 1).fill({ types: [type, 'z'] }))
    const table = tableOf(types)
    const { entries, colourOf } = makeLegend(byType, [table], noFilters, datasets)
    expect(entries.map(({ label }) => label)).toEqual([...'ihgfedc', 'Other'])
    expect(colourOf(table.combinations[0])).toBe(otherColour)
    const filtered = makeLegend(byType, [table], { ...noFilters, types: ['a'] }, datasets)
    expect(filtered.entries).toEqual([{ colour: 0, label: 'a' }])
  })

  it('neither names nor counts a dataset that the caller cannot read', () => {
    const table = tableOf([{ dataset: 'open' }, { dataset: 'secret' }])
    const summary = summarise({ places: table, routes: none, regions: none }, noFilters, datasets)
    expect(summary.datasets).toEqual([{ key: 'open', label: 'Survey', count: 1 }])
    const { entries } = makeLegend({ key: 'dataset' }, [table], noFilters, datasets)
    expect(entries.map(({ label }) => label)).toEqual(['Survey', 'No dataset'])
  })

  it('counts each menu under the other filters', () => {
    const table = tableOf([
      { types: ['fort'], status: 'draft' },
      { types: ['fort'] },
      { types: ['villa'] },
      { types: ['villa'], years: [900, 950] },
    ])
    const wanted = { ...noFilters, types: ['fort'], statuses: ['published'], toYear: 400 }
    const summary = summarise({ places: table, routes: none, regions: none }, wanted, datasets)
    const counts = facets => Object.fromEntries(facets.map(({ key, count }) => [key, count]))
    expect(counts(summary.types)).toEqual({ fort: 1, villa: 1 })
    expect(counts(summary.statuses)).toEqual({ draft: 1, published: 1 })
    expect([summary.counts.places, summary.undated]).toEqual([1, 1])
  })
})

describe('a list with fields of its own', () => {
  const field = (key, kind, more = {}) => ({
    key,
    kind,
    label: key,
    column: key,
    isReadable: true,
    ...more,
  })
  const options = [
    { value: 0, label: 'Gold' },
    { value: 1, label: 'Silver' },
  ]
  const coins = {
    labels: { one: 'Coin' },
    drawnAs: 'points',
    point: field('findspot', 'point'),
    fields: [field('type', 'select', { options }), field('grade', 'select', { isGuarded: true })],
  }

  it('is indexed from the columns that it has, and coloured by its choices', async () => {
    const { columns, toRecords, newTable } = indexOf(coins)
    expect(columns).toEqual(['findspot_lat', 'findspot_lon', 'status', 'datasetId', 'type'])
    const table = newTable()
    const rows = [
      [0, 0],
      [0, 1],
      [null, 1],
      [0, null],
    ].map(([findspot_lat, type], i) => ({ id: `c${i}`, findspot_lat, findspot_lon: 0, type }))
    for (const record of await toRecords(rows)) table.add(record)

    const colourings = colouringsOf([coins])
    expect(colourings.map(({ label }) => label)).toEqual(['Type', 'Coin type', 'Dataset'])
    const { entries, colourOf } = makeLegend(colourings[1], [table], noFilters, new Map())
    expect(entries.map(({ label }) => label)).toEqual(['Gold', 'Silver', 'Not stated'])
    expect(table.combinations.map(colourOf)).toEqual([0, 1, otherColour])
  })
})

it('leaves the gap in a set of periods out of the filter and the histogram', async () => {
  const { text, earliest, latest } = periodColumns('{-1399..-1059,-0322..-0030}')
  const row = {
    id: 'a',
    at_lat: 1,
    at_lon: 2,
    used_text: text,
    used_earliest: earliest,
    used_latest: latest,
  }
  const type = { drawnAs: 'points', fields: [], point: { key: 'at' }, period: { key: 'used' } }
  const table = new RecordTable('points')
  for (const record of await indexOf(type).toRecords([row])) table.add(record)
  const during = (fromYear, toYear) => new RecordFilter(table, { ...noFilters, fromYear, toYear })
  expect(during(-1059, -324).isInPeriod(0)).toBe(false)
  expect(during(-1060, -324).isInPeriod(0)).toBe(true)
  expect(during(-1059, -323).isInPeriod(0)).toBe(true)
  const { counts } = countByYear([during(null, null)], [-1500, -1100, -1000, -400, -300, 1])
  expect(counts).toEqual([1, 1, 0, 1, 1])
})
