// Unsaved edits, kept in the browser against a crash or a reload.
import type { ListMeta } from '@keystone-6/core/types'
import { carryOver, differs, isObject, pick, type Values } from './values.js'

export type Backup = { time: string; base: Values; edits: Values }

/** Whose edits, to which item. A new item has no id. */
export type BackupOwner = { userId: string; listKey: string; itemId?: string }

const prefixOf = ({ userId, listKey, itemId }: BackupOwner) =>
  `keystone-atlas.unsaved ${JSON.stringify([userId, listKey, itemId ?? null])} `

/** Each open form has a key of its own, so that two tabs never overwrite each other's. */
export const backupKey = (owner: BackupOwner, formId: string): string => prefixOf(owner) + formId

/** All that a password field lets anyone read is whether it is set. */
export const passwordKeysIn = (lists: ListMeta[]): string[] =>
  lists
    .flatMap(list => Object.values(list.fields))
    .filter(field => /\bisSet\b/.test(field.controller.graphqlSelection))
    .map(field => field.key)

/** A chosen file, for one, would not come back from JSON as it was. */
function isPlainData(value: unknown): boolean {
  if (!isObject(value)) return !['function', 'symbol', 'bigint'].includes(typeof value)
  const isPlain = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype
  return isPlain && Object.values(value).every(isPlainData)
}

/** Passwords are left out at any depth, since a relationship may hold a whole new user. */
export function writeBackup(key: string, backup: Backup, passwordKeys: string[]): void {
  const keys = Object.keys(backup.edits).filter(
    key => !passwordKeys.includes(key) && isPlainData(backup.edits[key]),
  )
  if (keys.length === 0) return removeBackup(key)
  const text = JSON.stringify({ ...backup, edits: pick(backup.edits, keys) }, (name, value) =>
    passwordKeys.includes(name) ? undefined : value,
  )
  ifAllowed(() => localStorage.setItem(key, text))
}

export const removeBackup = (key: string): void => ifAllowed(() => localStorage.removeItem(key))

/** Newest first, each cut down to the edits that would still change the `present` values. */
export function readBackups(
  owner: BackupOwner,
  fields: ListMeta['fields'],
  present: Values,
): (Backup & { key: string })[] {
  const keys = ifAllowed(() => Object.keys(localStorage)) ?? []
  return keys
    .filter(key => key.startsWith(prefixOf(owner)))
    .flatMap(key => {
      const backup = ifAllowed(() => JSON.parse(localStorage.getItem(key)!) as Backup)
      if (!backup?.edits) return []
      // A field may have been removed or changed its type since.
      const wouldChange = (name: string) =>
        ifAllowed(() => {
          const edit = carryOver(backup.edits[name], backup.base[name], present[name])
          return differs(fields[name], edit, present[name])
        })
      const edits = pick(backup.edits, Object.keys(backup.edits).filter(wouldChange))
      if (Object.keys(edits).length > 0) return { ...backup, key, edits }
      removeBackup(key)
      return []
    })
    .sort((a, b) => b.time.localeCompare(a.time))
}

/** Storage may be full or forbidden. The form works without, and still warns on leaving. */
function ifAllowed<Result>(attempt: () => Result): Result | undefined {
  try {
    return attempt()
  } catch {
    return undefined
  }
}
