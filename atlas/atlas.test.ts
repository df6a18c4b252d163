import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { otherColour } from '../common/atlas/answers.js'
import { noFilters } from '../common/atlas/filters.js'
import { periodColumns } from '../fields/period/columns.js'
import { boxContains } from '../geo/box.js'
import { groupPlaces } from './clusters.js'
import { makeLegend } from './facets.js'
import { countByYear, yearEdges } from './histogram.js'
import { sources } from './record-index.js'
import { RecordTable } from './record-table.js'
import { largestShapes, placesNearestTheMiddle } from './rows-in-view.js'
import { Sieve } from './record-filter.js'
import { summarise } from './summary.js'
import { toBox, toSquare } from './unit-square.js'

const seeded = { seed: 117, numRuns: 150 }
const world = { south: -90, west: -180, north: 90, east: 180 }

function entry({ id, lat = 0, lon = 0, box = undefined, years = null, types = [], ...rest }) {
  const traits = { dataset: null, certainty: null, status: 'published', ...rest }
  return {
    id,
    square: toSquare(box ?? { south: lat, north: lat, west: lon, east: lon }),
    years: years && { first: years[0], last: years[1] },
    traitsKey: JSON.stringify([types, traits]),
    readTraits: () => ({ ...traits, types: types.map(key => ({ key, label: key })) }),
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
        const sieve = new Sieve(tableOf(records), wanted, traits => traits.types.length)
        const expected = records.filter(one => boxContains(box, one) && passes(one, wanted))
        const groups = groupPlaces(sieve, toSquare(box), zoom)
        expect(sum(groups.map(group => group.count))).toBe(expected.length)
        expect(sum(groups.map(group => group.colours[2]))).toBe(
          expected.filter(one => one.types.length === 2).length,
        )
        for (const group of groups) {
          const inside = expected.filter(one => boxContains(toBox(group.square), one))
          expect(inside.length).toBeGreaterThanOrEqual(group.count)
        }
        expect(placesNearestTheMiddle(sieve, toSquare(box), 5).total).toBe(expected.length)
      }),
      seeded,
    )
  })

  it('open as one zooms in, except for places on one spot', () => {
    const rome = { lat: 41.89, lon: 12.49 }
    const sieve = new Sieve(tableOf([rome, rome, { lat: 41.76, lon: 12.29 }]), noFilters)
    const view = toSquare({ south: 41.5, west: 12, north: 42, east: 13 })
    const countsAt = zoom => groupPlaces(sieve, view, zoom).map(group => group.count)
    expect(countsAt(4)).toEqual([3])
    expect(countsAt(10)).toEqual([2, 1])
  })

  it('keep places at the poles on the edge of the map', () => {
    const sieve = new Sieve(tableOf([{ lat: 90 }, { lat: -90 }]), noFilters)
    expect(
      groupPlaces(sieve, toSquare(world), 0)
        .map(({ y }) => y)
        .sort(),
    ).toEqual([0, 1])
  })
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
        expect([table.size, sum(table.traitsCounts)]).toEqual([model.size, model.size])
      }),
      { ...seeded, numRuns: 40 },
    )
  })
})

describe('rankings', () => {
  it('list the places nearest the middle first', () => {
    const table = tableOf(Array.from({ length: 99 }, (_, i) => ({ lon: 98 - i })))
    const { rows } = placesNearestTheMiddle(new Sieve(table, noFilters), toSquare(world), 3)
    expect(rows.map(row => table.idAt(row))).toEqual(['r98', 'r97', 'r96'])
  })

  it('keep the largest shapes on either side of ±180', () => {
    const strip = (west, east) => ({ box: { south: 0, north: 1, west, east } })
    const table = tableOf(
      [strip(175, 176), strip(-179, -170), strip(0, 90), strip(160, 172)],
      'shapes',
    )
    const view = toSquare({ south: -5, north: 5, west: 170, east: -175 })
    expect(largestShapes(new Sieve(table, noFilters), view, 2)).toEqual({ rows: [3, 1], total: 3 })
  })
})

describe('the histogram', () => {
  it('counts in each bar the periods that overlap it', () => {
    fc.assert(
      fc.property(places, records => {
        const table = tableOf(records)
        const { edges, counts } = countByYear([new Sieve(table, noFilters)], yearEdges([table]))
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
    expect(countByYear([new Sieve(table, noFilters)], yearEdges([table]))).toEqual({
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
    const { entries, colourOf } = makeLegend('type', [table], noFilters, datasets)
    expect(entries.map(({ label }) => label)).toEqual([...'ihgfedc', 'Other'])
    expect(colourOf(table.traits[0])).toBe(otherColour)
    const filtered = makeLegend('type', [table], { ...noFilters, types: ['a'] }, datasets)
    expect(filtered.entries).toEqual([{ colour: 0, label: 'a' }])
  })

  it('neither names nor counts a dataset that the caller cannot read', () => {
    const table = tableOf([{ dataset: 'open' }, { dataset: 'secret' }])
    const summary = summarise({ places: table, routes: none, regions: none }, noFilters, datasets)
    expect(summary.datasets).toEqual([{ key: 'open', label: 'Survey', count: 1 }])
    const { entries } = makeLegend('dataset', [table], noFilters, datasets)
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

it('leaves the gap in a set of periods out of the filter and the histogram', async () => {
  const { text, earliest, latest } = periodColumns('{-1399..-1059,-0322..-0030}')
  const row = { id: 'a', location_lat: 1, location_lon: 2, types_json: null }
  const when = { when_text: text, when_earliest: earliest, when_latest: latest }
  const table = new RecordTable('points')
  for (const record of await sources.places.toRecords([{ ...row, ...when }])) table.add(record)
  const during = (fromYear, toYear) => new Sieve(table, { ...noFilters, fromYear, toYear })
  expect(during(-1059, -324).isInPeriod(0)).toBe(false)
  expect(during(-1060, -324).isInPeriod(0)).toBe(true)
  expect(during(-1059, -323).isInPeriod(0)).toBe(true)
  const { counts } = countByYear([during(null, null)], [-1500, -1100, -1000, -400, -300, 1])
  expect(counts).toEqual([1, 1, 0, 1, 1])
})
