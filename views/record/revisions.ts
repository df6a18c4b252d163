import { useKeystone } from '@keystone-6/core/admin-ui/context'

export type Revision = {
  id: string
  listKey: string
  recordId: string
  action: 'create' | 'update' | 'delete' | 'restore'
  version: number
  authorName: string | null
  importId: string | null
  createdAt: string
  changedFields: string[]
}

export const revisionSelection =
  'id listKey recordId action version authorName importId createdAt changedFields'

const verbs = {
  create: 'created it',
  update: 'saved it',
  delete: 'deleted it',
  restore: 'restored',
}
const listFormat = new Intl.ListFormat('en-GB')

/** The label that a field has in its list's form. */
export function useFieldLabel(listKey: string): (fieldKey: string) => string {
  const fields = useKeystone().lists[listKey]?.fields
  return fieldKey => fields?.[fieldKey]?.label ?? fieldKey
}

/** "Ada changed title and location". */
export function summarise(revision: Revision, labelOf: (fieldKey: string) => string): string {
  const { action, authorName, changedFields, importId } = revision
  const author = authorName ?? (importId ? 'An import' : 'The system')
  const fields = listFormat.format(changedFields.map(key => labelOf(key).toLowerCase()))
  const deed =
    action === 'update' && fields
      ? `changed ${fields}`
      : action === 'restore'
        ? `restored ${changedFields.length > 3 || !fields ? 'it' : fields}`
        : verbs[action]
  return `${author} ${deed}${importId && authorName ? ' in an import' : ''}`
}

export const formatTime = (time: string) =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })
