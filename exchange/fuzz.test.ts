import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readContent } from '../e2e/support/exchange.js'
import { InputError } from '../errors/input-error.js'
import { detectColumns } from './import/columns/detect.js'
import { repeatableRoles } from '../common/import/roles.js'
import { Notes } from './notes.js'
import { toEntry } from './import/entry.js'

const heading = fc.oneof(
  {
    weight: 4,
    arbitrary: fc.constantFrom(
      ...'name,id,lat,lon,X,Y,Breite,coordinates,wkt,start,end,date,names,type,uri,,__proto__,constructor,title_source,atlas_list,attributes,citations,footprint,status'.split(
        ',',
      ),
    ),
  },
  fc.string({ unit: 'grapheme', maxLength: 8 }),
)
const cell = fc.oneof(
  fc.constantFrom(
    ...'|NULL|-300|0|41,89|1e999|N41 34 60.0|12°29′E|33T 291383 4640821|POINT(1 2)|POLYGON((0 0,1 1))|LINESTRING(1 2,3 4)|{"type":"Point"}|[{}]|[[]]|{|01/02/1850|c. 300 BC|a@la;b|https://a.example/|"|places|routes'.split(
      '|',
    ),
  ),
  fc.double().map(String),
  fc.double({ min: -90, max: 90, noNaN: true }).map(degrees => degrees.toFixed(5)),
  fc.string({ unit: 'binary', maxLength: 12 }),
)
const grid = <Cell>(value: fc.Arbitrary<Cell>) =>
  fc.tuple(
    fc.array(heading, { minLength: 1, maxLength: 7 }),
    fc.array(fc.array(value, { minLength: 5, maxLength: 7 }), { maxLength: 5 }),
  )

async function givesRecordsOrAMessage(content) {
  try {
    const { records, problems } = await readContent(content)
    for (const record of records) {
      expect(toEntry(record).columns.title).not.toBe('')
      expect(Math.abs(record.location?.lat ?? 0)).toBeLessThanOrEqual(90)
    }
    for (const { cause } of problems) expect(cause).toMatch(/\w+ \w+/)
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
}

test('column detection gives each single role to at most one real column', () => {
  fc.assert(
    fc.property(grid(fc.oneof(cell, fc.jsonValue({ maxDepth: 2 }))), ([headings, rows]) => {
      const columns = [...new Set(headings)]
      const sample = rows.map((cells, number) => ({
        number,
        values: new Map(columns.map((name, at) => [name, cells[at] ?? null])),
      }))
      const { mapping } = detectColumns({ columns, sample, notes: new Notes() })
      const single = [...mapping.values()].filter(role => !repeatableRoles.includes(role))
      expect(new Set(single).size).toBe(single.length)
      expect(columns).toEqual(expect.arrayContaining([...mapping.keys()]))
      expect(single.includes('latitude')).toBe(single.includes('longitude'))
    }),
    { seed: 7, numRuns: 500 },
  )
})

test('any table gives records or a message', () =>
  fc.assert(
    fc.asyncProperty(grid(cell), fc.constantFrom('\t', ';', ','), ([headings, rows], delimiter) =>
      givesRecordsOrAMessage(
        [headings, ...rows.map(row => row.slice(0, headings.length))]
          .map(row => row.join(delimiter))
          .join('\n'),
      ),
    ),
    { seed: 7, numRuns: 300 },
  ))

test('any feature gives a record or a message', () => {
  const json = fc.jsonValue({ maxDepth: 3 })
  const { nested } = fc.letrec(tie => ({
    nested: fc.array(
      fc.oneof(
        { maxDepth: 3 },
        fc.integer({ min: 91, max: 95 }),
        fc.constant([91, 1]),
        tie('nested'),
      ),
      { maxLength: 4 },
    ),
  }))
  const geometry = fc.record({
    type: fc.constantFrom('Point', 'MultiPoint', 'LineString', 'Polygon', 'MultiPolygon'),
    coordinates: nested,
  })
  const feature = fc.record({
    type: fc.constant('Feature'),
    properties: fc.dictionary(heading, fc.oneof(cell, json)),
    geometry: fc.oneof(geometry, json),
  })
  return fc.assert(
    fc.asyncProperty(feature, one => givesRecordsOrAMessage(JSON.stringify(one))),
    { seed: 7, numRuns: 300 },
  )
})
