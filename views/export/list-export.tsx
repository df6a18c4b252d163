import { Box } from '@keystar/ui/layout'
import { usePathname, useSearch } from '@keystar/ui/router'
import type { ListMeta } from '@keystone-6/core/types'
import { useRecordTypes } from '../record/use-record-types.js'
import { ExportMenu } from './export-menu.js'

/** Keystone's list page has no room for a button of ours, so this one sits in the navigation. */
export function ListExport({ lists }: { lists: ListMeta[] }) {
  const pathname = usePathname()
  const search = useSearch()
  const type = useRecordTypes().find(({ path }) => pathname === `/${path}`)
  const list = lists.find(({ key }) => key === type?.listKey)
  if (!type || !list) return null
  const conditions = conditionsInAddress(list, new URLSearchParams(search))
  return (
    <Box paddingX="large" paddingY="regular">
      <ExportMenu
        list={type.name}
        where={{ AND: conditions }}
        label={
          conditions.length > 0 ? 'Export matches' : `Export ${type.labels.many.toLowerCase()}`
        }
      />
    </Box>
  )
}

/** The list page keeps its filters in the address, each as `field_type` or `field_type_JSON`. */
function conditionsInAddress(list: ListMeta, parameters: URLSearchParams): object[] {
  const conditions = parameters.getAll('filter').flatMap(text =>
    Object.values(list.fields).flatMap(({ key, controller: { filter } }) =>
      Object.keys(filter?.types ?? {}).flatMap(type => {
        const prefix = `${key}_${type}`
        if (text === prefix) return filter!.graphql({ type, value: null })
        if (!text.startsWith(`${prefix}_`)) return []
        try {
          return filter!.graphql({ type, value: JSON.parse(text.slice(prefix.length + 1)) })
        } catch {
          return [] // another type's name starts with this one's, as `not_empty` does with `not`
        }
      }),
    ),
  )
  const words = parameters.get('search')?.trim()
  if (!words) return conditions
  const matches = list.initialSearchFields.map(key => ({ [key]: { contains: words } }))
  return [...conditions, { OR: [{ id: { equals: words } }, ...matches] }]
}
