import { InputError } from '../../../errors/input-error.js'
import type { Json } from '../../formats/file-contents.js'
import { parsePiece } from '../../formats/reading/json-items.js'

const DATABASE_NULL = /^(null|#?n\/a|\\N)$/i
const NO_VALUE = /^(n\.?\s?[ad]\.?|nan|none|nil|unknown|k\.\s?a\.|s\.\s?d\.|[-–—?.]+)$/i
/** Most coordinates, years and ids, which need no tidying. */
const PLAIN_NUMBER = /^-?\d[\d.]*$/
/** The two ways of stopping a spreadsheet from reformatting a number. */
const KEPT_AS_TEXT = /^(?:'([-+]?\d[^']*)|="([^"]*)")$/

/** A cell's text without the spaces around it. Empty for `NULL` and `n/a`. */
export function cellText(value: Json | undefined): string {
  if (value === undefined || value === null) return ''
  const text = typeof value === 'object' ? JSON.stringify(value) : String(value)
  const trimmed = (text.includes('\0') ? text.replaceAll('\0', '') : text).trim()
  return trimmed.length <= 4 && DATABASE_NULL.test(trimmed) ? '' : trimmed
}

/**
 * The text of a cell that should hold a number, date or id. More words mean "no value" here than
 * in a title: Nan and None are towns.
 */
export function valueText(value: Json | undefined): string {
  if (typeof value === 'string' && PLAIN_NUMBER.test(value)) return value
  const text = cellText(value).replace(/[！-～]/g, wide => wide.normalize('NFKC'))
  return NO_VALUE.test(text) ? '' : text.replace(KEPT_AS_TEXT, '$1$2')
}

/** The items of a JSON list, or of a cell that separates them by `|` or else `;`. */
export function listItems(value: Json | undefined): Json[] {
  if (Array.isArray(value)) return value.filter(item => cellText(item) !== '')
  const text = cellText(value)
  return text
    .split(text.includes('|') ? '|' : ';')
    .map(item => item.trim())
    .filter(item => /[^-–—?]/.test(item))
}

/** Text from one of our own exports, where spaces and "n/a" are what somebody wrote. */
export const asText = (value: unknown): string =>
  typeof value === 'string' ? value.replaceAll('\0', '') : cellText(value as Json)

export const asJson = (value: Json): Json =>
  typeof value === 'string' ? parsePiece({ kind: 'item', text: value, line: 1 }) : value

/** A list as our exports write it: `a|b`, or JSON. */
export function asList(value: Json): Json[] {
  const list =
    typeof value === 'string' && !value.startsWith('[')
      ? value.split('|').filter(item => item.trim())
      : asJson(value)
  if (Array.isArray(list)) return list
  throw new InputError('This should be a list, such as a|b.')
}

/** The abbreviations that Linked Places uses for gazetteers. */
const gazetteers: Record<string, string> = {
  bnf: 'https://data.bnf.fr/',
  cerl: 'https://data.cerl.org/thesaurus/',
  dbp: 'http://dbpedia.org/resource/',
  gn: 'https://www.geonames.org/',
  gnd: 'http://d-nb.info/gnd/',
  gov: 'http://gov.genealogy.net/',
  loc: 'http://id.loc.gov/authorities/subjects/',
  pl: 'https://pleiades.stoa.org/places/',
  tgn: 'http://vocab.getty.edu/tgn/',
  viaf: 'http://viaf.org/viaf/',
  wd: 'https://www.wikidata.org/wiki/',
  wp: 'https://wikipedia.org/wiki/',
}
const ABBREVIATED = new RegExp(`^(${Object.keys(gazetteers).join('|')}):(?=\\S+$)`)

export const linkText = (value: Json): string =>
  cellText(value).replace(ABBREVIATED, (_, prefix) => gazetteers[prefix])

/** The result of reading something, or undefined when it is refused. */
export function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read()
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
}

/** The share of the items that pass a test, from 0 to 1. */
export const shareOf = <Item>(items: Item[], test: (item: Item) => unknown): number =>
  items.filter(test).length / (items.length || 1)
