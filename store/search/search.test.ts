import fc from 'fast-check'
import { expect, test } from 'vitest'
import { areAlike } from './likeness.js'
import { foldText, searchText } from '../../records/search-text.js'

test.each([
  ['Athēnai', 'athenai'],
  ['Ἀθῆναι', 'ΑΘΗΝΑΙ'],
  ['Κνωσός', 'ΚΝΩΣΟΣ'],
  ['İstanbul', 'istanbul'],
  ['Hisarlık', 'HISARLIK'],
  ['Łódź', 'lodz'],
  ['Straßburg', 'STRASSBURG'],
  ['Cæsarea', 'caesarea'],
  ['ʿAmmān', 'amman'],
  ["Sana'a", 'sanaa'],
  ['Qart-ḥadašt', 'qart  hadast'],
  ['تَدْمُر', 'تدمر'],
  ['Но́вгород', 'НОВГОРОД'],
])('%s folds like %s', (written, typed) => {
  expect(foldText(written)).toBe(foldText(typed))
  expect(foldText(written)).not.toBe('')
})

test('folded text holds no wildcard, separator or control character', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), fc.string(), (a, b) => {
      expect(foldText(a + b)).not.toMatch(/[%_\\|\p{Cc}]/u)
    }),
    { seed: 6 },
  )
})

test('the search column lists each spelling once, the title first', () => {
  const names = [{ name: 'Ἀθῆναι', transliteration: 'Athēnai' }, { name: 'ATHENS' }]
  expect(searchText('Athens', names)).toBe('|athens|αθηναι|athenai|')
})

test.each([
  ['pompeii', 'pompei', true],
  ['athens', 'athenai', true],
  ['lepcis magna', 'leptis magna', true],
  ['ostia', 'ostia antica', true],
  ['ur', 'ur', true],
  ['ur', 'ur junction', false],
  ['ostia', 'portus', false],
  ['roma', 'forum romanum', false],
])('%s and %s are alike: %s', (a, b, expected) => {
  expect([areAlike(a, b), areAlike(b, a)]).toEqual([expected, expected])
})
