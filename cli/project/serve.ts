import { createServer } from 'node:net'
import { InputError } from '../../errors/input-error.js'
import { prepareFolder } from '../../server/data-dir.js'
import { withConnection } from '../../server/database/connection.js'
import type { Settings } from '../../server/settings.js'
import { requireReleaseMigrations } from './release.js'

/** Finds bad settings before the build, and before a password that is shown once is generated. */
export async function checkSettings(settings: Settings): Promise<void> {
  requireReleaseMigrations()
  prepareFolder(settings.dataDir, 'DATA_DIR')
  await checkAddress(settings)
  await withConnection(settings.database, async () => {})
}

/** Runs one of Keystone's serving commands in this process, so that signals reach the server. */
export async function serve(args: string[], { host, port }: Settings): Promise<void> {
  // Keystone prefers these to its config, even when they are empty.
  Object.assign(process.env, { HOST: host, PORT: String(port) })
  const { cli } = await import('@keystone-6/core/scripts/cli')
  await cli(process.cwd(), args)
}

function checkAddress({ host, port }: Settings): Promise<void> {
  return new Promise((resolve, reject) => {
    const probe = createServer()
    probe.once('error', ({ code }: NodeJS.ErrnoException) => {
      const advice =
        code === 'EADDRINUSE'
          ? `Port ${port} is already in use; stop the other program, or set PORT to a free port.`
          : code === 'EACCES'
            ? `This user may not listen on port ${port}; set PORT to 1024 or higher.`
            : `HOST is "${host}", which is not an address of this machine (${code}); use 127.0.0.1, or 0.0.0.0 for all.`
      reject(new InputError(advice))
    })
    probe.listen({ host, port }, () => probe.close(() => resolve()))
  })
}
