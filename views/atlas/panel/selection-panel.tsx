import { css } from '@emotion/css'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { recordKinds, type AtlasFilters, type RecordKind } from '../../../common/atlas/filters.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import { ExportMenu } from '../../export/export-menu.js'
import { describeLength } from '../../map/sizes.js'
import type { RecordKey } from '../address.js'
import { muted } from '../layout.js'
import { selectedWhere, type Selection } from '../selection.js'
import { countOf, formatCount } from '../wording.js'
import { padded, Panel } from './panel.js'
import { RecordList } from './record-list.js'
import type { Named } from './use-record.js'

const listed = 50

const selected = gql(`
  query AtlasSelection(
    $places: PlaceWhereInput!, $routes: RouteWhereInput!, $regions: RegionWhereInput!
  ) {
    ${recordKinds.map(
      kind => `
        ${kind}Count(where: $${kind})
        ${kind}(where: $${kind}, take: ${listed}, orderBy: { title: asc }) { id title }`,
    )}
  }
`)
type Selected = Record<RecordKind, Named[]> & Record<`${RecordKind}Count`, number>

const heading = css({
  display: 'flex',
  alignItems: 'center',
  justifyContent: 'space-between',
  padding: '12px 14px 4px',
  fontWeight: 600,
})
const rest = css({ padding: '0 14px 8px 42px' })

type Props = {
  selection: Selection
  filters: AtlasFilters
  onOpen(record: RecordKey): void
  onClose(): void
}

/** Counts come from the very conditions that the export is given, so the two agree. */
export function SelectionPanel({ selection, filters, onOpen, onClose }: Props) {
  const wheres = Object.fromEntries(
    recordKinds.map(kind => [
      kind,
      filters.hiddenKinds.includes(kind)
        ? { id: { in: [] } }
        : selectedWhere(kind, selection, filters),
    ]),
  )
  const { data, error } = useQuery<Selected>(selected, {
    variables: wheres,
    fetchPolicy: 'no-cache',
  })
  const kinds = recordKinds.filter(kind => data?.[`${kind}Count`])
  const subtitle =
    selection.shape === 'circle'
      ? `Within ${describeLength(selection.radiusMeters)} of ${formatReadable(selection.center)}`
      : `In the ${selection.shape}`

  return (
    <Panel title="Selection" subtitle={subtitle} onClose={onClose}>
      {kinds.length === 0 && (
        <p role={error ? 'alert' : 'status'} className={padded}>
          {error?.message ?? (data ? 'No record that passes the filters lies here.' : 'Counting…')}
        </p>
      )}
      {data &&
        kinds.map(kind => {
          const count = data[`${kind}Count`]
          const records = data[kind].map(({ id, title }) => ({
            kind,
            id,
            title: title ?? 'Untitled',
          }))
          return (
            <div key={kind}>
              <div className={heading}>
                {countOf(count, kind)}
                <ExportMenu list={kind} where={wheres[kind]} label={`Export ${kind}`} />
              </div>
              <RecordList label={`Selected ${kind}`} records={records} onOpen={onOpen} />
              {count > listed && (
                <p className={`${muted} ${rest}`}>and {formatCount(count - listed)} more</p>
              )}
            </div>
          )
        })}
    </Panel>
  )
}
