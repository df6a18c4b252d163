import { parseTypedPeriod } from '../../chrono/index.js'
import { InputError } from '../../errors/input-error.js'

export type PeriodReading = { edtf: string | null; error?: string }

/** Reads a form's text input. Blank text is no period and no error. */
export function readPeriodText(text: string): PeriodReading {
  if (text.trim() === '') return { edtf: null }
  try {
    return { edtf: parseTypedPeriod(text).edtf }
  } catch (error) {
    if (error instanceof InputError) return { edtf: null, error: error.message }
    throw error
  }
}
