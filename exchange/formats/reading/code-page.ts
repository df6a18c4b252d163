import chardet from 'chardet'
import iconv from 'iconv-lite'

const western = ['àâæçéèêëîïôœùûü', 'äöüßé', 'áéíñóúüàèòçï', 'áàâãçéêíóôõú', 'àèéìòù', 'åäæéöø']
const central = ['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áéíóöőúüű', 'čćđšž', 'ăâîşţ', 'áäčľôšťúýž']

/** Each code page with the alphabets written in it, likeliest first. */
const codePages: [encoding: string, alphabets: string[]][] = [
  ['windows-1252', western],
  ['windows-1250', central],
  ['windows-1254', ['âçğıi̇öşü']],
  ['windows-1252', ['áðéíóúýþæö']],
  ['macintosh', western],
  ['cp850', western],
  ['iso-8859-2', central],
  ['windows-1257', ['ąčęėįšųūž', 'āčēģīķļņšūž', 'äõöüšž']],
  // Other scripts fill the whole upper half, so only their commoner letters tell them apart.
  ['windows-1251', ['оеаинтсрвлкмдпуяьгі']],
  ['windows-1253', ['αάοόιίεέτσςνηήυρπκμλθδγ']],
  ['windows-1256', ['اليمونرتبةدعسقهح']],
  ['windows-1255', ['יוהלארתבמשנםעח']],
  ['koi8-r', ['оеаинтсрвлкмдпуяьг']],
]

/** Two-byte encodings, each with the byte pairs of its everyday characters. */
const eastAsian: Record<string, RegExp> = {
  'EUC-KR': /[\xb0-\xc8][\xa1-\xfe]/g,
  GB18030: /[\xa1\xa3\xb0-\xd7][\xa1-\xfe]/g,
  Shift_JIS: /[\x81-\x83\x88-\x98][\x40-\x7e\x80-\xfc]/g,
  Big5: /[\xa1\xa4-\xc6][\x40-\x7e\xa1-\xfe]/g,
}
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
  const bytes = sample.toString('latin1')
  const countHigh = (text: string) => text.replace(/[^\x80-\xff]/g, '').length
  for (const [encoding, pair] of Object.entries(eastAsian)) {
    const unexplained = bytes.replace(new RegExp(`(?:${pair.source}){2,}`, 'g'), '')
    scored.push({ encoding, fit: 0.95 * (1 - countHigh(unexplained) / countHigh(bytes)) })
  }
  const [detected] = chardet.analyse(sample)
  if (detected?.name in eastAsian && detected.confidence >= 80) return detected.name
  return scored.reduce((a, b) => (b.fit > a.fit ? b : a)).encoding
}

const scoreAlphabet = (text: string) => (alphabet: string, index: number, all: string[]) => {
  const isLatin = /\p{Script=Latin}/u.test(alphabet)
  // A gazetteer may mix languages, but one language is the better explanation.
  const weight = all.length > 2 && index === all.length - 1 ? 0.95 : 1
  let fitting = 0
  let total = 0
  for (const { 0: character, index: at } of text.matchAll(/\P{ASCII}/gu)) {
    total++
    const [before, after] = [text[at - 1] ?? ' ', text[at + 1] ?? ' ']
    if (commonSigns.includes(character)) {
      if (character === '’' || !/\p{L}\p{L}/u.test(before + after)) fitting++
      continue
    }
    if (/[ºª]/.test(character) && /\d/.test(before)) fitting++
    if (!alphabet.includes(character.toLowerCase())) continue
    const isCapitalInsideWord = /^(\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll})/u.test(before + character + after)
    const touchesAscii = /[a-z]/i.test(
      before + after + (/\p{L}/u.test(after) ? (text[at + 2] ?? '') : ''),
    )
    const isPlausible = isLatin ? touchesAscii || !/\p{L}/u.test(before + after) : !touchesAscii
    if (isPlausible && !isCapitalInsideWord) fitting++
  }
  return (weight * fitting) / (total || 1)
}

/**
 * dBASE's language ids, by code page. 87 is left out: it stands for "this computer's own", and GIS
 * programs write it in every country.
 */
const dbfLanguages: Record<string, number[]> = {
  cp437: [1, 9, 11, 13, 15, 17, 21, 24, 25, 27],
  cp737: [106],
  cp850: [2, 10, 14, 16, 18, 20, 22, 26, 29, 55],
  cp852: [31, 34, 35, 64, 100, 135],
  cp857: [107, 136],
  cp860: [36],
  cp861: [103],
  cp863: [28, 108],
  cp865: [8, 23, 102],
  cp866: [38, 101],
  cp874: [80, 124],
  cp932: [19, 123],
  cp936: [77, 122],
  cp949: [78, 121],
  cp950: [79, 120],
  cp1250: [200],
  cp1251: [201],
  cp1252: [3, 88, 89],
  cp1253: [203],
  cp1254: [202],
  cp1255: [125],
  cp1256: [126],
  cp1257: [204],
  macintosh: [4],
  maccyrillic: [150],
  maccenteuro: [151],
  macgreek: [152],
}

export const dbfCodePage = (languageId: number): string | undefined =>
  Object.keys(dbfLanguages).find(encoding => dbfLanguages[encoding].includes(languageId))
