import { withConnection } from '../../server/database/connection.js'
import { readSettings } from '../../server/settings.js'

/** Runs `work` while another process is the database's one writer, as an import is. */
export const whileLocked = (env: Record<string, string>, work: () => Promise<void>) =>
  withConnection(readSettings(env).database, async connection => {
    await connection.runScript(
      connection.provider === 'sqlite'
        ? 'BEGIN IMMEDIATE'
        : 'BEGIN; SELECT pg_advisory_xact_lock(4128925)',
    )
    await work()
  })
