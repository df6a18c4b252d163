import { action, group } from '@keystone-6/core'
import { relationship, text, timestamp } from '@keystone-6/core/fields'
import type { BaseListTypeInfo, ListConfig } from '@keystone-6/core/types'
import { attributes } from '../fields/record/attributes.js'
import { choice } from '../fields/record/choice.js'
import { citations } from '../fields/record/citations.js'
import { images } from '../fields/record/images.js'
import type { Field } from '../fields/record/json-field.js'
import { links } from '../fields/record/links.js'
import { names } from '../fields/record/names.js'
import { title } from '../fields/record/text-fields.js'
import { types } from '../fields/record/types.js'
import { statuses } from '../fields/record/values.js'
import { pluralsOf } from '../keystone/names.js'
import { canEdit, canEditRecord, contentButtons, formModes, isSignedIn } from './access.js'
import { recordAccess, type NarrowingAccess } from './record-access.js'
import { trackedList, type List } from './tracked-list.js'

export type AtlasListConfig<ListTypeInfo extends BaseListTypeInfo = BaseListTypeInfo> = Omit<
  ListConfig<ListTypeInfo>,
  'access' | 'isSingleton' | 'db'
> & {
  /** Rules beside the roles and drafts. A request must pass both. */
  access?: NarrowingAccess<ListTypeInfo>
  db?: Omit<NonNullable<ListConfig<ListTypeInfo>['db']>, 'idField'>
  /** What the list holds, for its OGC collection. */
  description?: string
}

const reservedKeys =
  'status dataset externalId attributes history version search createdAt updatedAt createdBy'

/** A kind of record: a list with drafts, datasets, history, search, import, export and maps. */
export function atlasList<ListTypeInfo extends BaseListTypeInfo = BaseListTypeInfo>(
  given: AtlasListConfig<ListTypeInfo>,
): ListConfig<ListTypeInfo> {
  const { access, description, fields: own, ...config } = given as unknown as AtlasListConfig
  const reserved = reservedKeys.split(' ').find(key => key in own)
  if (reserved) {
    throw new Error(`atlasList gives every list a field "${reserved}". Call yours something else.`)
  }
  const [ungrouped, grouped] = splitByGroup(own)
  const unlessOwn = (fields: List['fields']) =>
    Object.fromEntries(Object.entries(fields).filter(([key]) => !(key in own)))
  const section = (label: string, fields: List['fields']) =>
    Object.keys(unlessOwn(fields)).length > 0 && group({ label, fields: unlessOwn(fields) })
  const dataset: Field = meta =>
    relationship({ ref: `Dataset.${pluralsOf(meta.listKey, config).name}` })(meta)

  const made: List = {
    ...config,
    access: recordAccess(access),
    fieldDefaults: { ...formModes(canEditRecord), ...config.fieldDefaults },
    fields: {
      ...unlessOwn({ title: title() }),
      ...ungrouped,
      ...unlessOwn({ description: text({ ui: { displayMode: 'textarea' } }) }),
      status,
      ...section('Names and types', { names, types }),
      ...grouped,
      ...section('Evidence', { citations, links, images }),
      ...section('Dataset and attributes', { dataset, externalId, attributes }),
      ...stamps,
    },
    actions: { publish, ...config.actions },
    db: {
      ...config.db,
      // Every index slows an import. The pair also serves look-ups by dataset, and those by
      // author or form are too rare to need one.
      extendPrismaSchema(printed) {
        const model = printed
          .replace('@@index([datasetId])', '@@unique([datasetId, externalId])')
          .replace('@@index([createdById])', '')
          .replace(`@@index([${/(\w+) +String\? +@map\("atlas_form"\)/.exec(printed)?.[1]}])`, '')
        return config.db?.extendPrismaSchema?.(model) ?? model
      },
    },
    ui: {
      ...contentButtons,
      labelField: 'title',
      searchFields: ['search'],
      ...config.ui,
      listView: {
        initialColumns: [...new Set(['title', ...Object.keys(ungrouped).slice(0, 2), 'status'])],
        initialSort: { field: 'updatedAt', direction: 'DESC' },
        ...config.ui?.listView,
      },
    },
  }
  const list = trackedList(made, { isRecord: true, description }, Object.keys(own))
  return list as unknown as ListConfig<ListTypeInfo>
}

/** Keystone's `group` puts an entry that is no function before the fields that it names. */
function splitByGroup(fields: List['fields']): [List['fields'], List['fields']] {
  const entries = Object.entries(fields)
  const groupedKeys = entries.flatMap(([key, field]) =>
    typeof field === 'function' ? [] : [key, ...(field as { fields: string[] }).fields],
  )
  const part = (isGrouped: boolean) =>
    Object.fromEntries(entries.filter(([key]) => groupedKeys.includes(key) === isGrouped))
  return [part(false), part(true)]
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

const stamps: List['fields'] = {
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
