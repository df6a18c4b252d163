import { ActionButton } from '@keystar/ui/button'
import { useMemo, useState } from 'react'
import { describePeriod } from '../../../chrono/index.js'
import type { ListedPlace, PlacesAnswer, ViewAnswer } from '../../../common/atlas/answers.js'
import type { RecordTypeMeta } from '../../../common/record-types.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import type { Box } from '../../../geo/position.js'
import { splitBox } from '../../../geo/box.js'
import { toMapExtent, toMapGeometry } from '../../map/projection.js'
import type { RecordKey } from '../address.js'
import { muted } from '../layout.js'
import { useAnswer, writeBbox } from '../use-answer.js'
import { useKinds } from '../use-kinds.js'
import { countOf, formatCount } from '../wording.js'
import { padded, Panel } from './panel.js'
import { RecordList, type ListedRecord } from './record-list.js'

const firstTake = 100
const longestTake = 1000
const { compare } = new Intl.Collator(undefined, { numeric: true })
const byTitle = (a: ListedRecord, b: ListedRecord) => compare(a.title, b.title)

type ListProps = {
  /** The filters and colouring, as parameters. */
  query: string
  round: number
  onOpen(record: RecordKey): void
  onPointAt(record: ListedRecord | null): void
}

type InViewProps = ListProps & {
  box: Box | null
  view: ViewAnswer | null
  /** Around all that passes the filters. */
  wholeBox: Box | null
  onShow(box: Box): void
  onSelect(box: Box): void
}

export function InView({ box, view, wholeBox, onShow, onSelect, ...props }: InViewProps) {
  const [isLong, setLong] = useState(false)
  const take = isLong ? longestTake : firstTake
  const { drawn } = useKinds()
  const { places, total, counts } = usePlaces(box, take, props)
  const shapes = useMemo(() => drawn.map(type => shapesIn(box, view, type)), [drawn, box, view])
  const records = [...places, ...shapes.flatMap(listed => listed.slice(0, take))]
  const count = (total ?? 0) + shapes.flat().length
  const summary = drawn
    .map((type, at) => ({ type, count: counts[type.name] ?? shapes[at].length }))
    .filter(({ count }) => count > 0)
    .map(({ type, count }) => countOf(count, type))
    .join(', ')

  return (
    <Panel
      title="In view"
      subtitle={total === null ? undefined : summary || 'No records'}
      footer={
        <>
          <ActionButton isDisabled={!wholeBox} onPress={() => onShow(wholeBox!)}>
            Zoom to all
          </ActionButton>
          <ActionButton isDisabled={count === 0} onPress={() => onSelect(box!)}>
            Select these
          </ActionButton>
        </>
      }
    >
      <RecordList label="Records in view" records={records} {...props} />
      {total !== null && count === 0 && (
        <p className={padded}>
          <span className={muted}>
            {wholeBox ? 'The records lie elsewhere.' : 'No record passes these filters.'}
          </span>
        </p>
      )}
      {records.length < count && (
        <div className={padded}>
          <p className={muted}>
            {formatCount(records.length)} of {formatCount(count)} are listed, with the points
            nearest the middle of the map. Zoom in or filter for the others.
          </p>
          {!isLong && <ActionButton onPress={() => setLong(true)}>List more</ActionButton>}
        </div>
      )}
    </Panel>
  )
}

export function OnOneSpot({ box, onClose, ...props }: ListProps & { box: Box; onClose(): void }) {
  const { places, total, counts } = usePlaces(box, longestTake, props)
  const kind = useKinds().drawn.find(({ name }) => counts[name] === total)
  return (
    <Panel
      title={total === null ? 'On this spot' : `${countOf(total, kind)} on this spot`}
      subtitle={formatReadable({ lat: (box.south + box.north) / 2, lon: box.west })}
      onClose={onClose}
    >
      <RecordList
        label={`${kind?.labels.many ?? 'Records'} on this spot`}
        records={places}
        {...props}
      />
      {total !== null && places.length < total && (
        <p className={padded}>
          <span className={muted}>
            {formatCount(places.length)} are listed. Filter by name for the others.
          </span>
        </p>
      )}
    </Panel>
  )
}

function usePlaces(box: Box | null, take: number, { query, round }: ListProps) {
  const parameters = box && `bbox=${writeBbox(box)}&take=${take}&${query}`
  const { data } = useAnswer<PlacesAnswer>('places', parameters, round)
  const places = useMemo(() => (data?.places ?? []).map(toListed).sort(byTitle), [data])
  return { places, total: data?.total ?? null, counts: data?.counts ?? {} }
}

function toListed({ types, when, isDraft, lat, lon, ...place }: ListedPlace): ListedRecord {
  const detail = [isDraft && 'Draft', types.join(', '), when && describePeriod(when)]
  const geometry = { type: 'Point' as const, coordinates: [lon, lat] }
  return { ...place, geometry, detail: detail.filter(Boolean).join(' · ') }
}

/** The server sends the shapes whose bounds come near the view; these are the ones that touch it. */
function shapesIn(box: Box | null, view: ViewAnswer | null, type: RecordTypeMeta): ListedRecord[] {
  const extents = box ? splitBox(box).map(toMapExtent) : []
  return (view?.shapes ?? [])
    .filter(({ kind, drawnAs, geometry }) => {
      const outline = kind === type.name && drawnAs !== 'points' && toMapGeometry(geometry)
      return outline && extents.some(extent => outline.intersectsExtent(extent))
    })
    .map(shape => ({ ...shape, detail: type.labels.one }))
    .sort(byTitle)
}
