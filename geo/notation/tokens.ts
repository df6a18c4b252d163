import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import { hemispheres, wordsFor } from './hemispheres.js'

export type Token = {
  kind: 'number' | 'sign' | 'unit' | 'colon' | 'hemisphere' | 'label' | 'separator'
  /** Canonical: `°`, `'` or `"` for a unit, `N`, `S`, `E` or `W`, and `lat` or `lon` for a label. */
  text: string
  followsSpace: boolean
}

/** The third item is the canonical text, where that differs from the match. */
type Entry = [Token['kind'], RegExp, string?]

/** Tried in order. */
const VOCABULARY: Entry[] = [
  // An exponent needs its sign, since 12E41N is a pair.
  ['number', /(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]\d+(?![\d.]))?(?!\.?\d)/iy],
  ['sign', /\+/y],
  ['sign', /[-−‐‑‒–—﹣]/y, '-'],
  ['unit', /["″“”„‟ʺ˝〃]|['′‘’‛´`ʹʼˈ]{2}|sec(?:ond)?s?(?![a-z])/iy, '"'],
  ['unit', /['′‘’‛´`ʹʼˈ]|(?:min(?:ute)?s?|m)(?![a-z])/iy, "'"],
  ['unit', /[°º˚⁰ᵒ∘◦゜*^]|(?:deg(?:ree)?s?|d)(?![a-z])/iy, '°'],
  ['unit', /(?<=\d)o(?=\s?\d)/y, '°'],
  ['colon', /:/y],
  ['label', /(?:lat(?:itude)?|y)(?![a-z])(?:\.(?!\d))?\s?[:=]?/iy, 'lat'],
  ['label', /(?:long(?:itude)?|lon|lng|x)(?![a-z])(?:\.(?!\d))?\s?[:=]?/iy, 'lon'],
  ...hemispheres.map((letter): Entry => {
    const pattern = String.raw`(?:${wordsFor(letter).join('|')})(?![a-zü])(?:\.(?!\d))?`
    return ['hemisphere', new RegExp(pattern, 'iy'), letter]
  }),
  ['separator', /[;,/|]/y],
]

const LONGEST_TEXT = 200

/** Splits angles into their parts. Every comma is a separator: see `withDecimalCommas`. */
export function tokenize(input: string, shown: string): Token[] {
  if (input.length > LONGEST_TEXT) throw new InputError(`${quote(shown)} is too long for degrees.`)
  const text = markSeconds(joinDashedParts(signExponents(narrowWideCharacters(input))))
  const tokens: Token[] = []
  let index = 0
  let followsSpace = false
  while (index < text.length) {
    if (/[\s\p{Cf}]/u.test(text[index])) {
      followsSpace = true
      index++
      continue
    }
    const entry = VOCABULARY.find(([, pattern]) => {
      pattern.lastIndex = index
      return pattern.test(text)
    })
    if (!entry) throw new InputError(describeStranger(text.slice(index), shown))
    const [kind, { lastIndex }, canonical] = entry
    tokens.push({ kind, text: canonical ?? text.slice(index, lastIndex), followsSpace })
    followsSpace = false
    index = lastIndex
  }
  return tokens
}

/** Turns `41,89` into `41.89`, and leaves the commas of `41.5,12` and `1,2,3` alone. */
export function withDecimalCommas(text: string): string {
  return text.replace(/(?<![\d.]|\d,)(\d+),(\d+)(?![\d.]|,\d)/g, '$1.$2')
}

/** Full-width forms only: normalising everything would turn º into o and ´ into a space. */
const narrowWideCharacters = (text: string): string =>
  text.replace(/[！-～]/g, wide => wide.normalize('NFKC'))

/** `4.189E1`, as XML and RDF write numbers. Beside any other letter, that E may be east. */
const signExponents = (text: string): string =>
  /[a-df-z]/i.test(text) ? text : text.replace(/(\d\.\d+e)(\d+)(?![\d.])/gi, '$1+$2')

/** `41-53-33N`, as charts and survey records have it. */
const joinDashedParts = (text: string): string =>
  text.replace(/(?<![\d.])\d+(?:-\d\d){1,2}(?:\.\d+)?(?=\s?[NSEW])/g, parts =>
    parts.replaceAll('-', ':'),
  )

/** In `26m 22s` the s means seconds, unless the other angle ends in a bare `22e` or `22w`. */
function markSeconds(text: string): string {
  if (/m\s?[\d.]+[new]\b/i.test(text)) return text
  return text.replace(/(m\s?[\d.]+\s?)s/g, '$1"').replace(/(M\s?[\d.]+)S(?=\s?[NSEW])/g, '$1"')
}

function describeStranger(rest: string, shown: string): string {
  const stranger = /^(?:\p{L}+|[\d.]+|.)/su.exec(rest)![0]
  if (/^(nan|inf|infinity|null|undefined)$/i.test(stranger)) {
    return `${quote(shown)} has ${stranger} where a number should be.`
  }
  if (/^o$/i.test(stranger)) {
    return `In ${quote(shown)}, O could mean east (Ost) or west (ouest, oeste). Write E or W.`
  }
  const cause = stranger === shown ? '' : `: ${quote(stranger)} is not a number, unit or hemisphere`
  return `${quote(shown)} cannot be read as coordinates${cause}. Write degrees such as 41.8925 or 41°53′33″N, latitude first.`
}
