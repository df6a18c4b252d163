import { g } from '@keystone-6/core'
import { virtual } from '@keystone-6/core/fields'
import type { BaseItem } from '@keystone-6/core/types'
import { isAdmin, isInPerson, type Caller } from '../store/access.js'

type ApiToken = {
  id: string
  name: string
  canWrite: boolean
  createdAt: Date
  expiresAt: Date | null
  lastUsedAt: Date | null
}

const ApiToken = g.object<ApiToken>()({
  name: 'AtlasApiToken',
  fields: {
    id: g.field({ type: g.nonNull(g.ID) }),
    name: g.field({ type: g.nonNull(g.String) }),
    canWrite: g.field({ type: g.nonNull(g.Boolean) }),
    createdAt: g.field({ type: g.nonNull(g.DateTime) }),
    expiresAt: g.field({ type: g.DateTime }),
    isExpired: g.field({
      type: g.nonNull(g.Boolean),
      resolve: ({ expiresAt }) => expiresAt !== null && expiresAt <= new Date(),
    }),
    lastUsedAt: g.field({ type: g.DateTime, description: 'To within a minute.' }),
  },
})

const maySee = (caller: Caller, user: BaseItem | null) =>
  isInPerson(caller) && (isAdmin(caller) || user?.id === caller.session?.itemId)

/** A user's API tokens, newest first. `server/api-tokens.ts` makes, checks and revokes them. */
export const atlasTokens = virtual({
  field: g.field({
    type: g.list(g.nonNull(ApiToken)),
    description: 'Null except to this user and to admins, signed in with a password.',
    resolve: (user: BaseItem, _args, context): Promise<ApiToken[]> | null =>
      maySee(context, user)
        ? context.prisma.atlasApiToken.findMany({
            where: { userId: user.id },
            orderBy: { createdAt: 'desc' },
          })
        : null,
  }),
  ui: {
    label: 'API tokens',
    views: 'keystone-atlas/views/api-tokens',
    query: '{ id }',
    createView: { fieldMode: 'hidden' },
    listView: { fieldMode: 'hidden' },
    itemView: { fieldMode: args => (maySee(args, args.item) ? 'read' : 'hidden') },
  },
})
