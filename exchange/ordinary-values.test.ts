import { expect, test } from 'vitest'
import { readPeriodCell } from './import/rows/period.js'
import * as read from '../records/ordinary-values.js'

const notation = (more = {}) => ({
  token: given => String(given).trim(),
  period: text => readPeriodCell(text, { years: 'historical', dates: 'day-first' }),
  ...more,
})

test.each([
  ['7,85', undefined, 7.85],
  ['1.250', undefined, 1.25],
  ['1.250', ',', 1250],
  ['1,250', ',', 1.25],
  ['1,250', '.', 1250],
  ['1,250.5', undefined, 1250.5],
  ['1.250.000,5', undefined, 1250000.5],
  ['−1 250,5', undefined, -1250.5],
  ['0,125', undefined, 0.125],
  ['1e-9', undefined, 1e-9],
])('%s with the decimal mark %s is %d', (text, decimalMark, value) => {
  expect(read.readFloat(text, notation({ decimalMark }))).toBe(value)
})

test('a number that could be read in two ways, or in none, is refused', () => {
  expect(() => read.readFloat('1,250', notation())).toThrow('decimals or thousands')
  expect(() => read.readWhole('1.000', notation(), 32)).toThrow('decimals or thousands')
  for (const text of ['12 g', '1,2,3', '0x10', '1e999'])
    expect(() => read.readFloat(text, notation()), text).toThrow('not a number')
  expect(() => read.readWhole('2.5', notation(), 32)).toThrow('whole')
  expect(() => read.readWhole('2147483648', notation(), 32)).toThrow('32 bits')
})

test('whole numbers and decimals keep every digit', () => {
  expect(read.readWhole('9,007,199,254,740,993', notation(), 64)).toBe(9007199254740993n)
  expect(read.readWhole('12.0', notation(), 32)).toBe(12n)
  const decimals = ['100', '007.50', '.5', '-.50', '0.00', '12345678901234567.89']
  expect(decimals.map(text => read.readDecimal(text, notation())).join(' ')).toBe(
    '100 7.5 0.5 -0.5 0 12345678901234567.89',
  )
})

test('a time has a whole day, and is UTC unless it says otherwise', () => {
  const times = ['01/05/2020 2:30 pm', '2020-05-01T16:30:00+02:00', '2020-05-01T14:30:00.000Z']
  for (const text of times) expect(read.readTime(text, notation())).toBe('2020-05-01T14:30:00.000Z')
  expect(read.readDay('2020-05-01 00:00:00', notation())).toBe('2020-05-01')
  expect(() => read.readDay('1950', notation())).toThrow('not a day')
  expect(() => read.readTime('2020-05-01 25:00', notation())).toThrow('not a time')
})

test('an option is found by its exact value before any label', () => {
  const options = [
    { value: 'a', label: 'b' },
    { value: 'b', label: 'Less certain' },
  ]
  expect(['b', 'A', 'less-certain'].map(text => read.readOption(text, options))).toEqual([
    'b',
    'a',
    'b',
  ])
})
