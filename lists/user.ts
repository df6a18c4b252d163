import { list } from '@keystone-6/core'
import { password, text } from '@keystone-6/core/fields'
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import { formModes, isAdmin, isInPerson, isSignedIn, roles, type Caller } from '../store/access.js'
import { choice } from '../fields/record/choice.js'
import type { Field } from '../fields/record/json-field.js'
import { refuseNulCharacters } from '../fields/record/text-fields.js'
import { atlasTokens } from './user-tokens.js'

const isAdminOrSelf = (caller: Caller, user: BaseItem | null) =>
  isAdmin(caller) || (user !== null && user.id === caller.session?.itemId)

const isAdminInPerson = (caller: Caller) => isAdmin(caller) && isInPerson(caller)

type UserArguments = Caller & { item: BaseItem | null }

/** Colleagues see each other's names and roles, and nothing more. */
const personal = {
  access: {
    read: {
      item: (args: UserArguments) => isAdminOrSelf(args, args.item),
      filter: isAdmin,
      order: isAdmin,
    },
  },
  ui: {
    itemView: {
      // The admin first asks without an item, and never fetches a field that is hidden then.
      fieldMode: (args: UserArguments) =>
        !args.item || isAdminOrSelf(args, args.item) ? 'edit' : 'hidden',
    },
  },
} as const

const canonical = <Value>(email: Value) =>
  typeof email === 'string' ? email.trim().toLowerCase() : email

/** Stored and looked up in lower case, so that signing in does not depend on how it is typed. */
const email: Field = meta => {
  const field = text({
    ...personal,
    isIndexed: 'unique',
    validation: {
      isRequired: true,
      match: { regex: /^[^\s@]+@[^\s@]+$/, explanation: 'Give an address like name@example.org' },
    },
    hooks: { resolveInput: ({ resolvedFieldData }) => canonical(resolvedFieldData) },
  })(meta)
  const uniqueWhere = { arg: field.input!.uniqueWhere!.arg, resolve: canonical }
  return { ...field, input: { ...field.input, uniqueWhere } }
}

/** Lifts a block on signing in with this address. */
export async function forgetFailedSignIns(context: KeystoneContext, email: unknown): Promise<void> {
  await context.prisma.signInFailure.deleteMany({ where: { email } })
}

export const User = list({
  access: {
    // A token that could change users could set a password, sign in with it, and make more tokens.
    operation: {
      query: isSignedIn,
      create: isAdminInPerson,
      update: isInPerson,
      delete: isAdminInPerson,
    },
    item: { update: args => isAdminOrSelf(args, args.item) },
  },
  fieldDefaults: formModes(isAdminOrSelf),
  fields: {
    name: text({ validation: { isRequired: true } }),
    email,
    password: password({
      ...personal,
      validation: { isRequired: true },
      hooks: {
        afterOperation: {
          // A new password ends every session of the old one. Whoever set their own gets a new one.
          async update({ item, resolvedData, context }) {
            if (resolvedData.password && context.res && item.id === context.session?.itemId)
              await context.sessionStrategy?.start({ context, data: { itemId: item.id } })
          },
        },
      },
    }),
    role: choice(roles, {
      defaultValue: 'viewer',
      access: { update: isAdmin },
      ui: {
        ...formModes(isAdmin).ui,
        displayMode: 'segmented-control',
        description:
          'Viewers read everything. Contributors also write their own drafts. Editors edit, publish and delete any record. Admins also manage users.',
      },
    }),
    atlasTokens,
  },
  hooks: {
    async validate({ resolvedData, item, context, addValidationError }) {
      if (resolvedData && !refuseNulCharacters(resolvedData, addValidationError)) return
      // This holds also where a project has other access rules, or writes through `sudo()`.
      const changesAccount = ['email', 'password', 'role'].some(
        key => resolvedData?.[key] !== undefined,
      )
      if (changesAccount && context.session?.apiToken)
        return addValidationError('An API token cannot set an email, password or role.')

      const countOthers = (where: object): Promise<number> =>
        context.prisma.User.count({ where: { ...where, id: { not: item?.id } } })

      if (resolvedData?.email && (await countOthers({ email: resolvedData.email }))) {
        addValidationError(`Another user already has the address ${resolvedData.email}.`)
      }
      const staysAdmin = resolvedData !== undefined && (resolvedData.role ?? 'admin') === 'admin'
      if (item?.role === 'admin' && !staysAdmin && !(await countOthers({ role: 'admin' }))) {
        addValidationError(`${item.name} is the last admin. Make someone else an admin first.`)
      }
    },
    afterOperation: {
      create: ({ item, context }) => forgetFailedSignIns(context, item.email),
      async update({ item, resolvedData, context }) {
        if (resolvedData.password) await forgetFailedSignIns(context, item.email)
      },
      async delete({ originalItem, context }) {
        await context.prisma.atlasApiToken.deleteMany({ where: { userId: originalItem.id } })
      },
    },
  },
  ui: {
    hideCreate: caller => !isAdmin(caller),
    hideDelete: caller => !isAdmin(caller),
    searchFields: ['name'],
    listView: {
      initialColumns: ['name', 'email', 'role'],
      initialSort: { field: 'name', direction: 'ASC' },
    },
  },
})
