import { list } from '@keystone-6/core'
import { password, text } from '@keystone-6/core/fields'
import type { BaseItem } from '@keystone-6/core/types'
import { formModes, isAdmin, isSignedIn, roles, type Caller } from '../store/access.js'
import { choice } from '../store/fields/choice.js'
import type { Field } from '../store/fields/json-field.js'
import { refuseNulCharacters } from '../store/fields/text-fields.js'

const isAdminOrSelf = (caller: Caller, user: BaseItem | null) =>
  isAdmin(caller) || (user !== null && user.id === caller.session?.itemId)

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
      fieldMode: (args: UserArguments) => (isAdminOrSelf(args, args.item) ? 'edit' : 'hidden'),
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

export const User = list({
  access: {
    operation: { query: isSignedIn, create: isAdmin, update: isSignedIn, delete: isAdmin },
    item: { update: args => isAdminOrSelf(args, args.item) },
  },
  fieldDefaults: formModes(isAdminOrSelf),
  fields: {
    name: text({ validation: { isRequired: true } }),
    email,
    password: password({ ...personal, validation: { isRequired: true } }),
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
  },
  hooks: {
    async validate({ resolvedData, item, context, addValidationError }) {
      if (resolvedData && !refuseNulCharacters(resolvedData, addValidationError)) return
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
