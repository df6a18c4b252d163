import { buildSchema, parse } from 'graphql'
import { expect, test } from 'vitest'
import { runAs } from '../work/current.js'
import { Work } from '../work/work.js'
import { documentStore, offerDocument, ownValidation } from './document-store.js'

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

test('an offered query serves only its own request, and still meets a project’s rules', async () => {
  const [work, document] = [new Work('a', 30), parse('{ __schema { types { name } } }')]
  offerDocument(work, document)
  expect(await runAs(work, () => documentStore().get('key'))).toBe(document)
  expect(await runAs(new Work('a', 30), () => documentStore().get('key'))).toBeUndefined()

  const hooks = await ownValidation({ introspection: false }).requestDidStart()
  const schema = buildSchema('type Query { a: Int }')
  await expect(runAs(work, () => hooks.didResolveOperation({ schema, document }))).rejects.toThrow(
    'introspection has been disabled',
  )
})
