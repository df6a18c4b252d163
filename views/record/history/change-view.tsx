import { css } from '@emotion/css'
import { VStack } from '@keystar/ui/layout'
import { tokenSchema } from '@keystar/ui/style'
import { Text } from '@keystar/ui/typography'
import type { Geometry } from 'geojson'
import { useMemo } from 'react'
import type { ValueKind } from '../../../common/record-types.js'
import { readStoredPoint } from '../../../geo/position.js'
import { CollectionMaps } from '../../keystar/collection-maps.js'
import { keystarMapTheme } from '../../keystar/map-theme.js'
import { lazyMap } from '../../map/lazy-map.js'
import { useTrackedType } from '../use-record-types.js'
import { describeValue } from './describe-value.js'

export type Change = {
  field: string
  kind: ValueKind
  before: unknown
  after: unknown
  beforeWording?: string | null
  afterWording?: string | null
}

const ShapesMap = lazyMap(() => import('../../map/shapes-map.js').then(map => map.ShapesMap))

export function ChangeView({ listKey, change }: { listKey: string; change: Change }) {
  const { kind } = change
  const field = useTrackedType(listKey)?.fields.find(({ key }) => key === change.field)
  const label = field?.label ?? change.field
  const before = change.beforeWording
    ? [change.beforeWording]
    : describeValue({ ...field, kind }, change.before)
  const after = change.afterWording
    ? [change.afterWording]
    : describeValue({ ...field, kind }, change.after)
  // Of a list, only the lines that differ are of interest, unless it was merely reordered.
  const removed = before.filter(line => !after.includes(line))
  const added = after.filter(line => !before.includes(line))

  return (
    <VStack gap="regular">
      <Text weight="medium">{label}</Text>
      <div className={lines}>
        {removed.map((line, index) => (
          <del key={index}>{line}</del>
        ))}
        {(removed.length + added.length > 0 ? added : after).map((line, index) => (
          <ins key={index}>{line}</ins>
        ))}
      </div>
      {(kind === 'point' || kind === 'geometry') && <ChangeMap label={label} change={change} />}
    </VStack>
  )
}

function ChangeMap({ label, change: { before, after } }: { label: string; change: Change }) {
  const shapes = useMemo(
    () =>
      [
        { value: before, look: 'before' as const, label: 'Before' },
        { value: after, look: 'value' as const, label: before ? 'After' : undefined },
      ]
        .filter(({ value }) => value)
        .map(({ value, ...style }) => ({ ...style, geometry: toGeometry(value) })),
    [before, after],
  )
  return (
    <div className={keystarMapTheme}>
      <CollectionMaps>
        <ShapesMap label={`Map of the change to ${label}`} shapes={shapes} height={240} compact />
      </CollectionMaps>
    </div>
  )
}

function toGeometry(value: unknown): Geometry {
  if (typeof value !== 'string') return value as Geometry
  const { lat, lon } = readStoredPoint(value)
  return { type: 'Point', coordinates: [lon, lat] }
}

const { color, size, typography } = tokenSchema

const lines = css({
  display: 'grid',
  gap: 2,
  color: color.foreground.neutralEmphasis,
  fontFamily: typography.fontFamily.base,
  fontSize: typography.text.regular.size,
  lineHeight: 1.4,
  '& > *': {
    padding: `2px ${size.space.regular}`,
    borderRadius: size.radius.small,
    whiteSpace: 'pre-wrap',
    overflowWrap: 'anywhere',
  },
  '& del': { background: color.background.critical },
  '& ins': { background: color.background.positive, textDecoration: 'none' },
})
