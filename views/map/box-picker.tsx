import type { Extent } from 'ol/extent.js'
import MultiPoint from 'ol/geom/MultiPoint.js'
import { fromExtent } from 'ol/geom/Polygon.js'
import { useEffect, useMemo, useState } from 'react'
import type { Box } from '../../geo/position.js'
import { revealExtent } from './camera.js'
import { handleLooks, looks } from './looks.js'
import { useEditingTool, useMap } from './map-context.js'
import { MapView, type MapViewProps } from './map-view.js'
import { toMapExtent } from './projection.js'
import { zIndex } from './theme.js'
import { cornersOf, pickBox } from './tools/pick-box.js'
import { styledFeature, useFeatures } from './use-features.js'
import { useLatest } from './use-latest.js'

type CornersProps = { value: Box | null; onChange(box: Box): void }

/** A map on which a range of latitudes and longitudes is picked. */
export function BoxPicker({ value, onChange, ...map }: CornersProps & MapViewProps) {
  return (
    <MapView initialBox={value ?? undefined} keyboardHint="Enter sets a corner." {...map}>
      <Corners value={value} onChange={onChange} />
    </MapView>
  )
}

function Corners({ value, onChange }: CornersProps) {
  const map = useMap()
  const [stretched, setStretched] = useState<Extent | null>(null)
  const editing = useLatest({ box: value, preview: setStretched, commit: onChange })
  useEditingTool(useMemo(() => pickBox(editing), [editing]))

  // A box that was typed is brought into sight. The map has the focus when it was picked here.
  const sides = JSON.stringify(value)
  useEffect(() => {
    const { box } = editing.current
    if (box && document.activeElement !== map.getTargetElement())
      revealExtent(map, toMapExtent(box))
  }, [editing, map, sides])

  const features = useMemo(() => {
    const extent = stretched ?? (value && toMapExtent(value))
    if (!extent) return []
    return [
      styledFeature(fromExtent(extent), looks.value),
      styledFeature(new MultiPoint(cornersOf(extent)), handleLooks.vertex),
    ]
  }, [stretched, value])
  useFeatures(features, zIndex.editing)
  return null
}
