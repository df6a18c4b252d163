import path from 'node:path'
import { getContext } from '@keystone-6/core/context'
import type { KeystoneConfig, KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { migrate } from '../../server/database/migrate.js'
import { giveSpaceBack, keepReserve } from '../../server/database/reserve.js'
import { fullDiskMessage } from '../../server/disk-space.js'
import { loadSettings, type Settings } from '../../server/settings.js'
import { builtClient, ensureBuilt } from './build.js'
import { requireReleaseMigrations } from './release.js'
import { projectRequire } from './tools.js'

/**
 * Opens the project in the working folder without serving it, building and migrating if needed.
 * The context has no session.
 */
export async function withProject<T>(
  work: (context: KeystoneContext, settings: Settings) => Promise<T>,
): Promise<T> {
  const settings = loadSettings()
  const { provider } = settings.database
  requireReleaseMigrations()
  await ensureBuilt({ providers: [provider], withAdmin: false })
  await migrate(settings.database)
  await keepReserve(settings.database)

  const config: KeystoneConfig = projectRequire(path.resolve('.keystone/config.js')).default
  const context = getContext(config, projectRequire(path.resolve(builtClient(provider))))
  try {
    return await work(context, settings)
  } catch (error) {
    const fullDisk = fullDiskMessage(error)
    if (!fullDisk) throw error
    await giveSpaceBack(settings.database)
    throw new InputError(fullDisk)
  } finally {
    await context.prisma.$disconnect()
  }
}
