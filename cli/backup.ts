import { existsSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { InputError } from '../errors/input-error.js'
import { backUp, describeCounts } from '../server/backup/back-up.js'
import { loadSettings } from '../server/settings.js'
import { UsageError } from './command.js'

export const usage = `keystone-atlas backup [FILE | --out FILE]

Writes the records, history, users and images to one archive, and prints its name.
The server may keep running. The default name is backup-<time>.jsonl.gz.`

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { out: { type: 'string' } },
  })
  const names = values.out === undefined ? positionals : [values.out, ...positionals]
  if (names.length > 1) throw new UsageError('Name one file to write.')
  const time = new Date().toISOString().slice(0, 19).replaceAll(':', '')
  const file = names[0] ?? `backup-${time}.jsonl.gz`
  if (existsSync(file)) throw new InputError(`${file} exists already; choose another name.`)

  console.error(`Backed up ${describeCounts(await backUp(loadSettings().database, file))}.`)
  console.log(file)
}
