import { expect, test } from 'vitest'
import { languageName, languages, languageTag } from './languages.js'

test.each([
  ['Ancient Greek', 'grc'],
  [' latin ', 'la'],
  ['Altgriechisch', 'grc'],
  ['francais', 'fr'],
  ['Türkçe', 'tr'],
  ['Lao', 'lo'],
  ['grc', 'grc'],
  ['lat', 'la'],
  ['EN_GB', 'en-GB'],
  ['ar-Latn-x-ijmes', 'ar-Latn-x-ijmes'],
  ['Arabic (Latn)', 'ar-Latn'],
  ['Greek (ancient)', undefined],
  ['Pictish', undefined],
  ['local dialect', undefined],
])('"%s" has the tag %s', (text, tag) => expect(languageTag(text)).toBe(tag))

test('every offered name leads back to its tag', () => {
  expect(languages().length).toBeGreaterThan(200)
  expect(languages().filter(({ tag, name }) => languageTag(name) !== tag)).toEqual([])
})

test('a tag is shown by name, and other text as it is', () => {
  const stored = ['grc', 'la', 'grc-Latn', 'qqq', 'Latin', 'constructor']
  expect(stored.map(languageName)).toEqual([
    'Ancient Greek',
    'Latin',
    'Ancient Greek (Latn)',
    ...stored.slice(3),
  ])
})
