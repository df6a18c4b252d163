// The parts of a record that hold several values. Each is JSON text in the record's own row, and
// null when empty, so a record is written, versioned and hidden from the public as one thing.
import { parsePeriod } from '../../chrono/index.js'
import { wordingFor } from '../../common/wording.js'
import { InputError } from '../../errors/input-error.js'

export const statuses = ['draft', 'published'] as const
export const certainties = ['certain', 'less_certain', 'uncertain'] as const

export type Name = {
  name: string
  language?: string
  transliteration?: string
  when?: string
  whenWording?: string
}
export type Citation = { source: string; locator?: string }
export type Image = { id: string; caption?: string; credit?: string }

/** GraphQL lets a caller send null for any optional part. */
export type Given<Value> = {
  [Key in keyof Value]: Value[Key] | (undefined extends Value[Key] ? null : never)
}

export function readList<Item>(column: unknown): Item[] {
  return typeof column === 'string' ? JSON.parse(column) : []
}

export function writeNames(names: readonly Given<Name>[]): string | null {
  return writeList(
    names.map(({ name, language, transliteration, when, whenWording }, index): Name => {
      if (!name.trim()) throw new InputError(`Name ${index + 1} is blank. Fill it in or remove it.`)
      const edtf = when?.trim() ? parsePeriod(when).edtf : undefined
      return {
        name: name.trim(),
        language: tidy(language),
        transliteration: tidy(transliteration),
        when: edtf,
        whenWording: wordingFor(edtf, when) ?? wordingFor(edtf, whenWording),
      }
    }),
  )
}

export function writeCitations(citations: readonly Given<Citation>[]): string | null {
  return writeList(citations.map(({ source, locator }) => ({ source, locator: tidy(locator) })))
}

export function writeImages(images: readonly Given<Image>[]): string | null {
  return writeList(
    images.map(({ id, caption, credit }) => ({ id, caption: tidy(caption), credit: tidy(credit) })),
  )
}

/** Only schemes that identify something: `javascript:` and `data:` would run when clicked. */
export function isLink(text: string): boolean {
  return /^(https?:\/\/|(urn|doi|ark|hdl|info|tag):)\S+$/i.test(text) && URL.canParse(text)
}

export function writeLinks(uris: readonly string[]): string | null {
  const links = distinct(uris, uri => uri)
  const bad = links.find(link => !isLink(link))
  if (bad !== undefined) {
    throw new InputError(
      `"${bad}" is not a URI. Give the whole address, such as https://pleiades.stoa.org/places/423025.`,
    )
  }
  return writeList(links)
}

export function writeAttributes(attributes: unknown): string | null {
  if (typeof attributes !== 'object' || attributes === null || Array.isArray(attributes)) {
    throw new InputError('Attributes must be an object of keys and values, such as {"seats": 500}.')
  }
  return Object.keys(attributes).length > 0 ? JSON.stringify(attributes) : null
}

/** `keys` is what the filter reads: `|fort|city wall|`. */
export function typeColumns(given: readonly string[]): {
  json: string | null
  keys: string | null
} {
  const types = distinct(given, typeKey)
  return {
    json: writeList(types),
    keys: types.length > 0 ? `|${types.map(typeKey).join('|')}|` : null,
  }
}

/** Lower case, with the separator and the wildcards of `LIKE` spelled out as character codes. */
export function typeKey(type: string): string {
  return type
    .trim()
    .normalize()
    .toLowerCase()
    .replace(/[|%_\\~\p{Cc}]/gu, character => `~${character.charCodeAt(0)};`)
}

function writeList(items: readonly unknown[]): string | null {
  return items.length > 0 ? JSON.stringify(items) : null
}

function tidy(text: string | null | undefined): string | undefined {
  return text?.trim() || undefined
}

function distinct(texts: readonly string[], keyOf: (text: string) => string): string[] {
  const byKey = new Map<string, string>()
  for (const text of texts.map(given => given.trim())) {
    if (text && !byKey.has(keyOf(text))) byKey.set(keyOf(text), text)
  }
  return [...byKey.values()]
}
