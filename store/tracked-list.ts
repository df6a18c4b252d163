import { list } from '@keystone-6/core'
import type { BaseListTypeInfo, ListConfig } from '@keystone-6/core/types'
import type { ListHooks } from '../keystone/hook-run.js'
import type { ListDeclaration } from '../records/record-type.js'
import { history, version } from './history/fields.js'
import { search } from './search/field.js'

export type List = ListConfig<BaseListTypeInfo>

/** A symbol, so that it survives a project's `{ ...atlasLists.Place }` and Keystone ignores it. */
export const declaration = Symbol.for('keystone-atlas.list')

export type DeclaredList = List & {
  [declaration]?: ListDeclaration & {
    /** The fields that the package made, as it made them. */
    standardFields: List['fields']
  }
}

/**
 * `assembleLists` adds the store's hooks after a list's own. These do nothing, and are there for
 * projects whose hooks call those of the list that they extend.
 */
export const idleHooks = {
  resolveInput: ({ resolvedData }) => resolvedData,
  validate() {},
  beforeOperation: { delete() {} },
  afterOperation() {},
} satisfies ListHooks

/**
 * A list that has gained its history since the first release. `laterFields` gives it `history` and
 * `version`, since a project may have taken those names.
 */
export const trackedLater = (config: List): DeclaredList => ({
  ...list(config),
  [declaration]: { isRecord: false, standardFields: config.fields },
})

/** A list with versions, edit conflicts, history and restore. */
export function trackedList(
  config: List,
  declared: Partial<ListDeclaration> = {},
  ownKeys: string[] = [],
): DeclaredList {
  const isSearched = declared.isRecord || declared.searchText
  const fields = { ...config.fields, history, version, ...(isSearched && { search }) }
  const standard = Object.entries(fields).filter(([key]) => !ownKeys.includes(key))
  return {
    ...list({ ...config, fields, hooks: { ...idleHooks, ...config.hooks } }),
    [declaration]: { isRecord: false, ...declared, standardFields: Object.fromEntries(standard) },
  }
}
