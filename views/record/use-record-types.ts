import { useKeystone } from '@keystone-6/core/admin-ui/context'
import type { ListMeta } from '@keystone-6/core/types'
import { useMemo } from 'react'
import type { RecordTypeMeta } from '../../common/record-types.js'

/** Every kind of record, in the order of the config. Empty in a project that has only our fields. */
export function useRecordTypes(): RecordTypeMeta[] {
  const { lists } = useKeystone()
  return useMemo(
    () =>
      Object.values(lists)
        .flatMap(list => typeOf(list) ?? [])
        .filter(type => type.isRecord),
    [lists],
  )
}

/** Any list with history, which sources and datasets are too. */
export function useTrackedType(listKey: string): RecordTypeMeta | undefined {
  return typeOf(useKeystone().lists[listKey])
}

function typeOf(list: ListMeta | undefined): RecordTypeMeta | undefined {
  const meta = list?.fields.version?.fieldMeta as { recordType?: RecordTypeMeta } | null
  return meta?.recordType
}
