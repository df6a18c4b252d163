import { expect, test } from 'vitest'
import { centuriesOf } from './centuries.js'

test.each([
  ['0100', ['1st century CE']],
  ['-0099/0101', ['1st century BCE', '1st century CE', '2nd century CE']],
  ['{1050,1250}', ['11th century CE', '13th century CE']],
  ['-0299/..', ['3rd century BCE']],
  ['Y-2600000/Y-20000', ['before 10,000 BCE']],
])('%s lies in %j', (edtf, names) => {
  expect(centuriesOf(edtf).map(({ name }) => name)).toEqual(names)
})

test('a century gives its own years', () => {
  expect(centuriesOf('-0250')[0].edtf).toBe('-0299/-0200')
})
