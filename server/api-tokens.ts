import { createHash, randomBytes } from 'node:crypto'
import { g } from '@keystone-6/core'
import type { KeystoneContext } from '@keystone-6/core/types'
import { GraphQLError, type GraphQLSchema } from 'graphql'
import { InputError } from '../errors/input-error.js'
import { isAdmin, isInPerson, type Caller, type Session } from '../store/access.js'
import { WriteBehind } from './write-behind.js'

/** Tells a token from a sealed session, and lets a scanner find one that has leaked. */
const prefix = 'atlas_'
const longestName = 100
const lastUseStepMs = 60_000

/** No list, since a project may have its own of that name. No relation, since that alters `User`. */
export const apiTokenModel = `
model AtlasApiToken {
  id         String    @id @default(cuid())
  userId     String
  name       String
  secretHash String    @unique
  canWrite   Boolean
  createdAt  DateTime
  expiresAt  DateTime?
  lastUsedAt DateTime?

  @@index([userId])
  @@map("atlas_api_token")
}`

export const readOnlyRefusal =
  'This API token is read-only. To change anything, use a token that may write.'

export const isApiToken = (secret: string): boolean => secret.startsWith(prefix)

/** A secret is 256 random bits, so a fast hash is enough. */
const hashOf = (secret: string) => createHash('sha256').update(secret).digest('hex')

const lastUses = new WriteBehind<{ id: string; lastUsedAt: Date }>((prisma, { id, lastUsedAt }) =>
  prisma.atlasApiToken.updateMany({ where: { id }, data: { lastUsedAt } }),
)

/** Whom the token acts for, unless it is unknown or expired, or its user is gone. */
export async function useApiToken(
  { prisma }: KeystoneContext,
  secret: string,
): Promise<Omit<Session, 'data'> | undefined> {
  const now = new Date()
  const token = await prisma.atlasApiToken.findUnique({ where: { secretHash: hashOf(secret) } })
  if (!token || (token.expiresAt && token.expiresAt <= now)) return undefined
  if (!(await prisma.User.count({ where: { id: token.userId } }))) return undefined

  if (!token.lastUsedAt || now.getTime() - token.lastUsedAt.getTime() >= lastUseStepMs)
    void lastUses.add(prisma, { id: token.id, lastUsedAt: now })
  return { itemId: token.userId, apiToken: { canWrite: token.canWrite } }
}

const accessDenied = (message: string) =>
  new GraphQLError(message, { extensions: { code: 'KS_ACCESS_DENIED' } })

function requirePerson(caller: Caller): string {
  if (isInPerson(caller)) return caller.session!.itemId
  throw accessDenied('Sign in with your password to make or revoke API tokens. A token cannot.')
}

const NewApiToken = g.object<{ id: string; secret: string }>()({
  name: 'AtlasNewApiToken',
  fields: {
    id: g.field({ type: g.nonNull(g.ID) }),
    secret: g.field({
      type: g.nonNull(g.String),
      description: 'Send it as a bearer token. It cannot be read again.',
    }),
  },
})

const create = g.field({
  type: NewApiToken,
  description: 'Makes a token that acts for the signed-in user.',
  args: {
    name: g.arg({ type: g.nonNull(g.String) }),
    canWrite: g.arg({ type: g.Boolean, defaultValue: false }),
    expiresAt: g.arg({ type: g.DateTime }),
  },
  async resolve(_root, { name: given, canWrite, expiresAt }, context) {
    const userId = requirePerson(context)
    const [name, createdAt] = [given.trim(), new Date()]
    if (!name || name.length > longestName || /\p{Cc}/u.test(name))
      throw new InputError(`Give the token a name: one line of up to ${longestName} characters.`)
    if (expiresAt && expiresAt <= createdAt)
      throw new InputError(`The expiry ${expiresAt.toISOString()} is past. Give a later one.`)

    const secret = prefix + randomBytes(32).toString('hex')
    const secretHash = hashOf(secret)
    const { id } = await context.prisma.atlasApiToken.create({
      data: { userId, name, secretHash, canWrite: canWrite ?? false, createdAt, expiresAt },
    })
    return { id, secret }
  },
})

const revoke = g.field({
  type: g.Boolean,
  description: 'False if the caller has no such token. An admin may revoke any.',
  args: { id: g.arg({ type: g.nonNull(g.ID) }) },
  async resolve(_root, { id }, context) {
    const userId = requirePerson(context)
    if (id.includes('\0')) return false // PostgreSQL would refuse to look for it
    const where = isAdmin(context) ? { id } : { id, userId }
    return (await context.prisma.atlasApiToken.deleteMany({ where })).count > 0
  },
})

/** Adds the tokens' mutations, and closes every mutation to read-only tokens. So it comes last. */
export function withApiTokens(base: GraphQLSchema): GraphQLSchema {
  // A project's own `ApiToken` list keeps its `createApiToken`. The longer names are always ours.
  const isFree = (name: string) => !(name in base.getMutationType()!.getFields())
  const schema = g.extend({
    mutation: {
      createAtlasApiToken: create,
      revokeAtlasApiToken: revoke,
      ...(isFree('createApiToken') && { createApiToken: create }),
      ...(isFree('revokeApiToken') && { revokeApiToken: revoke }),
    },
  })(base)
  // What a project's code does through `sudo()` is not the caller's doing.
  if (base.extensions.scope === 'internal') return schema

  for (const mutation of Object.values(schema.getMutationType()!.getFields())) {
    const { resolve } = mutation
    mutation.resolve = (source, args, caller: Caller, info) => {
      const token = caller.session?.apiToken
      if (token && !token.canWrite) throw accessDenied(readOnlyRefusal)
      if (token && mutation.name === 'endSession')
        throw accessDenied('An API token has no session to end. Revoke it instead.')
      return resolve?.(source, args, caller, info)
    }
  }
  return schema
}
