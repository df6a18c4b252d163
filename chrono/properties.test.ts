import fc from 'fast-check'
import { expect, test } from 'vitest'
import { InputError } from '../errors/input-error.js'
import {
  editablePeriod,
  explainPeriod,
  parsePeriod,
  parseTypedPeriod,
  periodFromEnds,
  periodYears,
} from './index.js'

const seeded = { seed: 1453, numRuns: 3000 }

const years = fc
  .oneof(
    fc.integer({ min: -120, max: 120 }),
    fc.integer({ min: -3000, max: 2100 }),
    fc.integer({ min: -3e6, max: 0 }),
  )
  .filter(year => year !== 0)
const inWords = year => (year < 0 ? `${-year} BC` : `AD ${year}`)
const ranges = fc.tuple(years, years).map(pair => pair.sort((a, b) => a - b))

test('a range of historical years keeps its years, however it is given', () => {
  fc.assert(
    fc.property(ranges, ([start, end]) => {
      for (const period of [
        parsePeriod(`${inWords(start)} – ${inWords(end)}`),
        parseTypedPeriod(`${start} to ${end}`),
        periodFromEnds(start, end, 'historical'),
      ]) {
        expect(periodYears(period, 'historical')).toEqual({ start, end })
      }
    }),
    seeded,
  )
})

test('the days of the calendar are those of Date, in the same order', () => {
  const days = fc.integer({ min: -719_000, max: 50_000 }).map(day => new Date(day * 864e5))
  const read = date => parsePeriod(date.toISOString().slice(0, 10))
  fc.assert(
    fc.property(days, days, (a, b) => {
      expect(Math.sign(read(a).earliest - read(b).latest)).toBe(Math.sign(a - b))
    }),
    seeded,
  )
})

const fragments = fc.constantFrom(
  ...'0 1 05 29 44 300 1453 12000 - - / .. . , ? ~ % X XX Y E S [ ] { } – BC AD BP c. ka th s May'.split(
    ' ',
  ),
  ...[' ', ' ', ' century', 'after ', 'before ', ' to ', 'late ', 'T10:00:00', ' million '],
)
const texts = fc.oneof(
  { weight: 1, arbitrary: fc.string({ unit: 'binary' }) },
  {
    weight: 6,
    arbitrary: fc.array(fragments, { minLength: 1, maxLength: 5 }).map(parts => parts.join('')),
  },
  {
    weight: 1,
    arbitrary: fc
      .tuple(fragments, fc.constantFrom(30, 190, 50_000))
      .map(([unit, count]) => `${unit.repeat(count)}!`),
  },
)

test('any text gives an InputError, or a period that the API and the form both read back', () => {
  let accepted = 0
  fc.assert(
    fc.property(
      texts,
      fc.constantFrom('refuse', 'historical', 'iso'),
      (text, bareNegativeYears) => {
        let period
        try {
          period = parsePeriod(text, { bareNegativeYears })
        } catch (error) {
          expect(error).toBeInstanceOf(InputError)
          return
        }
        accepted++
        expect(Number.isSafeInteger(period.earliest) && Number.isSafeInteger(period.latest)).toBe(
          true,
        )
        expect(period.earliest).toBeLessThanOrEqual(period.latest)
        expect(parsePeriod(period.edtf)).toEqual(period)
        expect(parseTypedPeriod(editablePeriod(period.edtf))).toEqual(period)
        expect(explainPeriod(period.edtf)).not.toMatch(/NaN|undefined|(^| )0 B?CE/)
      },
    ),
    { ...seeded, numRuns: 30_000 },
  )
  expect(accepted).toBeGreaterThan(1000)
})
