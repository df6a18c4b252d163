import { setTimeout as sleep } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import type { RequestHandler } from 'express'

const patienceMs = 5000

/** Keystone listens only once the admin UI is ready, so the database is all there is to ask. */
export function health(context: KeystoneContext): RequestHandler {
  return async (_request, response) => {
    const isReady = await Promise.race([
      context.prisma.$queryRawUnsafe('SELECT 1').then(
        () => true,
        () => false,
      ),
      sleep(patienceMs, false, { ref: false }),
    ])
    response
      .status(isReady ? 200 : 503)
      .set('Cache-Control', 'no-store')
      .json({ status: isReady ? 'ok' : 'the database does not answer' })
  }
}
