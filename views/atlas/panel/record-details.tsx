import { css } from '@emotion/css'
import { Badge } from '@keystar/ui/badge'
import { ActionButton, Button } from '@keystar/ui/button'
import { Flex } from '@keystar/ui/layout'
import { TextLink } from '@keystar/ui/link'
import { describePeriod } from '../../../chrono/index.js'
import { languageName } from '../../../common/languages.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import { readStoredPoint, type Box } from '../../../geo/position.js'
import { areaSquareMeters, lengthMeters } from '../../../geo/shape/measure.js'
import { boundsOf } from '../../../geo/shape/shape.js'
import { describeArea, describeLength } from '../../map/sizes.js'
import type { RecordKey } from '../address.js'
import { muted } from '../layout.js'
import { useKinds } from '../use-kinds.js'
import { OtherFields } from './other-fields.js'
import { padded, Panel } from './panel.js'
import type { RecordData } from './record-query.js'
import { Section } from './section.js'
import type { LoadedRecord } from './use-record.js'

const figure = css({
  margin: 0,
  img: { display: 'block', width: '100%', maxHeight: 180, objectFit: 'cover', borderRadius: 6 },
})

type Props = {
  recordKey: RecordKey
  record: LoadedRecord
  onOpen(record: RecordKey | null): void
  onShow(box: Box): void
}

export function RecordDetails({ recordKey: { kind, id }, record, onOpen, onShow }: Props) {
  const { data, query, geometries, error } = record
  const type = useKinds().named(kind)!
  const kindName = type.labels.one
  const trouble = error ?? (data === null && 'It has been deleted, or you may not see it.')
  const footer = data && (
    <>
      <Button href={`/${type.path}/${encodeURIComponent(id)}`} prominence="high">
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
          ? [kindName, data.wording ?? (data.period && describePeriod(data.period))]
              .filter(Boolean)
              .join(' · ')
          : undefined
      }
      footer={footer}
      onClose={() => onOpen(null)}
    >
      <div className={padded}>
        {trouble && <p role="alert">{trouble}</p>}
        {data && <Facts record={data} />}
        {data && <OtherFields {...{ id, type, query, onOpen }} record={data} />}
        {data && <Provenance record={data} />}
      </div>
    </Panel>
  )
}

function Facts({ record }: { record: RecordData }) {
  const { status, types, description, point, uncertainty, shape } = record
  const image = record.images?.[0]
  const badges = [
    status === 'draft' && (
      <Badge key="/draft" tone="pending">
        Draft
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
        {record.names?.map(({ name, language, when, whenWording }, i) => (
          <p key={i}>
            <bdi>{name}</bdi>{' '}
            <span className={muted}>
              {[language && languageName(language), whenWording ?? (when && describePeriod(when))]
                .filter(Boolean)
                .join(', ')}
            </span>
          </p>
        ))}
      </Section>
      <Section title="Position">
        {point &&
          formatReadable(readStoredPoint(point)) +
            (uncertainty ? ` ± ${describeLength(uncertainty)}` : '')}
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
