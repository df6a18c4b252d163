import fs from 'node:fs'
import path from 'node:path'
import { parseArgs } from 'node:util'
import { InputError } from '../errors/input-error.js'
import { withConnection } from '../server/database/connection.js'
import { type Migration, projectMigrations } from '../server/database/migrate.js'
import { providers } from '../server/settings.js'
import { builtSchema, ensureBuilt } from './project/build.js'
import { migrationNames, releaseRoot, untakenMigrations } from './project/release.js'
import { placeholderUrls, runTool } from './project/tools.js'

export const usage = `keystone-atlas upgrade

Copies a newly installed release's migrations and admin pages into this project.
It touches no database: commit the new files, and the next start applies them.`

export async function run(args: string[]): Promise<void> {
  parseArgs({ args })
  await ensureBuilt({ providers, withAdmin: false })
  const untaken = untakenMigrations()
  // Each is named to sort last, so that a new database runs them in the order that an old one did.
  const last = Math.max(...migrationNames('.').map(name => parseInt(name) || 0))
  const stamp = Math.max(Number(new Date().toISOString().replace(/\D/g, '').slice(0, 14)), last + 1)
  const copies = untaken.map(name => ({ name, copy: `${stamp}_${name}` }))

  const added = untaken.map(name => {
    const file = path.join(releaseRoot, 'migrations', 'sqlite', name, 'migration.sql')
    return { name, sql: fs.readFileSync(file, 'utf8') }
  })
  const fault = await rehearse([...projectMigrations('sqlite'), ...added])
  if (fault) throw new InputError(explain(fault, copies))

  for (const provider of providers) {
    for (const { name, copy } of copies) {
      const target = path.join('migrations', provider, copy)
      fs.cpSync(path.join(releaseRoot, 'migrations', provider, name), target, { recursive: true })
      console.log(`Wrote ${path.join(target, 'migration.sql')}`)
    }
    fs.copyFileSync(builtSchema(provider), path.join('migrations', provider, 'schema.prisma'))
  }
  fs.cpSync(path.join(releaseRoot, 'admin'), 'admin', { recursive: true, force: false })
  console.log('The project has all the migrations of this release.')
}

/**
 * Runs the migrations on an empty SQLite file, and says how the result differs from the lists.
 * SQLite alters a table by remaking it, so a release's migration can drop a project's own column.
 */
async function rehearse(migrations: Migration[]): Promise<string | undefined> {
  const file = path.resolve(placeholderUrls.sqlite.replace('file:', '')) // what runTool's Prisma sees
  fs.rmSync(file, { force: true })
  try {
    const failure = await withConnection({ provider: 'sqlite', file }, async connection => {
      for (const { name, sql } of migrations) {
        const error = await connection.runScript(sql).catch((thrown: Error) => thrown)
        if (error) return `The migration ${name} fails: ${error.message}`
      }
    })
    if (failure) return failure
    const ends = ['--from-config-datasource', '--to-schema', builtSchema('sqlite')]
    const summary = await runTool('prisma', ['migrate', 'diff', ...ends], 'sqlite')
    if (/^\[[-+*]\]/m.test(summary))
      return `After the migrations, the lists would still need this:\n\n${summary.trim()}`
  } finally {
    fs.rmSync(file, { force: true })
  }
}

function explain(fault: string, copies: { name: string; copy: string }[]): string {
  const source = path.relative('.', path.join(releaseRoot, 'migrations'))
  return [
    `Nothing was changed. ${fault}\n`,
    'If you have changes to the lists that no migration holds yet, set them aside and run this again.',
    "If the project has fields of its own in the release's lists, copy the release's migrations for",
    'both databases, add your columns to each table that they remake, and run this again:',
    ...copies.map(({ name, copy }) => `  ${source}/*/${name} → migrations/*/${copy}`),
  ].join('\n')
}
