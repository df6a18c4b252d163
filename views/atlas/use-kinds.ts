import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { useMemo } from 'react'
import { placeTypeAmong, type RecordTypeMeta } from '../../common/record-types.js'
import { useRecordTypes } from '../record/use-record-types.js'

const order = ['points', 'lines', 'areas']

export type Kinds = {
  /** Those that have a layer: points, then lines, then areas. */
  drawn: RecordTypeMeta[]
  /** Those with a point that the user may create. Places come first. */
  placeable: RecordTypeMeta[]
  named(name: string | null | undefined): RecordTypeMeta | undefined
}

/** The kinds of record, as the atlas needs them. */
export function useKinds(): Kinds {
  const types = useRecordTypes()
  const { lists } = useKeystone()
  return useMemo(
    () => ({
      drawn: order.flatMap(drawnAs => types.filter(type => type.drawnAs === drawnAs)),
      placeable: [...new Set([placeTypeAmong(types) ?? [], types].flat())].filter(
        type => type.point && !lists[type.listKey].hideCreate,
      ),
      named: name => types.find(type => type.name === name),
    }),
    [types, lists],
  )
}
