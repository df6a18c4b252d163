import { parseArgs } from 'node:util'
import { loadSettings, providers } from '../server/settings.js'
import { ensureBuilt } from './project/build.js'

export const usage = `keystone-atlas build [--no-ui] [--all-databases]

  --no-ui           Leave out the admin UI
  --all-databases   Build for SQLite and PostgreSQL, not only the one in the settings`

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: { 'no-ui': { type: 'boolean' }, 'all-databases': { type: 'boolean' } },
  })
  await ensureBuilt({
    providers: values['all-databases'] ? providers : [loadSettings().database.provider],
    withAdmin: !values['no-ui'],
  })
}
