import { yieldingName } from '../common/release-names.js'
import type { Field } from '../fields/record/json-field.js'
import type { ListHooks } from '../keystone/hook-run.js'
import { pluralsOf } from '../keystone/names.js'
import { versionOf } from './history/fields.js'
import { withStoreHooks } from './mutation-hooks.js'
import { declaration, idleHooks, type DeclaredList, type List } from './tracked-list.js'
import { countedRecords, hidingDrafts } from './visibility.js'

type Lists = Record<string, DeclaredList>

/** What the package brings. Names that are not in its first release may be a project's already. */
export type Release = {
  lists: Lists
  /** Lists whose tables are named `atlas_…`. */
  laterLists: Lists
  /** Fields whose columns are named `atlas_…`, for each kind of record and for other lists. */
  laterFields: Record<string, List['fields']> & { records?: List['fields'] }
}

type Options = { runsHooksOnImport: boolean }

/** Joins a project's lists with those of the release, and puts them all on the store. */
export function assembleLists(given: Lists, release: Release, options: Options): Lists {
  const lists = withLaterLists(given, release.laterLists)
  const declared = (listKey: string) =>
    lists[listKey][declaration] ?? release.lists[listKey]?.[declaration]
  const recordKeys = Object.keys(lists).filter(listKey => declared(listKey)?.isRecord)
  const isRecord = (listKey: string) => recordKeys.includes(listKey)

  const assembled = Object.entries(lists).map(([listKey, config]) => {
    const original = release.lists[listKey] ?? laterListAt(listKey, config, release.laterLists)
    const added = {
      ...(isRecord(listKey) && release.laterFields.records),
      ...(original && release.laterFields[listKey]),
    }
    const fields = { ...config.fields, ...underFreeNames(added, config.fields) }
    for (const recordKey of listKey === 'Dataset' ? recordKeys : []) {
      const { name, label } = pluralsOf(recordKey, lists[recordKey])
      fields[name] ??= countedRecords(`${recordKey}.dataset`, label)
    }

    const hooks = withoutIdleHooks(config.hooks)
    const list = declared(listKey)
    if (list) {
      const standard = { ...(original?.fields ?? list.standardFields) }
      for (const key in fields) if (!(key in config.fields)) standard[key] = fields[key]
      fields.version = versionOf(fields.version, {
        ...list,
        hooks,
        standardKeys: new Set(Object.keys(standard)),
        projectKeys: new Set(Object.keys(fields).filter(key => fields[key] !== standard[key])),
        runsHooksOnImport: options.runsHooksOnImport || !(listKey in release.lists),
      })
    }
    for (const [key, field] of Object.entries(fields)) {
      if (typeof field === 'function') fields[key] = hidingDrafts(onSqliteToo(field), isRecord)
    }
    return [listKey, { ...config, fields, hooks: withStoreHooks(hooks) }]
  })
  return Object.fromEntries(assembled)
}

/** A later list is told from a project's list of the same name by its table. */
const isSameList = (a: List, b: List) => a.db?.map === b.db?.map

function withLaterLists(given: Lists, later: Lists): Lists {
  const lists = { ...given }
  for (const [listKey, config] of Object.entries(later)) {
    if (!(listKey in given)) lists[listKey] = config
    else if (!isSameList(given[listKey], config)) lists[yieldingName(listKey)] ??= config
  }
  return lists
}

function laterListAt(listKey: string, config: List, later: Lists): List | undefined {
  const entry = Object.entries(later).find(([name]) => [name, yieldingName(name)].includes(listKey))
  return entry && isSameList(config, entry[1]) ? entry[1] : undefined
}

function underFreeNames(added: List['fields'], taken: List['fields']): List['fields'] {
  const entries = Object.entries(added)
  return Object.fromEntries(
    entries.map(([key, field]) => [key in taken ? yieldingName(key) : key, field]),
  )
}

function withoutIdleHooks(hooks: ListHooks = {}): ListHooks {
  const idle: unknown[] = Object.values(idleHooks)
  return Object.fromEntries(
    Object.entries(hooks).filter(([, hook]) => hook && !idle.includes(hook)),
  )
}

/** Keystone refuses `decimal` on SQLite, though Prisma stores it there, to 15 digits. */
const onSqliteToo =
  (field: Field): Field =>
  meta => {
    try {
      return field(meta)
    } catch (error) {
      if (!/decimal field does not support sqlite/.test(String(error))) throw error
      const made = field({ ...meta, provider: 'postgresql' })
      return { ...made, dbField: { ...made.dbField, nativeType: undefined } }
    }
  }
