// Small files that are easy to misread. Each line of expected.jsonl gives a file's `flags` and
// either records to `expect` (within `meters`), or words that must `refuse` it. With `orRefuse`,
// such a refusal will do in place of the records.
import fs from 'node:fs'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { expect, test } from 'vitest'
import { readPath } from '../../e2e/support/exchange.js'
import { InputError } from '../../errors/input-error.js'
import { distanceMeters } from '../../geo/geodesy.js'
import { readStoredPoint } from '../../geo/position.js'

const pathOf = file => fileURLToPath(new URL(file, import.meta.url))
const cases = fs
  .readFileSync(pathOf('expected.jsonl'), 'utf8')
  .trim()
  .split('\n')
  .map(line => JSON.parse(line))

async function read(file, args = []) {
  const text = { type: 'string' } as const
  const options = { crs: text, years: text, blank: { ...text, multiple: true } }
  try {
    const { records, problems } = await readPath(pathOf(file), parseArgs({ args, options }).values)
    return { records, refusal: problems.map(({ cause }) => cause).join('\n') }
  } catch (error) {
    if (error instanceof InputError) return { records: [], refusal: error.message }
    throw error
  }
}

test.each(cases)('$file', async ({ file, flags, meters = 0.5, refuse, orRefuse, ...rest }) => {
  const { records, refusal } = await read(file, flags)
  if (refuse || (orRefuse && refusal)) return expect(refusal).toContain(refuse ?? orRefuse)
  expect(refusal).toBe('')
  expect(records).not.toEqual([])
  for (const { location, ...fields } of rest.expect) {
    const record = records.find(({ title }) => title === fields.title)
    expect({ ...record, when: record?.when ?? null }).toMatchObject(fields)
    if (location)
      expect(distanceMeters(record.location, readStoredPoint(location))).toBeLessThan(meters)
  }
})
