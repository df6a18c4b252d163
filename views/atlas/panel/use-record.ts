import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useEffect, useMemo } from 'react'
import type { RecordKind } from '../../../common/atlas/filters.js'
import { readStoredPoint } from '../../../geo/position.js'
import type { Shape } from '../../../geo/shape/shape.js'
import { useLatest } from '../../map/use-latest.js'
import type { RecordKey } from '../address.js'

export type Named = { id: string; title: string | null }
export type JoiningRoute = Named & { from: Named | null; to: Named | null }

/** Any field may be missing: kinds differ, and a project can hide a field. */
type Fields = {
  title: string
  description: string
  status: string
  when: string
  types: string[]
  certainty: string
  names: { name: string; language: string | null; when: string | null }[]
  citations: { source: Named | null; locator: string | null }[]
  links: string[]
  images: { url: string; caption: string | null; credit: string | null }[]
  dataset: Named & { credit: string | null }
  location: string
  uncertaintyMeters: number
  shape: Shape
  routesFrom: JoiningRoute[]
  routesTo: JoiningRoute[]
  from: Named
  to: Named
}
export type RecordData = { [Field in keyof Fields]?: Fields[Field] | null }

export type LoadedRecord = {
  /** `null` when there is no such record, and `undefined` until that is known. */
  data: RecordData | null | undefined
  /** Its position and its shape, as far as it has them. */
  geometries: Shape[]
  error: string | undefined
}

const common = `title description status when types certainty names { name language when }
  citations { source { id title } locator } links images { url caption credit }
  dataset { id title credit }`
const ends = 'from { id title } to { id title }'
const joining = `(take: 200, orderBy: { title: asc }) { id title ${ends} }`

const queryFor = (name: string, fields: string) =>
  gql(`query AtlasRecord($id: ID!) { record: ${name}(where: { id: $id }) { ${common} ${fields} } }`)

const queries: Record<RecordKind, ReturnType<typeof gql>> = {
  places: queryFor(
    'place',
    `location uncertaintyMeters shape: footprint routesFrom${joining} routesTo${joining}`,
  ),
  routes: queryFor('route', `shape: path ${ends}`),
  regions: queryFor('region', 'shape: boundary'),
}

export function useRecord(key: RecordKey | null, round: number): LoadedRecord {
  const { data, error, refetch } = useQuery<{ record: RecordData | null }>(
    queries[key?.kind ?? 'places'],
    { variables: { id: key?.id }, skip: !key, fetchPolicy: 'no-cache' },
  )
  const isOpen = useLatest(key !== null)
  useEffect(() => {
    // A failure comes back through `error`.
    if (round > 0 && isOpen.current) refetch().catch(() => {})
  }, [round, refetch, isOpen])

  const record = key ? data?.record : undefined
  const geometries = useMemo(() => geometriesOf(record), [record])
  return { data: record, geometries, error: error?.message }
}

function geometriesOf(record: RecordData | null | undefined): Shape[] {
  const point = record?.location && readStoredPoint(record.location)
  const position: Shape[] = point ? [{ type: 'Point', coordinates: [point.lon, point.lat] }] : []
  return record?.shape ? [record.shape, ...position] : position
}
