import { parseArgs } from 'node:util'
import { loadSettings } from '../server/settings.js'
import { ensureBuilt } from './project/build.js'
import { checkSettings, serve } from './project/serve.js'

export const usage = `keystone-atlas start [--no-ui]

  --no-ui   Serve the APIs without the admin UI`

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({ args, options: { 'no-ui': { type: 'boolean' } } })
  const settings = loadSettings()
  await checkSettings(settings)
  await ensureBuilt({ providers: [settings.database.provider], withAdmin: !values['no-ui'] })

  Object.assign(process.env, { NODE_ENV: 'production' })
  await serve(['start', '--quiet', ...args], settings)
}
