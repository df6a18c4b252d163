import { InputError } from '../errors/input-error.js'

const MEGABYTE = 1024 * 1024

export const limits = {
  fileBytes: 200 * MEGABYTE,
  unpackedBytes: 1024 * MEGABYTE,
  archiveEntries: 10_000,
  rows: 1_000_000,
  columns: 2000,
  /** Levels of JSON brackets or XML elements. */
  depth: 64,
  /** One row or feature, which has to be held in memory whole. */
  rowCharacters: 50 * MEGABYTE,
}

const refusals: Record<keyof typeof limits, string> = {
  fileBytes: 'The file is larger than 200 MB. Split it, or zip it.',
  unpackedBytes: 'The file unpacks to more than 1 GB. Split it into smaller files.',
  archiveEntries: 'The archive holds more than 10,000 files. Zip only the data.',
  rows: 'The file has more than 1,000,000 rows. Split it into smaller files.',
  columns: 'The file has more than 2,000 columns. Remove those that you do not need.',
  depth: 'The file is nested more than 64 levels deep, which no list of places needs.',
  rowCharacters: 'One row or feature is larger than 50 MB. Simplify it, or close its open quote.',
}

export const limitError = (limit: keyof typeof limits): InputError =>
  new InputError(refusals[limit])

export function checkLimit(limit: keyof typeof limits, amount: number): void {
  if (amount > limits[limit]) throw limitError(limit)
}
