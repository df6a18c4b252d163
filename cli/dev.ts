import { parseArgs } from 'node:util'
import { loadSettings } from '../server/settings.js'
import { forgetBuild } from './project/build.js'
import { checkSettings, serve } from './project/serve.js'
import { requireProject } from './project/tools.js'

export const usage = 'keystone-atlas dev'

export async function run(args: string[]): Promise<void> {
  parseArgs({ args })
  requireProject()
  const settings = loadSettings()
  await checkSettings(settings)
  forgetBuild()
  // Only migrations change the database: pushing the schema could drop someone's columns.
  await serve(['dev', '--no-db-push'], settings)
}
