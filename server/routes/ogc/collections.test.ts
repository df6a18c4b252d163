import { expect, test } from 'vitest'
import { matchingBox, matchingPeriod } from './collections.js'

const inBox = { south: 0, west: 0, north: 1, east: 1 }

test('matches a box by a list’s own point, or else by its shape, or else by neither', () => {
  const type = { point: { key: 'findspot' }, shape: { key: 'trench' } }
  const byShape = { OR: [{ trench: { inBox } }, { trench: { equals: null } }] }
  expect(matchingBox(type, inBox)).toEqual({
    OR: [{ findspot: { inBox } }, { findspot: { equals: null }, ...byShape }],
  })
  expect(matchingBox({ shape: type.shape }, inBox)).toEqual(byShape)
})

test('matches every record of a list that has no position or period', () => {
  expect([matchingBox({}, inBox), matchingPeriod({}, '1200')]).toEqual([{}, {}])
})
