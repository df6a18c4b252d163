import type { Name } from '../../records/values.js'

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

/** The `search` column: `|athens|αθηναι|athenai|`. */
export function searchText(title: string, names: Name[]): string {
  return `|${[...new Set(spellings(title, names).map(foldText))].join('|')}|`
}

export function splitSearchText(column: string): string[] {
  return column.split('|').filter(Boolean)
}

/** One phrase, so that "strabo geogr" finds Strabo's Geography. */
export function sourceSearchText(title: string, author: string): string {
  return searchText(`${author} ${title}`, [])
}
