import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { type Provider, providers } from '../server/settings.js'
import { UsageError } from './command.js'
import { builtSchema, ensureBuilt } from './project/build.js'
import { requireReleaseMigrations } from './project/release.js'
import { runTool } from './project/tools.js'

export const usage = `keystone-atlas migration NAME

Writes the SQL that brings SQLite and PostgreSQL up to the lists as they are now.
It touches no database: read the SQL, commit it, and the next start applies it.`

export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true })
  const name = positionals
    .join('_')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '_')
  if (!/[a-z\d]/.test(name)) throw new UsageError('Give the migration a name, such as add_finds.')

  requireReleaseMigrations()
  await ensureBuilt({ providers, withAdmin: false })
  const scripts = await Promise.all(providers.map(changeSinceSnapshot))
  if (!scripts.some(hasStatements)) return console.log('The migrations already match the lists.')

  // Both databases get the same names, so that a backup of one can be restored into the other.
  const folderName = `${new Date().toISOString().replace(/\D/g, '').slice(0, 14)}_${name}`
  providers.forEach((provider, index) => {
    const file = path.join('migrations', provider, folderName, 'migration.sql')
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, scripts[index])
    fs.copyFileSync(builtSchema(provider), snapshotOf(provider))
    console.log(`Wrote ${file}`)
  })
}

/** The schema that the migrations lead to. Diffing against it needs no database server. */
const snapshotOf = (provider: Provider) => path.join('migrations', provider, 'schema.prisma')

const hasStatements = (sql: string) => sql.replace(/^--.*$/gm, '').trim() !== ''

function changeSinceSnapshot(provider: Provider): Promise<string> {
  const snapshot = snapshotOf(provider)
  const from = fs.existsSync(snapshot) ? ['--from-schema', snapshot] : ['--from-empty']
  const to = ['--to-schema', builtSchema(provider)]
  return runTool('prisma', ['migrate', 'diff', ...from, ...to, '--script'], provider)
}
