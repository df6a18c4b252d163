import { expect, test } from 'vitest'
import { parseGeometry } from '../../geo/shape/parse.js'
import { joinEnds } from './route-line.js'

const line = (positions: string) => parseGeometry(`LINESTRING(${positions})`)
const ends = { from: [0, 0], to: [9, 0] }

test('a route with no line starts straight, once it has two different places', () => {
  expect(joinEnds(null, ends)).toEqual(line('0 0, 9 0'))
  expect(joinEnds(null, { from: [0, 0] })).toBeNull()
  expect(joinEnds(null, { from: [0, 0], to: [0, 0] })).toBeNull()
})

test('a route across the Pacific goes the short way', () => {
  const cut = parseGeometry('MULTILINESTRING((178 0, 180 2), (-180 2, -178 4))')
  const pacific = { from: [178, 0], to: [-178, 4] }
  expect(joinEnds(null, pacific)).toEqual(cut)
  expect(joinEnds(cut, pacific)).toBe(cut)
})

test('a drawn line gains a vertex at each place, whichever way it runs', () => {
  expect(joinEnds(line('1 1, 8 1'), ends)).toEqual(line('0 0, 1 1, 8 1, 9 0'))
  expect(joinEnds(line('8 1, 1 1'), ends)).toEqual(line('9 0, 8 1, 1 1, 0 0'))
})

test('a line that already joins its places is left alone', () => {
  for (const joined of [line('0 0, 4 4, 9 0'), line('9 0, 4 4, 0 0')]) {
    expect(joinEnds(joined, ends)).toBe(joined)
  }
})

test('the end that lay on the former place follows the new one', () => {
  const changed = { ...ends, to: [7, 7] }
  expect(joinEnds(line('0 0, 4 4, 9 0'), changed, ends)).toEqual(line('0 0, 4 4, 7 7'))
  expect(joinEnds(line('9 0, 4 4, 0 0'), changed, ends)).toEqual(line('7 7, 4 4, 0 0'))
})
