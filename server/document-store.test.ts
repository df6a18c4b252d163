import { parse } from 'graphql'
import { expect, test } from 'vitest'
import { documentStore } from './document-store.js'

test('a query in steady use outlasts a stream of single ones, which are let go', async () => {
  const store = documentStore()
  const usual = parse('{ usual }')
  await store.set('usual', usual)
  for (let n = 0; n < 1000; n++) {
    await store.set(`single ${n}`, parse(`{ place(id: ${n}) }`))
    expect(await store.get('usual')).toBe(usual)
  }
  expect(await store.get('single 0')).toBeUndefined()
  expect(await store.get('single 999')).toBeDefined()
})

test('a query that holds a large shape is not kept', async () => {
  const store = documentStore()
  await store.set('large', parse(`{ places(within: "${'1 2, '.repeat(5000)}") }`))
  expect(await store.get('large')).toBeUndefined()
})
