/** In English, German, French, Spanish and Italian. A lone O is missing, since they disagree on it. */
const words = {
  N: 'n north nord norte',
  S: 's south süd sud sur',
  E: 'e east ost est este',
  W: 'w west ouest oeste ovest',
}

export type Hemisphere = keyof typeof words

export const hemispheres = Object.keys(words) as Hemisphere[]

export const wordsFor = (hemisphere: Hemisphere): string[] => words[hemisphere].split(' ')

export function readHemisphere(word: string): Hemisphere | undefined {
  return hemispheres.find(hemisphere => wordsFor(hemisphere).includes(word.toLowerCase()))
}
