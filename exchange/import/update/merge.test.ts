import { expect, test } from 'vitest'
import { editedPosition } from './edited-position.js'
import { cellsOf, editedColumns, findEdits, isAlike, isEqual } from './merge.js'

const type = { fields: [{ column: 'weight', kind: 'float' }] }
const cells = row => cellsOf(type, row)
const edits = (base, theirs, current) =>
  findEdits({ base: cells(base), theirs: cells(theirs), current: cells(current) }, isEqual)

test.each([
  ['untouched', 1, 2, []],
  ['absent', undefined, 2, []],
  ['changed alike by both', 2, 2, []],
  ['edited', 0, 1, [{ cell: 'weight', current: 1, theirs: 0, isConflict: false }]],
  ['blanked', null, 1, [{ cell: 'weight', current: 1, theirs: null, isConflict: false }]],
  ['changed apart', 3, 2, [{ cell: 'weight', current: 2, theirs: 3, isConflict: true }]],
])('a cell of any field, %s', (_, theirs, current, expected) => {
  expect(edits({ weight: 1 }, { weight: theirs }, { weight: current })).toEqual(expected)
})

test('attributes merge key by key, whatever they are called', () => {
  const base = { attributes: '{"a.b":1,"__proto__":1,"gone":1}' }
  const theirs = { attributes: '{"a.b":1,"__proto__":2,"gone":null}' }
  const current = { attributes: '{"a.b":5,"__proto__":1,"gone":1,"new":1}' }
  expect(editedColumns(type, current, edits(base, theirs, current))).toEqual({
    attributes: '{"a.b":5,"__proto__":2,"new":1}',
  })
})

test('only a format that loses spaces is forgiven for them', () => {
  expect([isEqual('a\r\nb', 'a\nb'), isEqual(' a', 'a'), isEqual(0, null)]).toEqual([
    true,
    false,
    false,
  ])
  expect([isAlike(' a\u0007', 'a'), isAlike('["a "]', '["a"]'), isAlike('a b', 'ab')]).toEqual([
    true,
    true,
    false,
  ])
})

const at = (lat, lon) => ({ location: { lat, lon }, shape: null })
const nowhere = { location: null, shape: null }

test.each([
  ['the numbers', { lat: 3, lon: 4 }, at(1, 2), '3;4'],
  ['the geometry', { lat: 1, lon: 2 }, at(3, 4), '3;4'],
  ['both alike', { lat: 3, lon: 4 }, at(3, 4), '3;4'],
  ['the numbers, with the geometry blanked', { lat: 3, lon: 4 }, nowhere, '3;4'],
  ['the geometry, with the numbers blanked', null, at(3, 4), '3;4'],
  ['a blank geometry', { lat: 1, lon: 2 }, nowhere, null],
  ['the only number left', { lat: 3 }, undefined, '3;2'],
  ['both, differently', { lat: 3, lon: 4 }, at(5, 6), undefined],
])('a place at 1;2 is moved by %s', (_, coordinates, geometry, point) => {
  expect(editedPosition({ coordinates, geometry }, { point: '1;2', shape: null })?.point).toBe(
    point,
  )
})
