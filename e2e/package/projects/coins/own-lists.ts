import { list } from '@keystone-6/core'
import { allowAll } from '@keystone-6/core/access'
import * as field from '@keystone-6/core/fields'
import type { KeystoneContext } from '@keystone-6/core/types'
import { geometry, period, point } from 'keystone-atlas'
import { atlasList, atlasLists } from 'keystone-atlas/cms'

const isAdmin = ({ session }: { session?: { data: { role: string } } }) =>
  session?.data.role === 'admin'
const options = (...values: string[]) => values.map(value => ({ value, label: `In ${value}` }))
const log = (context: KeystoneContext, line: string) =>
  context.sudo().db.Log.createOne({ data: { line } })

export const ownLists = {
  Coin: atlasList({
    fields: {
      findspot: point(),
      struck: period(),
      mintedAt: point(),
      found: period(),
      searchArea: geometry({ kinds: ['Polygon'] }),
      trench: geometry(),
      ruler: field.text(),
      axis: field.integer({ defaultValue: 12, validation: { max: 12 } }),
      weight: field.float({ ui: { label: 'Weight (g)' } }),
      price: field.decimal({ scale: 2 }),
      serial: field.bigInt(),
      isPierced: field.checkbox(),
      metal: field.select({ type: 'enum', options: options('gold', 'silver') }),
      grade: field.select({ type: 'integer', options: [{ value: 1, label: 'Fine' }] }),
      marks: field.multiselect({ options: options('field', 'exergue') }),
      seenAt: field.timestamp(),
      boughtOn: field.calendarDay(),
      analysis: field.json(),
      license: field.text(),
      mint: field.relationship({ ref: 'Mint' }),
      site: field.relationship({ ref: 'Place.coins' }),
      owners: field.relationship({ ref: 'Collector.coins', many: true }),
      finder: field.text({ access: { read: isAdmin } }),
      vault: field.text({
        graphql: { omit: { read: true } },
        ui: { itemView: { fieldMode: 'hidden' }, listView: { fieldMode: 'hidden' } },
      }),
      pin: field.password(),
    },
    hooks: {
      resolveInput: ({ resolvedData }) => ({
        ...resolvedData,
        ruler: resolvedData.ruler?.toUpperCase(),
      }),
      validate({ resolvedData, addValidationError }) {
        if (resolvedData?.weight > 100) addValidationError('No coin is so heavy.')
      },
      afterOperation: async ({ context, operation, item, originalItem }) =>
        void (await log(context, `${operation} ${(item ?? originalItem).title}`)),
    },
  }),

  Collector: atlasList({
    fields: {
      born: field.integer(),
      coins: field.relationship({ ref: 'Coin.owners', many: true }),
    },
  }),

  Place: {
    ...atlasLists.Place,
    fields: {
      ...atlasLists.Place.fields,
      altitude: field.integer(),
      coins: field.relationship({ ref: 'Coin.site', many: true }),
    },
    hooks: {
      validate: {
        create({ resolvedData, addValidationError }) {
          if (resolvedData.title === 'Atlantis') addValidationError('Atlantis is a myth.')
        },
      },
    },
  } satisfies typeof atlasLists.Place,

  Mint: list({
    access: allowAll,
    db: { idField: { kind: 'autoincrement' } },
    fields: { name: field.text() },
  }),
  Log: list({
    access: allowAll,
    db: { idField: { kind: 'autoincrement' } },
    fields: { line: field.text() },
  }),
}
