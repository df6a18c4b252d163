import { readList, type Name } from '../fields/record/values.js'
import { searchedAnswers } from './answers.js'
import type { Row, TrackedType } from './record-type.js'

/** Letters that Unicode does not split into a base letter and an accent. */
const plainLetters: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  þ: 'th',
  ð: 'd',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ł: 'l',
  ø: 'o',
  ς: 'σ',
}
const specialLetters = new RegExp(`[${Object.keys(plainLetters).join('')}]`, 'g')

/** Accents, invisible marks, the Arabic tatweel, and apostrophes, which also write ayn and hamza. */
const ignored = /[\p{Mn}\p{Cf}\u0640'‘’`ʹʻʼʾʿ]/gu

/**
 * Reduces text to lower-case words without accents or punctuation. The databases disagree about
 * case outside ASCII, so they only ever compare folded text. It holds no `LIKE` wildcard either.
 */
export function foldText(text: string): string {
  // Most names are plain words, and an import folds every one.
  if (/^[A-Za-z\d]+( [A-Za-z\d]+)*$/.test(text)) return text.toLowerCase()
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(ignored, '')
    .replace(specialLetters, letter => plainLetters[letter])
    .replace(/[^\p{L}\p{N}\p{Mc}]+/gu, ' ')
    .trim()
}

/** Every way in which a record's name is written, the title first. */
export function spellings(title: string, names: Name[]): string[] {
  return [
    title,
    ...names.flatMap(({ name, transliteration }) =>
      transliteration ? [name, transliteration] : [name],
    ),
  ]
}

/** The start of the `search` column: `|athens|αθηναι|athenai|`. */
export function searchText(title: string, names: Name[]): string {
  return `|${[...new Set(spellings(title, names).map(foldText))].join('|')}|`
}

/** Comes before each text that is not a name. Folded text never holds it. */
const OTHER_TEXT = '~'

/**
 * The whole `search` column: the names, then the text of the list's own fields. A field that some
 * may not read stays out, since everyone searches the same column.
 */
export function searchTextOf(type: TrackedType, row: Row): string {
  if (type.searchText) return type.searchText(row)
  let names: Name[] = []
  let others = ''
  for (const field of type.fields) {
    const stored = row[field.column]
    if (!stored) continue
    if (field.kind === 'names') names = readList(stored)
    else if (field.searchTexts && !field.isStandard && field.isReadable && !field.isGuarded) {
      for (const text of field.searchTexts(stored as never)) others += OTHER_TEXT + foldText(text)
    }
  }
  for (const text of searchedAnswers(type, row)) others += OTHER_TEXT + foldText(text)
  return searchText(String(row.title ?? ''), names) + others
}

/** The folded names in a `search` column. */
export function splitSearchText(column: string): string[] {
  return column.split(OTHER_TEXT, 1)[0].split('|').filter(Boolean)
}

/** What follows the names. */
export const otherSearchText = (column: string): string => column.slice(column.lastIndexOf('|') + 1)
