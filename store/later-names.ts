// A project that began on an earlier release may already use a name that a later one brings. The
// project keeps it: ours has a table or column of its own, `atlas_…`, and yields the name.
import type { DBField } from '@keystone-6/core/types'
import { yieldingName } from '../common/release-names.js'
import type { Field } from '../fields/record/json-field.js'
import type { DeclaredList, List } from './tracked-list.js'

type Lists = Record<string, DeclaredList>

const mapEntries = <Value>(
  given: Record<string, Value>,
  change: (key: string, value: Value) => [string, Value],
) => Object.fromEntries(Object.entries(given).map(([key, value]) => change(key, value)))

export const inAtlasTables = <Given extends Lists>(lists: Given): Given =>
  mapEntries(lists, (key, list) => [
    key,
    { ...list, db: { ...list.db, map: `atlas_${key}` } },
  ]) as Given

/** The table tells the release's list, however a project has extended it, from a list of its own. */
const isSameList = (a: List, b: List) => a.db?.map === b.db?.map

export function withLaterLists(given: Lists, later: Lists): Lists {
  const lists = { ...given }
  for (const [listKey, config] of Object.entries(later)) {
    if (!(listKey in given)) lists[listKey] = config
    else if (!isSameList(given[listKey], config)) lists[yieldingName(listKey)] ??= config
  }
  return lists
}

/** The name in the release of this list of the project's config, if it is a later list. */
export function laterListName(config: List, later: Lists): string | undefined {
  return Object.keys(later).find(name => isSameList(config, later[name]))
}

export function withLaterFields(given: List['fields'], later: List['fields']): List['fields'] {
  const added = mapEntries(later, (key, field) => [
    key in given ? yieldingName(key) : key,
    inAtlasColumns(`atlas_${key}`, field),
  ])
  return { ...given, ...added }
}

/** For a relationship of a later list, whose other end may have had to yield its name. */
export const followingFarSide =
  (field: Field, given: Lists): Field =>
  meta => {
    const made = field(meta)
    const { dbField } = made
    if (dbField.kind !== 'relation' || !dbField.field) return made
    if (!(dbField.field in given[dbField.list].fields)) return made
    return { ...made, dbField: { ...dbField, field: yieldingName(dbField.field) } }
  }

function inAtlasColumns(map: string, field: Field): Field {
  function rename(dbField: DBField): object {
    if (dbField.kind === 'relation') return dbField.mode === 'one' ? { foreignKey: { map } } : {}
    if (dbField.kind !== 'multi') return { map }
    const parts = Object.entries(dbField.fields)
    const renamed = parts.map(([part, column], at) => [
      part,
      { ...column, map: at ? `${map}_${part}` : map },
    ])
    return { fields: Object.fromEntries(renamed) }
  }
  return meta => {
    const made = field(meta)
    return { ...made, dbField: { ...made.dbField, ...rename(made.dbField) } }
  }
}
