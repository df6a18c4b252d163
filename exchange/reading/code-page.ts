import chardet from 'chardet'
import iconv from 'iconv-lite'

const western = ['àâæçéèêëîïôœùûü', 'äöüßé', 'áéíñóúüàèòçï', 'áàâãçéêíóôõú', 'àèéìòù', 'åäæéöø']
const central = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ', 'áäčľôšťúýž']

/** Each code page with the alphabets written in it, likeliest first. */
const codePages: [encoding: string, alphabets: string[]][] = [
  ['windows-1252', [...western, 'áðéíóúýþæö']],
  ['windows-1250', central],
  ['windows-1254', ['âçğıi̇öşü']],
  ['macintosh', western],
  ['cp850', western],
  ['iso-8859-2', central],
  ['windows-1257', ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äõöüšž']],
  // Other scripts fill the whole upper half, so only their commoner letters tell them apart.
  ['windows-1251', ['оеаинтсрвлкмдпуяьгі']],
  ['windows-1253', ['αάοόιίεέτσςνηήυρπκμλ']],
  ['windows-1256', ['اليمونرتبةدعسقهح']],
  ['windows-1255', ['יוהלארתבמשנםעח']],
  ['koi8-r', ['оеаинтсрвлкмдпуяьг']],
]
const eastAsian = ['Shift_JIS', 'GB18030', 'Big5', 'EUC-KR', 'EUC-JP']
const commonSigns = '°±–—‘’“”„«»…€£§©\u00a0'

/**
 * Guesses the encoding of bytes that are not Unicode. Statistical detectors need running prose; a
 * list of place names is better judged by whether its letters all belong to one language.
 */
export function guessCodePage(sample: Buffer): string {
  const scored = codePages.map(([encoding, alphabets]) => {
    const text = iconv.decode(sample, encoding)
    const fit = Math.max(...[...alphabets, alphabets.join('')].map(scoreAlphabet(text)))
    return { encoding, fit }
  })
  const best = scored.reduce((a, b) => (b.fit > a.fit ? b : a))
  const [detected] = chardet.analyse(sample)
  const isEastAsian =
    eastAsian.includes(detected?.name) && (detected.confidence >= 80 || best.fit < 0.5)
  if (isEastAsian) return detected.name
  const readable = eastAsian.find(name => readsAsEastAsian(iconv.decode(sample, name)))
  return best.fit < 0.5 && readable ? readable : best.encoding
}

const readsAsEastAsian = (text: string) =>
  !/[\ufffd\uff61-\uff9f]/.test(text) && /[\u3040-\u9fff\uac00-\ud7af]{2}/.test(text)

const scoreAlphabet = (text: string) => (alphabet: string, index: number, all: string[]) => {
  const isLatin = /\p{Script=Latin}/u.test(alphabet)
  // A gazetteer may mix languages, but one language is the better explanation.
  const weight = all.length > 2 && index === all.length - 1 ? 0.95 : 1
  let fitting = 0
  let total = 0
  for (const { 0: character, index: at } of text.matchAll(/[^\0-\x7f]/g)) {
    total++
    const [before, after] = [text[at - 1] ?? ' ', text[at + 1] ?? ' ']
    if (commonSigns.includes(character)) {
      if (character === '’' || !/\p{L}\p{L}/u.test(before + after)) fitting++
      continue
    }
    if (/[ºª]/.test(character) && /\d/.test(before)) fitting++
    if (!alphabet.includes(character.toLowerCase())) continue
    const isCapitalInsideWord = /\p{Ll}\p{Lu}/u.test(before + character)
    const touchesAscii = /[a-z]/i.test(before + after)
    const isPlausible = isLatin ? touchesAscii || !/\p{L}/u.test(before + after) : !touchesAscii
    if (isPlausible && !isCapitalInsideWord) fitting++
  }
  return (weight * fitting) / (total || 1)
}
