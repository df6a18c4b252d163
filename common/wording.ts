// A date's wording is the text that it was given in, such as "late 5th century BC". It is kept only
// while a form would read it as the stored EDTF, so that the two can never disagree.
import { editablePeriod, parseTypedPeriod } from '../chrono/index.js'
import { InputError } from '../errors/input-error.js'
import { remember } from './remember.js'

/** Figures alone are a notation, which the EDTF says as well and less ambiguously. */
export const hasWords = (text: string): boolean => /[^-−+\d\s./:?~%TZ]/.test(text)

/** The EDTF of a text that says more than the EDTF does. */
const edtfOfWording = remember((text): string | undefined => {
  try {
    const { edtf } = parseTypedPeriod(text)
    const isEdtf = text.replaceAll(' ', '').toUpperCase() === edtf
    return isEdtf || text === editablePeriod(edtf) ? undefined : edtf
  } catch (error) {
    if (error instanceof InputError) return undefined
    throw error
  }
})

/** The text with its spaces tidied, if it is a wording of this date. */
export function wordingFor(edtf: unknown, given: unknown): string | undefined {
  if (!edtf || typeof given !== 'string' || !hasWords(given)) return undefined
  const text = given
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
  return edtfOfWording(text) === edtf ? text : undefined
}
