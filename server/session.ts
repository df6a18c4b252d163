import { createHash } from 'node:crypto'
import type { IncomingMessage } from 'node:http'
import { statelessSessions } from '@keystone-6/core/session'
import type { KeystoneContext, SessionStrategy } from '@keystone-6/core/types'
import type { Session } from '../store/access.js'
import { isApiToken, useApiToken } from './api-tokens.js'
import { keptSecret } from './data-dir.js'
import type { Settings } from './settings.js'
import { WriteBehind } from './write-behind.js'

const oneWeekSeconds = 7 * 24 * 60 * 60

/** Who is calling. Keystone adds the user's present name and role, which makes it a `Session`. */
type Identity = Omit<Session, 'data'>
type Sealed = { itemId: string; passwordStamp?: string }

export type Sessions = SessionStrategy<Identity> & {
  /** Nobody, if the request has no credential or one that does not hold. Asked once a request. */
  identify(context: KeystoneContext, request: IncomingMessage): Promise<Identity | undefined>
}

/** A session is stored only once it has ended, so that signing in never waits to write. */
export const endedSessionModel = `
model AtlasEndedSession {
  id      String   @id
  endedAt DateTime

  @@map("atlas_ended_session")
}`

const endedSessions = new WriteBehind<{ id: string; endedAt: Date }>(async (prisma, row) => {
  await prisma.atlasEndedSession.upsert({ where: { id: row.id }, create: row, update: row })
  // These have expired by themselves, with a wide margin for servers whose clocks differ.
  const longAgo = new Date(Date.now() - 2 * oneWeekSeconds * 1000)
  await prisma.atlasEndedSession.deleteMany({ where: { endedAt: { lt: longAgo } } })
})

export type Credential = { kind: 'session' | 'apiToken'; secret: string }

/** The bearer token, or else the session cookie. */
export function credentialOf({ headers }: IncomingMessage): Credential | undefined {
  const bearer = /^Bearer(?: +|$)(.*)/i.exec(headers.authorization ?? '')?.[1]
  if (bearer !== undefined)
    return { kind: isApiToken(bearer) ? 'apiToken' : 'session', secret: bearer }
  const cookie = /(?:^|;\s*)keystonejs-session=([^;\s]+)/.exec(headers.cookie ?? '')?.[1]
  return cookie === undefined ? undefined : { kind: 'session', secret: cookie }
}

/** Sealed cookies or bearer tokens. The secret is read on first use, so a build writes no data. */
export function sessions(settings: Settings): Sessions {
  let strategy: SessionStrategy<Sealed> | undefined
  const seals = () =>
    (strategy ??= statelessSessions({
      secret: settings.sessionSecret ?? keptSecret(settings.dataDir),
      maxAge: oneWeekSeconds,
      // Keystone's default, secure in production, breaks sign-in over plain HTTP.
      secure: settings.publicUrl?.startsWith('https:') ?? false,
    }))

  async function check(context: KeystoneContext, { kind, secret }: Credential) {
    if (kind === 'apiToken') return useApiToken(context, secret)
    // Keystone unseals the very text whose digest is looked up, however the request spelled it.
    const req = { headers: { authorization: `Bearer ${secret}` } } as IncomingMessage
    const sealed = await seals().get({ context: { ...context, req } })
    if (!sealed || (await hasEnded(context, digest(secret)))) return undefined
    const stamp = await passwordStamp(context, sealed.itemId)
    return stamp && stamp === sealed.passwordStamp ? { itemId: sealed.itemId } : undefined
  }

  const identities = new WeakMap<IncomingMessage, Promise<Identity | undefined>>()
  const identify: Sessions['identify'] = async (context, request) => {
    const credential = credentialOf(request)
    if (credential && !identities.has(request)) identities.set(request, check(context, credential))
    return identities.get(request)
  }

  return {
    identify,
    get: async ({ context }) => context.req && identify(context, context.req),
    async start({ context, data }) {
      const stamp = await passwordStamp(context, data.itemId)
      return seals().start({ context, data: { ...data, passwordStamp: stamp } })
    },
    async end({ context }) {
      const credential = context.session && context.req && credentialOf(context.req)
      if (credential) {
        const ended = { id: digest(credential.secret), endedAt: new Date() }
        await endedSessions.add(context.prisma, ended)
      }
      return seals().end({ context })
    },
  }
}

const digest = (text: string) => createHash('sha256').update(text).digest('base64url')

const hasEnded = async ({ prisma }: KeystoneContext, id: string) =>
  endedSessions.unsaved.has(id) || !!(await prisma.atlasEndedSession.findUnique({ where: { id } }))

/** Changes with the password, so that a new password ends the sessions of the old one. */
async function passwordStamp({ prisma }: KeystoneContext, id: string) {
  const user = await prisma.User.findUnique({ where: { id }, select: { password: true } })
  return user ? digest(String(user.password)) : undefined
}
