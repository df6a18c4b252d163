import { expect, test } from 'vitest'
import { shapeKinds } from '../../geo/shape/shape.js'
import { checkShape, writeShapeText } from './shape-text.js'

const italy = { kinds: shapeKinds, map: { extent: { south: 36, west: 6, north: 47, east: 19 } } }

test('a shape that leaves the allowed extent is shown, with the vertex named', () => {
  expect(checkShape('LINESTRING(12 41, 13 42)', italy).fault).toBeUndefined()
  expect(checkShape('LINESTRING(12 41, 23 38)', italy)).toEqual({
    shape: {
      type: 'LineString',
      coordinates: [
        [12, 41],
        [23, 38],
      ],
    },
    fault: expect.stringMatching(/^38;23 is outside the allowed area/),
  })
})

test('the text has one position on each line, and reads back the same', () => {
  const shape = {
    type: 'LineString',
    coordinates: [
      [-0.5, 1e-7],
      [13, 42],
    ],
  }
  const text = writeShapeText(shape)
  expect(text).toContain('\n    [13, 42]\n')
  expect(checkShape(text, { kinds: shapeKinds, map: {} })).toEqual({ shape })
})
