import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readContent } from '../e2e/support/exchange.js'
import { InputError } from '../errors/input-error.js'
import { detectColumns } from './import/columns/detect.js'
import { repeatableRoles } from '../common/import/roles.js'
import { Notes } from './notes.js'
import { toEntry } from './import/entry.js'
import { Lists } from './import/lists.js'
import { builtInTypes } from '../e2e/support/record-types.js'
import { deriveColumns } from '../records/rows.js'
import { parseGeometry } from '../geo/shape/parse.js'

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

/** Every row must come out as a record that can be stored, or be named with its fault. */
async function outcomeOf(content): Promise<'records' | 'problems' | 'refusal'> {
  const read = await readContent(content).catch(error => {
    if (!(error instanceof InputError)) throw error
    expect(error.message).toMatch(/\w+ \w+/)
  })
  if (!read) return 'refusal'
  const { records, problems, rowNumbers } = read
  const faulty = new Set(problems.map(({ row }) => row))
  expect(rowNumbers.length).toBeGreaterThan(0)
  expect(records).toHaveLength(rowNumbers.filter(row => !faulty.has(row)).length)
  for (const { cause } of problems) expect(cause).not.toMatch(/^\S*$|\[object|^TypeError/)
  for (const record of records) {
    const type = new Lists(builtInTypes).named(record.collection)
    const row = deriveColumns(type, toEntry(type, record, 1).columns)
    expect(String(row.title).trim()).not.toBe('')
    expect(
      Object.values(row).filter(value => typeof value === 'number' && !isFinite(value)),
    ).toEqual([])
    expect(Math.abs(record.location?.lat ?? 0)).toBeLessThanOrEqual(90)
    expect(Math.abs(record.location?.lon ?? 0)).toBeLessThanOrEqual(180)
    if (record.shape) expect(type.shape.shapeKinds).toContain(parseGeometry(record.shape).type)
  }
  return records.length > 0 ? 'records' : 'problems'
}

/** A reader that refused everything would otherwise pass. */
async function expectBothOutcomes(files: fc.Arbitrary<string>) {
  const counts = { records: 0, problems: 0, refusal: 0 }
  const property = fc.asyncProperty(files, async file => void counts[await outcomeOf(file)]++)
  await fc.assert(property, { seed: 7, numRuns: 300 })
  expect(counts.records).toBeGreaterThan(20)
  expect(counts.problems).toBeGreaterThan(5)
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
  expectBothOutcomes(
    fc
      .tuple(grid(cell), fc.constantFrom('\t', ';', ','))
      .map(([[headings, rows], delimiter]) =>
        [headings, ...rows.map(row => row.slice(0, headings.length))]
          .map(row => row.join(delimiter))
          .join('\n'),
      ),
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
    geometry: fc.oneof(
      geometry,
      json,
      fc.constantFrom(null, { type: 'Point', coordinates: [12, 41] }),
    ),
  })
  return expectBothOutcomes(feature.map(one => JSON.stringify(one)))
})
