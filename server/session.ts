import { createHash } from 'node:crypto'
import { statelessSessions } from '@keystone-6/core/session'
import type { KeystoneContext, SessionStrategy } from '@keystone-6/core/types'
import { keptSecret } from './data-dir.js'
import type { Settings } from './settings.js'

const oneWeekSeconds = 7 * 24 * 60 * 60

type Sealed = { itemId: string; passwordStamp?: string }

/** Sealed cookies or bearer tokens. The secret is read on first use, so a build writes no data. */
export function sessions(settings: Settings): SessionStrategy<Sealed> {
  let strategy: SessionStrategy<Sealed> | undefined
  const ready = () =>
    (strategy ??= statelessSessions({
      secret: settings.sessionSecret ?? keptSecret(settings.dataDir),
      maxAge: oneWeekSeconds,
      // Keystone's default, secure in production, breaks sign-in over plain HTTP.
      secure: settings.publicUrl?.startsWith('https:') ?? false,
    }))
  return {
    async get({ context }) {
      const session = await ready().get({ context })
      const stamp = session && (await passwordStamp(context, session.itemId))
      return stamp && stamp === session.passwordStamp ? session : undefined
    },
    async start({ context, data }) {
      const stamp = await passwordStamp(context, data.itemId)
      return ready().start({ context, data: { ...data, passwordStamp: stamp } })
    },
    end: args => ready().end(args),
  }
}

/** Changes with the password, so that a new password ends the sessions of the old one. */
async function passwordStamp({ prisma }: KeystoneContext, id: string) {
  const user = await prisma.User.findUnique({ where: { id }, select: { password: true } })
  return user ? createHash('sha256').update(String(user.password)).digest('base64url') : undefined
}
