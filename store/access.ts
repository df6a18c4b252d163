import type { BaseItem } from '@keystone-6/core/types'

/** From most to least powerful. Each role can do all that the later ones can. */
export const roles = ['admin', 'editor', 'contributor', 'viewer'] as const
export type Role = (typeof roles)[number]

/** `data` is read from the database on every request, so a change of role applies at once. */
export type Session = {
  itemId: string
  data: { id: string; name: string; role: Role }
  /** Set when the caller sent an API token. */
  apiToken?: { canWrite: boolean }
}

export const sessionData = 'id name role'

/** A Keystone context, or the arguments of an access rule. */
export type Caller = { session?: Session }

const hasRole =
  (least: Role) =>
  ({ session }: Caller): boolean =>
    session !== undefined && roles.slice(0, roles.indexOf(least) + 1).includes(session.data.role)

export const isAdmin = hasRole('admin')
export const canEdit = hasRole('editor')
export const canContribute = hasRole('contributor')
export const isSignedIn = hasRole('viewer')

/** Signed in with a password, and not through an API token. */
export const isInPerson = (caller: Caller): boolean =>
  isSignedIn(caller) && !caller.session?.apiToken

/** Valid both as a GraphQL filter and as a Prisma filter. */
export const published = { status: { equals: 'published' } }

export function canEditRecord(caller: Caller, record: BaseItem | null): boolean {
  if (canEdit(caller)) return true
  return (
    canContribute(caller) &&
    record?.status === 'draft' &&
    record.createdById === caller.session?.itemId
  )
}

/** Sources and datasets: contributors add them, and since all records share them, editors alter them. */
export const referenceOperations = { create: canContribute, update: canEdit, delete: canEdit }

/** Makes the admin offer only what `access` would allow. */
export function formModes(mayEdit: (caller: Caller, item: BaseItem | null) => boolean) {
  return {
    ui: {
      itemView: {
        fieldMode: (args: Caller & { item: BaseItem | null }) =>
          mayEdit(args, args.item) ? ('edit' as const) : ('read' as const),
      },
    },
  }
}

export const contentButtons = {
  hideCreate: (caller: Caller) => !canContribute(caller),
  hideDelete: (caller: Caller) => !canEdit(caller),
}
