import { ActionButton } from '@keystar/ui/button'
import { useMemo, useState } from 'react'
import { describePeriod } from '../../../chrono/index.js'
import type { ListedPlace, PlacesAnswer, ViewAnswer } from '../../../common/atlas/answers.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import type { Box } from '../../../geo/position.js'
import { splitBox } from '../../../geo/box.js'
import { toMapExtent, toMapGeometry } from '../../map/projection.js'
import type { RecordKey } from '../address.js'
import { muted } from '../layout.js'
import { useAnswer, writeBbox } from '../use-answer.js'
import { countOf, formatCount, kindNames } from '../wording.js'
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
  const { places, total } = usePlaces(box, take, props)
  const [routes, regions] = useMemo(() => shapesIn(box, view), [box, view])
  const records = [...places, ...routes.slice(0, take), ...regions.slice(0, take)]
  const counts = { places: total ?? 0, routes: routes.length, regions: regions.length }
  const count = counts.places + counts.routes + counts.regions
  const summary = (['places', 'routes', 'regions'] as const)
    .filter(kind => counts[kind] > 0)
    .map(kind => countOf(counts[kind], kind))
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
            {formatCount(records.length)} of {formatCount(count)} are listed, with the places
            nearest the middle of the map. Zoom in or filter for the others.
          </p>
          {!isLong && <ActionButton onPress={() => setLong(true)}>List more</ActionButton>}
        </div>
      )}
    </Panel>
  )
}

export function OnOneSpot({ box, onClose, ...props }: ListProps & { box: Box; onClose(): void }) {
  const { places, total } = usePlaces(box, longestTake, props)
  return (
    <Panel
      title={total === null ? 'On this spot' : `${countOf(total, 'places')} on this spot`}
      subtitle={formatReadable({ lat: (box.south + box.north) / 2, lon: box.west })}
      onClose={onClose}
    >
      <RecordList label="Places on this spot" records={places} {...props} />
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
  const question = box && `bbox=${writeBbox(box)}&take=${take}&${query}`
  const { data } = useAnswer<PlacesAnswer>('places', question, round)
  const places = useMemo(() => (data?.places ?? []).map(toListed).sort(byTitle), [data])
  return { places, total: data?.total ?? null }
}

function toListed({ types, when, isDraft, lat, lon, ...place }: ListedPlace): ListedRecord {
  const detail = [isDraft && 'Draft', types.join(', '), when && describePeriod(when)]
  const geometry = { type: 'Point' as const, coordinates: [lon, lat] }
  return { ...place, geometry, detail: detail.filter(Boolean).join(' · ') }
}

/** The server sends the shapes whose bounds come near the view; these are the ones that touch it. */
function shapesIn(box: Box | null, view: ViewAnswer | null): ListedRecord[][] {
  const extents = box ? splitBox(box).map(toMapExtent) : []
  return (['routes', 'regions'] as const).map(kind =>
    (view?.shapes ?? [])
      .filter(shape => {
        const outline = shape.kind === kind && toMapGeometry(shape.geometry)
        return outline && extents.some(extent => outline.intersectsExtent(extent))
      })
      .map(shape => ({ ...shape, detail: kindNames[kind].one }))
      .sort(byTitle),
  )
}
