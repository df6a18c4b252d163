import { expect, test } from 'vitest'
import { parseTypedPeriod } from '../chrono/index.js'
import { wordingFor } from './wording.js'

const kept = text => wordingFor(parseTypedPeriod(text).edtf, text)

test('words are kept as they were given, but for their spaces', () => {
  expect(kept(' late  5th century\u00a0BC ')).toBe('late 5th century BC')
  expect(kept('AD 117')).toBe('AD 117')
})

test.each(['-300', '1453-05-29', '25.3.1850', '19XX', '[1200, 1300]', '1200/..', '300 BCE'])(
  '"%s" says no more than its EDTF',
  text => expect(kept(text)).toBeUndefined(),
)

test('words for another date, or for none, are no wording', () => {
  expect(wordingFor('-0299', 'late 5th century BC')).toBeUndefined()
  expect(wordingFor('-0299', 'long ago')).toBeUndefined()
  expect(wordingFor(null, '300 BC')).toBeUndefined()
})
