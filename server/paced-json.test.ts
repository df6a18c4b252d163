import fc from 'fast-check'
import { expect, test } from 'vitest'
import { pacedJson } from './paced-json.js'

test('writes what JSON.stringify does, wherever the long lists are', async () => {
  await fc.assert(
    fc.asyncProperty(fc.jsonValue(), fc.nat(160), async (item, length) => {
      const list = Array(length).fill(item)
      const answer = {
        errors: undefined,
        data: { list, 'a"b': [{ list, at: new Date(0) }, undefined, list], empty: {} },
      }
      expect(await pacedJson(answer)).toBe(JSON.stringify(answer))
    }),
  )
})
