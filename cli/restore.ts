import { parseArgs } from 'node:util'
import { describeCounts } from '../server/backup/back-up.js'
import { restore } from '../server/backup/restore.js'
import { projectMigrations } from '../server/database/migrate.js'
import { loadSettings } from '../server/settings.js'
import { UsageError } from './command.js'
import { requireProject } from './project/tools.js'

export const usage = `keystone-atlas restore FILE

Reads a backup into the empty database that the settings name, SQLite or PostgreSQL.`

export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true })
  if (positionals.length !== 1) throw new UsageError('Name one backup to restore.')
  requireProject()

  const { database } = loadSettings()
  const counts = await restore(database, positionals[0], projectMigrations(database.provider))
  console.log(`Restored ${describeCounts(counts)}.`)
}
