import { expect, it } from 'vitest'
import { readItemsQuery } from './parameters.js'

const read = text => readItemsQuery(new URLSearchParams(text))

it.each([
  ['2018-02-12T23:20:50Z', '2018-02-12'],
  ['2018-02-12t23:20:50.52z', '2018-02-12'],
  ['2018-02-12T23:20:50+02:00', '2018-02-12'],
  ['0117-01-01T00:00:00Z/0138-07-10T00:00:00Z', '0117-01-01/0138-07-10'],
  ['1453-05-29T00:00:00Z/', '1453-05-29/..'],
  ['../0079-08-24T00:00:00Z', '../0079-08-24'],
  ['/0079-08-24', '../0079-08-24'],
  ['-0299/0014', '-0299/0014'],
])('reads datetime=%s as %s', (text, edtf) => {
  expect(read(`datetime=${text}`).period).toBe(edtf)
})

it('reads a box with heights, and one across the antimeridian', () => {
  expect(read('bbox=1,2,-9,3,4,9').box).toEqual({ west: 1, south: 2, east: 3, north: 4 })
  expect(read('bbox=170,-5,-170,5').box).toEqual({ west: 170, south: -5, east: -170, north: 5 })
})

it('lowers a limit above the maximum', () => {
  expect(read('limit=50000').limit).toBe(1000)
})

it.each([
  ['bbox=1,2,3', /4 or 6 comma-separated numbers/],
  ['bbox=1,,3,4', /4 or 6 comma-separated numbers/],
  ['bbox=0x10,2,3,4', /4 or 6 comma-separated numbers/],
  ['bbox=1,5,3,4', /south above north/],
  ['bbox=1,2,3,95', /latitude beyond/],
  ['bbox=1,2,181,4', /longitude beyond/],
  ['limit=0', /whole number/],
  ['limit=2.5', /whole number/],
  ['limit=1&limit=2', /more than once/],
  ['datetime=yesterday', /not a date/],
  ['datetime=../..', /not a date/],
  ['datetime=2018-02-12T25:00:00Z', /not a date/],
  ['datetime=2018-02-30', /^datetime: /],
  ['datetime=0200/0100', /^datetime: /],
  ['datetime=2018-02-12T10:00:00Z/2018-02-12T09:00:00Z', /ends before it starts/],
  ['after=%00', /feature's id/],
  ['f=xml', /must be json/],
  ['colour=red', /no parameter "colour"/],
])('refuses %s', (text, cause) => {
  expect(() => read(text)).toThrow(cause)
})
