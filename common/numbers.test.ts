import { expect, test } from 'vitest'
import { readMeters } from './numbers.js'

test.each([
  ['  ', null],
  ['0', 0],
  ['250', 250],
  ['12.345', 12.345],
  ['2,5', 2.5],
  ['0,125 km', 125],
  ['2 km', 2000],
  ['1.1KM', 1100],
  ['1.500,5 m', 1500.5],
  ['1,500.5 metres', 1500.5],
  ['1 500', 1500],
  ['1’500 m.', 1500],
  ['1,500,000', 1_500_000],
  ['± 30 ft', 9.144],
  ['c. 1 mile', 1609.344],
  ['1e3', 1000],
])('"%s" is %s metres, wherever it was written', (text, meters) => {
  expect(readMeters(text)).toBe(meters)
})

test('three digits after one mark are read by the writer’s decimal mark', () => {
  expect([readMeters('1,500', '.'), readMeters('1.500', '.')]).toEqual([1500, 1.5])
  expect([readMeters('1,500', ','), readMeters('1.500', ',')]).toEqual([1.5, 1500])
  expect(() => readMeters('1,500')).toThrow('may mark decimals or thousands')
})

test.each(['km', '10-20', '5 stadia', '1,50,0', '0x10', '2 km 500', 'about', '5 m²'])(
  '"%s" is refused',
  text => expect(() => readMeters(text, '.')).toThrow('is no distance'),
)

test.each(['-5', '20001 km'])('"%s" is out of range', text => {
  expect(() => readMeters(text)).toThrow('from 0 to 20,000,000')
})
