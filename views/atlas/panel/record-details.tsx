import { css } from '@emotion/css'
import { Badge } from '@keystar/ui/badge'
import { ActionButton, Button } from '@keystar/ui/button'
import { Flex } from '@keystar/ui/layout'
import { TextLink } from '@keystar/ui/link'
import type { ReactNode } from 'react'
import { describePeriod } from '../../../chrono/index.js'
import { languageName } from '../../../common/languages.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import { readStoredPoint, type Box } from '../../../geo/position.js'
import { areaSquareMeters, lengthMeters } from '../../../geo/shape/measure.js'
import { boundsOf } from '../../../geo/shape/shape.js'
import { describeArea, describeLength } from '../../map/sizes.js'
import type { RecordKey } from '../address.js'
import { muted } from '../layout.js'
import { kindNames } from '../wording.js'
import { padded, Panel } from './panel.js'
import { RecordList, type ListedRecord } from './record-list.js'
import type { JoiningRoute, LoadedRecord, Named, RecordData } from './use-record.js'

const figure = css({
  margin: 0,
  img: { display: 'block', width: '100%', maxHeight: 180, objectFit: 'cover', borderRadius: 6 },
})
const fullWidth = css({ marginInline: -14 })

type Props = {
  recordKey: RecordKey
  record: LoadedRecord
  onOpen(record: RecordKey | null): void
  onShow(box: Box): void
}

export function RecordDetails({ recordKey: { kind, id }, record, onOpen, onShow }: Props) {
  const { data, geometries, error } = record
  const kindName = kindNames[kind].one
  const trouble = error ?? (data === null && 'It has been deleted, or you may not see it.')
  const footer = data && (
    <>
      <Button href={`/${kind}/${encodeURIComponent(id)}`} prominence="high">
        Edit
      </Button>
      {geometries.length > 0 && (
        <ActionButton onPress={() => onShow(boundsOf(geometries[0]))}>Zoom to it</ActionButton>
      )}
    </>
  )
  return (
    <Panel
      title={data?.title ?? kindName}
      subtitle={
        data
          ? [kindName, data.when && describePeriod(data.when)].filter(Boolean).join(' · ')
          : undefined
      }
      footer={footer}
      onClose={() => onOpen(null)}
    >
      <div className={padded}>
        {trouble && <p role="alert">{trouble}</p>}
        {data && <Facts record={data} />}
        {data && <Connections id={id} record={data} onOpen={onOpen} />}
        {data && <Provenance record={data} />}
      </div>
    </Panel>
  )
}

function Facts({ record }: { record: RecordData }) {
  const { status, certainty, types, description, location, uncertaintyMeters, shape } = record
  const image = record.images?.[0]
  const doubt = { less_certain: 'Less certain', uncertain: 'Uncertain' }[certainty ?? '']
  const badges = [
    status === 'draft' && (
      <Badge key="/draft" tone="pending">
        Draft
      </Badge>
    ),
    doubt && (
      <Badge key="/doubt" tone="caution">
        {doubt}
      </Badge>
    ),
    ...(types ?? []).map(type => <Badge key={type}>{type}</Badge>),
  ].filter(Boolean)
  return (
    <>
      {badges.length > 0 && (
        <Flex gap="small" wrap>
          {badges}
        </Flex>
      )}
      {image && (
        <figure className={figure}>
          <img src={image.url} alt={image.caption ?? ''} />
          {image.credit && <figcaption className={muted}>{image.credit}</figcaption>}
        </figure>
      )}
      {description && <p style={{ whiteSpace: 'pre-line' }}>{description}</p>}
      <Section title="Names">
        {record.names?.map(({ name, language, when }, i) => (
          <p key={i}>
            <bdi>{name}</bdi>{' '}
            <span className={muted}>
              {[language && languageName(language), when && describePeriod(when)]
                .filter(Boolean)
                .join(', ')}
            </span>
          </p>
        ))}
      </Section>
      <Section title="Position">
        {location &&
          formatReadable(readStoredPoint(location)) +
            (uncertaintyMeters ? ` ± ${describeLength(uncertaintyMeters)}` : '')}
      </Section>
      <Section title="Length">
        {shape?.type.endsWith('LineString') && describeLength(lengthMeters(shape))}
      </Section>
      <Section title="Area">
        {shape?.type.endsWith('Polygon') && describeArea(areaSquareMeters(shape))}
      </Section>
    </>
  )
}

type ConnectionsProps = { id: string; record: RecordData; onOpen(record: RecordKey): void }

function Connections({ id, record, onOpen }: ConnectionsProps) {
  const titleOf = (named: Named) => named.title ?? 'Untitled'
  const toRoute = ({ from, to, ...route }: JoiningRoute): ListedRecord => {
    const [direction, end] = from?.id === id ? ['To', to] : ['From', from]
    const detail = end ? `${direction} ${titleOf(end)}` : undefined
    return { kind: 'routes', id: route.id, title: titleOf(route), detail }
  }
  const toEnd = (place: Named | null | undefined, detail: string): ListedRecord[] =>
    place ? [{ kind: 'places', id: place.id, title: titleOf(place), detail }] : []
  const lists = {
    Routes: [...(record.routesFrom ?? []), ...(record.routesTo ?? [])].map(toRoute),
    Ends: [...toEnd(record.from, 'Start'), ...toEnd(record.to, 'End')],
  }
  return Object.entries(lists).map(([title, listed]) => {
    // A round trip starts and ends at one place.
    const records = [...new Map(listed.map(one => [one.id, one])).values()]
    return (
      <Section key={title} title={title}>
        {records.length > 0 && (
          <div className={fullWidth}>
            <RecordList label={title} records={records} onOpen={onOpen} />
          </div>
        )}
      </Section>
    )
  })
}

function Provenance({ record: { citations, links, dataset } }: { record: RecordData }) {
  return (
    <>
      <Section title="Sources">
        {citations?.map(({ source, locator }, i) => (
          <p key={i}>{[source?.title, locator].filter(Boolean).join(', ')}</p>
        ))}
      </Section>
      <Section title="Links">
        {links?.map(uri => (
          <p key={uri}>
            {/^https?:\/\//i.test(uri) ? (
              <TextLink href={uri} target="_blank" rel="noreferrer">
                {uri.replace(/^https?:\/\//i, '')}
              </TextLink>
            ) : (
              uri
            )}
          </p>
        ))}
      </Section>
      <Section title="Dataset">
        {dataset && (
          <>
            <p>{dataset.title}</p>
            <p className={muted}>{dataset.credit}</p>
          </>
        )}
      </Section>
    </>
  )
}

/** Left out when it has nothing to say. */
function Section({ title, children }: { title: string; children: ReactNode }) {
  if (!children || (Array.isArray(children) && children.length === 0)) return null
  return (
    <div style={{ minWidth: 0 }}>
      <h3>{title}</h3>
      {children}
    </div>
  )
}
