import fc from 'fast-check'
import { expect, test } from 'vitest'
import { problemWithKey, toAttributes, toRows } from './table.js'

test('any attributes pass through the table unchanged', () => {
  fc.assert(
    fc.property(fc.dictionary(fc.string({ minLength: 1 }), fc.jsonValue()), attributes => {
      expect(JSON.stringify(toAttributes(toRows(attributes)))).toBe(JSON.stringify(attributes))
    }),
    { seed: 6 },
  )
})

test('an edited number stays a number, and typed digits stay text', () => {
  const [seats, code] = toRows({ seats: 500, code: 'x' })
  const edited = [
    { ...seats, text: '600' },
    { ...code, text: '7' },
  ]
  expect(toAttributes(edited)).toEqual({ seats: 600, code: '7' })
})

test('a repeated or missing key is pointed out, and a blank row is not', () => {
  const rows = [
    ['a', '1'],
    ['a', '2'],
    ['', '3'],
    ['', ''],
  ].map(([key, text]) => ({ key, text, isJson: false }))
  expect(rows.map((_row, index) => problemWithKey(rows, index))).toEqual([
    undefined,
    'This key is used twice.',
    'Give the value a key.',
    undefined,
  ])
})
