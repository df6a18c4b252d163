import { css } from '@emotion/css'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import type { ListMeta } from '@keystone-6/core/types'
import type { AtlasFilters } from '../../../common/atlas/filters.js'
import type { RecordTypeMeta } from '../../../common/record-types.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import { ExportMenu } from '../../export/export-menu.js'
import { describeLength } from '../../map/sizes.js'
import type { RecordKey } from '../address.js'
import { muted } from '../layout.js'
import { selectedWhere, type Selection } from '../selection.js'
import { useKinds } from '../use-kinds.js'
import { countOf, formatCount } from '../wording.js'
import { padded, Panel } from './panel.js'
import { RecordList } from './record-list.js'
import type { Named } from './record-query.js'

const listed = 50

function selectionQuery(types: RecordTypeMeta[], lists: Record<string, ListMeta>) {
  const variables = types.map(
    ({ name, listKey }) => `$${name}: ${lists[listKey].graphql.names.whereInputName}!`,
  )
  const selections = types.map(
    ({ name }) => `
      ${name}Count(where: $${name})
      ${name}(where: $${name}, take: ${listed}, orderBy: { title: asc }) { id title }`,
  )
  return gql(`query AtlasSelection(${variables.join(', ')}) { ${selections.join('')} }`)
}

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
  const { drawn } = useKinds()
  const wheres = Object.fromEntries(
    drawn.map(type => [
      type.name,
      filters.hiddenKinds.includes(type.name)
        ? { id: { in: [] } }
        : selectedWhere(type, selection, filters),
    ]),
  )
  const query = selectionQuery(drawn, useKeystone().lists)
  const { data, error } = useQuery<Record<string, Named[] | number>>(query, {
    variables: wheres,
    fetchPolicy: 'no-cache',
  })
  const kinds = drawn.filter(({ name }) => data?.[`${name}Count`])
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
        kinds.map(type => {
          const [kind, plural] = [type.name, type.labels.many.toLowerCase()]
          const count = data[`${kind}Count`] as number
          const records = (data[kind] as Named[]).map(({ id, title }) => ({
            kind,
            id,
            title: title ?? 'Untitled',
          }))
          return (
            <div key={kind}>
              <div className={heading}>
                {countOf(count, type)}
                <ExportMenu list={kind} where={wheres[kind]} label={`Export ${plural}`} />
              </div>
              <RecordList label={`Selected ${plural}`} records={records} onOpen={onOpen} />
              {count > listed && (
                <p className={`${muted} ${rest}`}>and {formatCount(count - listed)} more</p>
              )}
            </div>
          )
        })}
    </Panel>
  )
}
