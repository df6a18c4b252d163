import { css } from '@emotion/css'
import { useMemo, useState } from 'react'
import { surface } from './controls.js'
import { useMap, useTool } from './map-context.js'
import type { MapData } from './map-data.js'
import { nearbyRecords, type HoveredRecord } from './tools/nearby-records.js'

const tooltip = css({
  position: 'absolute',
  zIndex: 3,
  width: 'max-content',
  maxWidth: 'min(240px, 48%)',
  padding: '2px 8px',
  overflowWrap: 'anywhere',
  pointerEvents: 'none',
})

export function NearbyRecords({ find }: { find: NonNullable<MapData['findNearby']> }) {
  const map = useMap()
  const [hovered, setHovered] = useState<HoveredRecord | null>(null)
  useTool(useMemo(() => nearbyRecords(find, setHovered), [find]))
  if (!hovered) return null

  const [left, top] = hovered.pixel
  const isOnRightHalf = left > map.getSize()![0] / 2
  const translate = `${isOnRightHalf ? 'calc(-100% - 8px)' : '8px'} calc(-100% - 8px)`
  return (
    <div role="tooltip" className={`${surface} ${tooltip}`} style={{ left, top, translate }}>
      {hovered.title}
    </div>
  )
}
