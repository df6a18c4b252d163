import { __getNames, type BaseListTypeInfo, type ListConfig } from '@keystone-6/core/types'

type Named = Pick<ListConfig<BaseListTypeInfo>, 'graphql' | 'ui'>

/** What Keystone will call a list that it has not yet set up: `coins`, and "Coins". */
export function pluralsOf(listKey: string, config: Named): { name: string; label: string } {
  const { graphql, ui } = __getNames(listKey, config as never)
  return { name: graphql.names.listQueryName, label: ui.labels.plural }
}

/** The first part of a list's addresses in the admin: `coins`. */
export const adminPathOf = (listKey: string, config: Named): string =>
  __getNames(listKey, config as never).ui.labels.path
