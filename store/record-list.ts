import { action, g, group, list } from '@keystone-6/core'
import { relationship, text, timestamp } from '@keystone-6/core/fields'
import type { BaseItem, BaseListTypeInfo, ListConfig } from '@keystone-6/core/types'
import { period } from '../fields/period/index.js'
import {
  canEdit,
  canEditRecord,
  contentButtons,
  formModes,
  isSignedIn,
  recordAccess,
} from './access.js'
import { choice } from './fields/choice.js'
import { history, recordRevision } from './history/tracking.js'
import { version } from './history/version.js'
import { search } from './search/field.js'
import { searchText } from './search/text.js'
import { refuseNulCharacters, title } from './fields/text-fields.js'
import { citations } from './fields/citations.js'
import { images } from './fields/images.js'
import { jsonField, type Field } from './fields/json-field.js'
import { names } from './fields/names.js'
import { types } from './fields/types.js'
import {
  certainties,
  readList,
  statuses,
  writeAttributes,
  writeLinks,
  type RecordListKey,
} from '../records/values.js'

type List = ListConfig<BaseListTypeInfo>
type Fields = Record<string, Field>

type RecordListConfig = {
  /** Where the record is. These come straight after the title. */
  position: Fields
  /** Joins `certainty` in the group on how well the position is known. */
  precision?: Fields
  /** Shown at the end of the form. */
  related?: Fields
  /** The list page's columns between the title and the status. */
  columns: string[]
  hooks?: Pick<NonNullable<List['hooks']>, 'beforeOperation'>
}

/** What places, routes and regions have in common. */
export function recordList(listKey: RecordListKey, config: RecordListConfig): List {
  return list({
    access: recordAccess,
    fieldDefaults: formModes(canEditRecord),
    fields: {
      title: title(),
      ...config.position,
      description: text({ ui: { displayMode: 'textarea' } }),
      status,
      ...group({
        label: 'Names and dates',
        fields: { names, types, when: period({ ui: { description: 'When it existed.' } }) },
      }),
      ...group({ label: 'Precision', fields: { certainty, ...config.precision } }),
      ...group({ label: 'Evidence', fields: { citations, links, images } }),
      ...group({
        label: 'Dataset and attributes',
        fields: {
          dataset: relationship({ ref: `Dataset.${listKey.toLowerCase()}s` }),
          externalId,
          attributes,
        },
      }),
      ...config.related,
      history,
      version,
      ...stamps,
      search,
    },
    actions: { publish },
    hooks: {
      ...config.hooks,
      resolveInput: ({ operation, resolvedData, item, context }) => ({
        ...resolvedData,
        search: searchText(
          String(latest('title', resolvedData, item) ?? ''),
          readList(latest('names', resolvedData, item)),
        ),
        updatedAt: new Date(),
        ...(operation === 'create' &&
          context.session && { createdBy: { connect: { id: context.session.itemId } } }),
      }),
      async validate({ resolvedData, item, context, addValidationError }) {
        if (!resolvedData || !refuseNulCharacters(resolvedData, addValidationError)) return
        const { dataset } = resolvedData
        const externalId = latest('externalId', resolvedData, item)
        if (!externalId || dataset?.disconnect) return
        const twin = await context.prisma[listKey].findFirst({
          where: { externalId, dataset: dataset?.connect ?? { id: item?.datasetId ?? '' } },
          select: { id: true, title: true },
        })
        if (twin && twin.id !== item?.id) {
          addValidationError(`"${twin.title}" already has the id "${externalId}" in this dataset.`)
        }
      },
      afterOperation: recordRevision,
    },
    db: {
      // Every index slows an import. The pair also serves look-ups by dataset, and those by
      // author are too rare to need one.
      extendPrismaSchema: model =>
        model
          .replace('@@index([datasetId])', '@@unique([datasetId, externalId])')
          .replace('@@index([createdById])', ''),
    },
    ui: {
      ...contentButtons,
      labelField: 'title',
      searchFields: ['search'],
      listView: {
        initialColumns: ['title', ...config.columns, 'status'],
        initialSort: { field: 'updatedAt', direction: 'DESC' },
      },
    },
  })
}

/** A field's value as it will be after the write. */
function latest(
  key: string,
  changes: Record<string, unknown>,
  item: BaseItem | undefined,
): unknown {
  return changes[key] === undefined ? item?.[key] : changes[key]
}

const status = choice(statuses, {
  defaultValue: 'draft',
  ui: {
    displayMode: 'segmented-control',
    description: 'Anyone can read what is published.',
    createView: { fieldMode: caller => (canEdit(caller) ? 'edit' : 'hidden') },
    itemView: { ...formModes(canEdit).ui.itemView, fieldPosition: 'sidebar' },
  },
})

const certainty = choice(certainties, {
  ui: {
    description: 'How sure it is that this is the right spot.',
    views: 'keystone-atlas/views/record/certainty',
  },
})

const links = jsonField({
  view: 'links',
  description: 'The same thing in Pleiades, Wikidata, GeoNames or another gazetteer.',
  input: g.list(g.nonNull(g.String)),
  output: g.nonNull(g.list(g.nonNull(g.String))),
  write: writeLinks,
  read: readList,
})

const attributes = jsonField({
  view: 'attributes',
  description: 'Anything else, as keys and values.',
  input: g.JSON,
  output: g.JSON,
  write: writeAttributes,
  read: column => JSON.parse(column ?? '{}'),
})

const externalId = text({
  db: { isNullable: true },
  hooks: {
    resolveInput: ({ resolvedFieldData: id }) => (typeof id === 'string' ? id.trim() || null : id),
  },
  ui: {
    label: 'Id in the dataset',
    description: 'Importing the dataset again updates the record that has this id.',
    views: 'keystone-atlas/views/record/optional-text',
  },
})

const setByServer = {
  graphql: { omit: { create: true, update: true } },
  ui: { itemView: { fieldMode: 'hidden' } },
} as const
const stampTime = {
  ...setByServer,
  defaultValue: { kind: 'now' },
  db: { isNullable: false },
} as const

const stamps: Fields = {
  createdAt: timestamp(stampTime),
  updatedAt: timestamp({ ...stampTime, isIndexed: true }),
  createdBy: relationship({ ...setByServer, ref: 'User', access: { read: isSignedIn } }),
}

/** For many records at once, from the list page. The form has the status field. */
const publish = action<BaseListTypeInfo>({
  access: canEdit,
  resolve: ({ listKey, where }, context) =>
    context.db[listKey].updateOne({ where, data: { status: 'published' } }),
  ui: {
    label: 'Publish',
    icon: 'globeIcon',
    itemView: { actionMode: 'hidden' },
    listView: { actionMode: caller => (canEdit(caller) ? 'enabled' : 'hidden') },
  },
})
