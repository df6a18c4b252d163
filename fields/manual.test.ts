import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { parsePeriod } from '../chrono/index.js'
import { InputError } from '../errors/input-error.js'
import { parsePoint } from '../geo/notation/index.js'

/** The rows of the manual's table with this first heading, as the code spans of each cell. */
function examplesUnder(heading) {
  const manual = readFileSync('docs/fields.md', 'utf8')
  const table = new RegExp(`^\\| ${heading} +\\|.*\\n.*\\n((?:\\|.*\\n)+)`, 'm').exec(manual)[1]
  const codeIn = cell => [...cell.matchAll(/`([^`]+)`/g)].map(([, code]) => code)
  return table
    .trim()
    .split('\n')
    .map(row => row.split('|').slice(1).map(codeIn))
}

test('every notation in the manual is read', () => {
  for (const text of examplesUnder('Notation').flatMap(([, examples]) => examples)) {
    expect(() => parsePoint(text), text).not.toThrow()
  }
})

test('what the manual calls refused is refused, and its remedy is read', () => {
  for (const [[refused], , [remedy]] of examplesUnder('Refused')) {
    expect(() => parsePoint(refused), refused).toThrow(InputError)
    expect(() => parsePoint(remedy), remedy).not.toThrow()
  }
})

test('every period in the manual is stored as it says', () => {
  for (const [typed, [stored]] of examplesUnder('Typed')) {
    for (const text of typed) expect(parsePeriod(text).edtf, text).toBe(stored)
  }
})
