import { equals } from 'ol/extent.js'
import { type ReactNode, useEffect, useMemo, useRef } from 'react'
import type { Shape } from '../../geo/shape/shape.js'
import { revealExtent, showExtent } from './camera.js'
import { useEditingTool, useMapState, useTool } from './map-context.js'
import { MapView, type MapViewProps } from './map-view.js'
import { MyPositionControl } from './my-position-control.js'
import { extentOfShapes } from './projection.js'
import { ShapeDrawing } from './shape/shape-drawing.js'
import { ShapeStatus } from './shape/shape-status.js'
import { ShapeToolbar } from './shape/shape-toolbar.js'
import {
  type ShapeEditorState,
  type ShapeValueProps,
  useShapeEditor,
} from './shape/use-shape-editor.js'
import { drawPath } from './tools/draw-path.js'
import { editVertices } from './tools/edit-vertices.js'
import { moveShape } from './tools/move-shape.js'
import { type ShownShape, showShapes } from './tools/show-shapes.js'
import { undoKeys } from './tools/undo-keys.js'
import { useLatest } from './use-latest.js'

export type Guide = ShownShape & { geometry: Shape }

export type ShapeEditorProps = ShapeValueProps &
  MapViewProps & {
    /** Shapes that are drawn beneath the value and snapped to. Memoise the array. */
    guides: Guide[]
    /** Sits beside the size, under the map. */
    actions?: ReactNode
  }

const keyboardHint = 'Arrow keys move the map. Enter clicks at the crosshair.'

/** A map on which points, lines or areas are drawn and edited. */
export function ShapeEditor(props: ShapeEditorProps) {
  const { value, onChange, unfinished, onDraw, kinds, guides, actions, footer, children, ...map } =
    props
  const drawnHere = useRef<Shape | null>(null)
  const editor = useShapeEditor(
    {
      value,
      unfinished,
      onDraw,
      kinds,
      onChange: shape => onChange?.((drawnHere.current = shape)),
    },
    guides.map(guide => guide.geometry),
  )
  const isEditable = !!onChange

  return (
    <MapView
      keyboardHint={onChange && keyboardHint}
      footer={
        <>
          <div style={{ display: 'flex', alignItems: 'start', gap: 8 }}>
            <ShapeStatus editor={editor} isEditable={isEditable} />
            {actions}
          </div>
          {footer}
        </>
      }
      {...map}
    >
      <Surroundings value={value} isDrawing={!!unfinished} guides={guides} drawnHere={drawnHere} />
      <ShapeDrawing editor={editor} isEditable={isEditable} />
      {isEditable && <Tools editor={editor} />}
      {children}
    </MapView>
  )
}

function Tools({ editor }: { editor: ShapeEditorState }) {
  const { mode } = editor
  const editing = useLatest(editor.editing)
  const actions = useLatest(editor)
  useEditingTool(useMemo(() => undoKeys(actions), [actions]))
  useEditingTool(
    useMemo(() => {
      if (mode.drawing) return drawPath(editing, mode.drawing)
      return mode.name === 'move' ? moveShape(editing) : editVertices(editing)
    }, [editing, mode]),
  )
  return (
    <>
      <ShapeToolbar editor={editor} />
      <MyPositionControl />
    </>
  )
}

type SurroundingsProps = {
  value: Shape | null
  isDrawing: boolean
  guides: Guide[]
  drawnHere: { current: Shape | null }
}

/** Draws the guides, and brings into sight a shape that was loaded, pasted or restored. */
function Surroundings({ value, isDrawing, guides, drawnHere }: SurroundingsProps) {
  const { map, isViewInherited } = useMapState()
  const seen = useRef(isViewInherited ? value : null)
  const wasDrawing = useRef(false)
  useTool(useMemo(() => showShapes(guides), [guides]))

  useEffect(() => {
    const previous = seen.current
    seen.current = value
    const endsDrawing = wasDrawing.current
    wasDrawing.current = isDrawing
    if (!value || value === drawnHere.current || endsDrawing) return
    const extent = extentOfShapes([value])
    // Saving hands back the same shape, and must leave the view where the user was working.
    if (previous && equals(extentOfShapes([previous]), extent)) return
    const show = previous ? revealExtent : showExtent
    show(map, extent)
  }, [drawnHere, isDrawing, map, value])

  useEffect(() => {
    if (seen.current || guides.length === 0) return
    revealExtent(map, extentOfShapes(guides.map(guide => guide.geometry)))
  }, [guides, map])
  return null
}
