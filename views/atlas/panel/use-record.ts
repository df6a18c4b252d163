import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import { useEffect, useMemo } from 'react'
import { readStoredPoint } from '../../../geo/position.js'
import type { Shape } from '../../../geo/shape/shape.js'
import { useLatest } from '../../map/use-latest.js'
import { useRecordTypes } from '../../record/use-record-types.js'
import type { RecordKey } from '../address.js'
import { recordQueryFor, type RecordData, type RecordQuery } from './record-query.js'

export type LoadedRecord = {
  /** `null` when there is no such record, and `undefined` until that is known. */
  data: RecordData | null | undefined
  query: RecordQuery
  /** Its position and its shape, as far as it has them. */
  geometries: Shape[]
  error: string | undefined
}

export function useRecord(key: RecordKey | null, round: number): LoadedRecord {
  const types = useRecordTypes()
  const { lists } = useKeystone()
  const type = types.find(({ name }) => name === key?.kind) ?? types[0]
  const query = useMemo(() => recordQueryFor(type, types, lists), [type, types, lists])
  const { data, error, refetch } = useQuery<{ record: RecordData | null }>(gql(query.text), {
    variables: { id: key?.id },
    skip: !key,
    fetchPolicy: 'no-cache',
  })
  const isOpen = useLatest(key !== null)
  useEffect(() => {
    // A failure comes back through `error`.
    if (round > 0 && isOpen.current) refetch().catch(() => {})
  }, [round, refetch, isOpen])

  const record = key ? data?.record : undefined
  const geometries = useMemo(() => geometriesOf(record), [record])
  return { data: record, query, geometries, error: error?.message }
}

function geometriesOf(record: RecordData | null | undefined): Shape[] {
  const point = record?.point && readStoredPoint(record.point)
  const position: Shape[] = point ? [{ type: 'Point', coordinates: [point.lon, point.lat] }] : []
  return record?.shape ? [record.shape, ...position] : position
}
