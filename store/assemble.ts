import { yieldingName } from '../common/release-names.js'
import type { Field } from '../fields/record/json-field.js'
import type { ListHooks } from '../keystone/hook-run.js'
import { pluralsOf } from '../keystone/names.js'
import { hidingTeamAnswers } from './answers/team.js'
import { unusedVersion, versionOf } from './history/fields.js'
import { followingFarSide, laterListName, withLaterFields, withLaterLists } from './later-names.js'
import { withStoreHooks } from './mutation-hooks.js'
import { declaration, idleHooks, type DeclaredList, type List } from './tracked-list.js'
import { countedRecords, hidingDrafts } from './visibility.js'
import { wordingFields } from './wordings.js'

type Lists = Record<string, DeclaredList>

/** What the package brings. Names that are not in its first release may be a project's already. */
export type Release = {
  lists: Lists
  /** Made by `inAtlasTables`. */
  laterLists: Lists
  /** The fields that a list has gained, by its name in the release, which a project's own lacks. */
  laterFields(list: {
    name?: string
    isRecord: boolean
    keyOf(name: string): string
  }): List['fields']
}

type Options = { runsHooksOnImport: boolean }

/** Joins a project's lists with those of the release, and puts them all on the store. */
export function assembleLists(given: Lists, release: Release, options: Options): Lists {
  const lists = withLaterLists(given, release.laterLists)
  const declared = (listKey: string) =>
    lists[listKey][declaration] ?? release.lists[listKey]?.[declaration]
  const recordKeys = Object.keys(lists).filter(listKey => declared(listKey)?.isRecord)
  const isRecord = (listKey: string) => recordKeys.includes(listKey)
  const isLater = (listKey: string) => laterListName(lists[listKey], release.laterLists)
  const keyOf = (name: string) => Object.keys(lists).find(key => isLater(key) === name) ?? name

  const assembled = Object.entries(lists).map(([listKey, config]) => {
    const name = listKey in release.lists ? listKey : laterListName(config, release.laterLists)
    const original = name ? (release.lists[name] ?? release.laterLists[name]) : undefined
    const later = release.laterFields({ name, isRecord: isRecord(listKey), keyOf })
    // The store knows `version` by that name. Where it is the project's, the list has no history.
    const isVersionTaken = 'version' in later && 'version' in config.fields
    const fields = withLaterFields(config.fields, {
      ...(isVersionTaken ? withoutHistory(later) : later),
      ...(isRecord(listKey) && wordingFields((original ?? config).fields, config.fields)),
    })
    for (const recordKey of listKey === 'Dataset' ? recordKeys : []) {
      const plural = pluralsOf(recordKey, lists[recordKey])
      const isTaken = plural.name in config.fields && isLater(recordKey)
      fields[isTaken ? yieldingName(plural.name) : plural.name] ??= countedRecords(
        `${recordKey}.dataset`,
        plural.label,
      )
    }

    const hooks = withoutIdleHooks(config.hooks)
    const list = declared(listKey)
    if (list && !isVersionTaken) {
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
    if (isRecord(listKey) && fields.attributes)
      fields.attributes = hidingTeamAnswers(fields.attributes)
    for (const [key, field] of isLater(listKey) ? Object.entries(original!.fields) : []) {
      if (typeof field === 'function' && fields[key] === field)
        fields[key] = followingFarSide(field, lists)
    }
    for (const [key, field] of Object.entries(fields)) {
      if (typeof field === 'function') fields[key] = hidingDrafts(onSqliteToo(field), isRecord)
    }
    return [listKey, { ...config, fields, hooks: withStoreHooks(hooks) }]
  })
  return Object.fromEntries(assembled)
}

function withoutHistory(later: List['fields']): List['fields'] {
  const fields: List['fields'] = { ...later, version: unusedVersion }
  delete fields.history
  return fields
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
