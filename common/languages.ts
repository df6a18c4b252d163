// Languages by their BCP 47 tags. The runtime names those that have two-letter tags. Browsers know
// few of the historical ones, so they are listed here, by their ISO 639-3 codes.

/** The first name is the one shown. */
const historical: Record<string, string> = {
  akk: 'Akkadian, Assyrian, Babylonian',
  ang: 'Old English, Anglo-Saxon',
  arc: 'Aramaic, Imperial Aramaic',
  'arc-Nbat': 'Nabataean, Nabatean',
  'arc-Palm': 'Palmyrene',
  cop: 'Coptic',
  cu: 'Church Slavonic, Old Church Slavonic',
  dum: 'Middle Dutch',
  egy: 'Ancient Egyptian, Egyptian',
  elx: 'Elamite',
  enm: 'Middle English',
  ett: 'Etruscan',
  frm: 'Middle French',
  fro: 'Old French',
  gez: 'Geʽez, Ge’ez, Geez',
  gmh: 'Middle High German',
  gml: 'Middle Low German',
  gmy: 'Mycenaean Greek, Mycenaean',
  goh: 'Old High German',
  got: 'Gothic',
  grc: 'Ancient Greek, Classical Greek, Koine Greek, Koine, Byzantine Greek',
  hbo: 'Ancient Hebrew, Biblical Hebrew',
  hit: 'Hittite',
  lad: 'Ladino',
  lzh: 'Classical Chinese, Literary Chinese',
  nah: 'Nahuatl',
  nci: 'Classical Nahuatl',
  non: 'Old Norse',
  orv: 'Old East Slavic, Old Russian',
  osc: 'Oscan',
  osp: 'Old Spanish',
  osx: 'Old Saxon',
  ota: 'Ottoman Turkish, Ottoman',
  otk: 'Old Turkic',
  pal: 'Middle Persian, Pahlavi',
  peo: 'Old Persian',
  phn: 'Phoenician',
  pro: 'Old Occitan, Old Provençal',
  sga: 'Old Irish',
  sog: 'Sogdian',
  sux: 'Sumerian',
  syc: 'Classical Syriac, Syriac',
  tw: 'Twi', // which the runtime calls Akan, like `ak`
  uga: 'Ugaritic',
  xbc: 'Bactrian',
  xcl: 'Classical Armenian',
  xcr: 'Carian',
  xib: 'Iberian',
  xlc: 'Lycian',
  xld: 'Lydian',
  xmr: 'Meroitic',
  xpg: 'Phrygian',
  xpr: 'Parthian',
  xpu: 'Punic',
  xsa: 'Sabaean',
  xtg: 'Gaulish',
  xum: 'Umbrian',
  xur: 'Urartian',
  yua: 'Yucatec Maya',
}

/** A language, then perhaps its script, region, variants and private parts. */
const TAG =
  /^[a-z]{2,3}(-[a-z]{3})?(-[a-z]{4})?(-([a-z]{2}|\d{3}))?(-([a-z\d]{5,8}|\d[a-z\d]{3}))*(-x(-[a-z\d]{1,8})+)?$/i

const namesIn = (language: string) =>
  new Intl.DisplayNames(language, { type: 'language', fallback: 'none' })
const english = namesIn('en')

/** What to show for a stored language. Text that is no known tag is shown as it is. */
export function languageName(stored: string): string {
  if (Object.hasOwn(historical, stored)) return historical[stored].split(', ')[0]
  const [language, ...rest] = stored.split('-')
  if (!TAG.test(stored) || language !== language.toLowerCase()) return stored
  const name = rest.length > 0 ? languageName(language) : english.of(language)
  if (!name || name === language) return stored
  return rest.length > 0 ? `${name} (${rest.join('-')})` : name
}

export type Language = { tag: string; name: string }

let offered: Language[] | undefined

/** In the order of their English names. */
export function languages(): Language[] {
  if (offered) return offered
  const letters = [...'abcdefghijklmnopqrstuvwxyz']
  const modern = letters
    .flatMap(first => letters.map(second => first + second))
    .filter(tag => english.of(tag) && Intl.getCanonicalLocales(tag)[0] === tag)
  return (offered = [...new Set([...modern, ...Object.keys(historical)])]
    .map(tag => ({ tag, name: languageName(tag) }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en')))
}

const keyOf = (name: string) => name.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

let tagsByName: Map<string, string> | undefined

/** Of two languages with one name, the later wins: English names go last. */
function indexNames(): Map<string, string> {
  const tags = languages().map(({ tag }) => tag)
  const translations = ['it', 'es', 'fr', 'de'].map(namesIn)
  const names = [
    ...tags.map(tag => [namesIn(tag).of(tag), tag]),
    ...translations.flatMap(translation => tags.map(tag => [translation.of(tag), tag])),
    ['Modern Greek', 'el'],
    ...tags.flatMap(tag => (historical[tag]?.split(', ') ?? []).map(name => [name, tag])),
    ...languages().map(({ name, tag }) => [name, tag]),
  ]
  return new Map(names.flatMap(([name, tag]) => (name ? [[keyOf(name), tag!]] : [])))
}

/** The tag for a language's name or tag, or undefined when there is none to be sure of. */
export function languageTag(given: string): string | undefined {
  const text = given.trim().replaceAll('_', '-')
  const [, name, subtags] = /^(.+) \(([\w-]+)\)$/.exec(text) ?? []
  if (name) {
    // As `languageName` writes it. A word in brackets, as in "Greek (ancient)", is no subtag.
    const tag = /^[A-Z][a-z]{3}\b|^[A-Z]{2}\b|^\d|^x-/.test(subtags) && languageTag(name)
    return tag && TAG.test(`${tag}-${subtags}`) ? `${tag}-${subtags}` : undefined
  }
  const named = (tagsByName ??= indexNames()).get(keyOf(text))
  if (named || !TAG.test(text)) return named
  // A short name that we do not know, such as Fon or Twi, need not be that language's tag.
  return /^[A-Z][a-z]{2}/.test(text) ? undefined : text.replace(/^[a-z]+/i, shortestCode)
}

/** BCP 47 wants `la` for `lat`, and `de` for `ger`. */
function shortestCode(code: string): string {
  const [canonical] = Intl.getCanonicalLocales(code)
  return code.length === 3 && canonical.length === 2 ? canonical : code.toLowerCase()
}
