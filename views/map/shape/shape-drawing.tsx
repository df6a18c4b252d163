import type { Position } from 'geojson'
import MultiPoint from 'ol/geom/MultiPoint.js'
import Point from 'ol/geom/Point.js'
import type Style from 'ol/style/Style.js'
import { useEffect, useMemo, useState } from 'react'
import { handleLooks, looks } from '../looks.js'
import { useMap } from '../map-context.js'
import { project, toMapGeometry } from '../projection.js'
import { zIndex } from '../theme.js'
import { styledFeature, useFeatures } from '../use-features.js'
import { findHandles } from './handles.js'
import { pathAt, toShape } from './sketch.js'
import type { ShapeEditorState } from './use-shape-editor.js'

/** Draws the shape, its handles and the pointer's mark. Each is redrawn only when it changes. */
export function ShapeDrawing({
  editor,
  isEditable,
}: {
  editor: ShapeEditorState
  isEditable: boolean
}) {
  const { shown, aim, mode } = editor
  const { sketch, selected, drawn } = editor.editing
  const view = useRestingView()
  const showsHandles = isEditable && mode.name === 'edit' && shown.family !== 'Point'

  const outline = useMemo(() => {
    const shape = toShape(shown)
    return shape ? [styledFeature(toMapGeometry(shape), looks.value)] : []
  }, [shown])

  const handles = useMemo(() => {
    const found = showsHandles && findHandles(shown, view.extent, view.resolution)
    if (!found) return [styledFeature(new MultiPoint(drawn.map(project)), handleLooks.vertex)]
    return [
      styledFeature(new MultiPoint(found.midpoints), handleLooks.midpoint),
      styledFeature(new MultiPoint(found.vertices), handleLooks.vertex),
    ]
  }, [drawn, shown, showsHandles, view])

  const marks = useMemo(() => {
    const mark = (at: Position, look: Style) => styledFeature(new Point(project(at)), look)
    return [
      aim?.isSnapped && mark(aim.position, handleLooks.snapped),
      aim && mark(aim.position, handleLooks.pointedAt),
      selected && mark(pathAt(sketch, selected)[selected.index], handleLooks.selected),
    ].filter(feature => !!feature)
  }, [aim, selected, sketch])

  useFeatures(outline, zIndex.editing)
  useFeatures(handles, zIndex.editing + 1)
  useFeatures(marks, zIndex.editing + 2)
  return null
}

function useRestingView() {
  const map = useMap()
  const [moves, setMoves] = useState(0)
  useEffect(() => {
    const count = () => setMoves(now => now + 1)
    map.on('moveend', count)
    return () => map.un('moveend', count)
  }, [map])
  return useMemo(() => {
    const view = map.getView()
    return { moves, extent: view.calculateExtent(map.getSize()), resolution: view.getResolution()! }
  }, [map, moves])
}
