import type { BaseItem, BaseListTypeInfo, ListConfig } from '@keystone-6/core/types'
import {
  canContribute,
  canEdit,
  canEditRecord,
  isSignedIn,
  published,
  type Caller,
} from './access.js'
import type { List } from './tracked-list.js'

type Access<ListTypeInfo extends BaseListTypeInfo> = ListConfig<ListTypeInfo>['access']
type Rules<ListTypeInfo extends BaseListTypeInfo> = Extract<
  Access<ListTypeInfo>,
  { operation: unknown }
>
type SomeOf<Given> = Given extends (...args: never) => unknown ? Given : Partial<Given>

/** A list's `access`, of which any part may be left out. */
export type NarrowingAccess<ListTypeInfo extends BaseListTypeInfo> =
  | Exclude<Access<ListTypeInfo>, Rules<ListTypeInfo>>
  | { [Level in keyof Rules<ListTypeInfo>]?: SomeOf<Rules<ListTypeInfo>[Level]> }

type Write = Caller & { inputData: Record<string, unknown> }

const maySetStatus = (write: Write) => canEdit(write) || write.inputData.status !== 'published'

const byRole = {
  operation: { query: () => true, create: canContribute, update: canContribute, delete: canEdit },
  filter: { query: (caller: Caller) => isSignedIn(caller) || published },
  item: {
    create: maySetStatus,
    update: (write: Write & { item: BaseItem }) =>
      canEditRecord(write, write.item) && maySetStatus(write),
  },
}

type Answer = boolean | object
type Rule = (args: { kind?: string }) => Answer | Promise<Answer>
type Levels = Record<string, Record<string, Rule | Record<string, Rule>> | Rule | undefined>

/** The roles' rules for records, narrowed by a project's own. */
export function recordAccess(given: NarrowingAccess<BaseListTypeInfo> = {}): List['access'] {
  const own = (typeof given === 'function' ? { operation: given } : given) as Levels
  const levels = Object.entries(byRole).map(([level, ours]) => {
    const theirs = own[level] ?? {}
    const narrowed = { ...ours } as unknown as Record<string, Rule>
    for (const operation of typeof theirs === 'function'
      ? Object.keys(ours)
      : Object.keys(theirs)) {
      const rule = typeof theirs === 'function' ? theirs : theirs[operation]
      // A query's rule may come as three: for one, for many and for a count.
      const ask: Rule = typeof rule === 'function' ? rule : args => rule[args.kind!](args)
      narrowed[operation] = narrowed[operation] ? both(narrowed[operation], ask) : ask
    }
    return [level, narrowed]
  })
  return Object.fromEntries(levels)
}

const both =
  (first: Rule, second: Rule): Rule =>
  async args => {
    const ours = await first(args)
    const theirs = ours && (await second(args))
    if (!theirs || ours === true) return theirs
    return theirs === true ? ours : { AND: [ours, theirs] }
  }
