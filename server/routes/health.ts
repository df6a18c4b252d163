import { setTimeout as sleep } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import type { RequestHandler } from 'express'
import { isDiskFull } from '../disk-space.js'
import type { DatabaseSettings } from '../settings.js'

const patienceMs = 5000

/** Keystone listens only once the admin UI is ready, so the database is all there is to ask. */
export function health(context: KeystoneContext, database: DatabaseSettings): RequestHandler {
  const noAnswer = 'the database does not answer'
  async function examine() {
    if (await isDiskFull(database)) return 'the disk is full'
    await context.prisma.$queryRawUnsafe('SELECT 1')
    return 'ok'
  }
  return async (_request, response) => {
    const status = await Promise.race([
      examine().catch(() => noAnswer),
      sleep(patienceMs, noAnswer, { ref: false }),
    ])
    response
      .status(status === 'ok' ? 200 : 503)
      .set('Cache-Control', 'no-store')
      .json({ status })
  }
}
