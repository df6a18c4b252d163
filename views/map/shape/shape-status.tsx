import { css } from '@emotion/css'
import { Fragment, useMemo } from 'react'
import { lengthMeters } from '../../../geo/shape/measure.js'
import { describeLength } from '../sizes.js'
import { theme } from '../theme.js'
import { describeShape } from './describe-shape.js'
import { countVertices, type Sketch, toShape } from './sketch.js'
import type { ShapeEditorState } from './use-shape-editor.js'

const status = css({
  display: 'grid',
  alignContent: 'start',
  flex: 1,
  minWidth: 0,
  color: theme.textMuted,
  font: `12px/1.45 ${theme.font}`,
  output: { color: theme.text, fontWeight: 500, fontVariantNumeric: 'tabular-nums' },
  // Room for the longest hint, so that an expanded map keeps its size in mid-gesture.
  '[role=status]': { minHeight: '2.9em' },
})

/** The shape's size, live, and what a click would do now. */
export function ShapeStatus({
  editor,
  isEditable,
}: {
  editor: ShapeEditorState
  isEditable: boolean
}) {
  const size = useMemo(() => describeSize(editor.shown), [editor.shown])
  return (
    <div className={status}>
      <output aria-label="Size" aria-live="off">
        {size.map((fact, index) => (
          <Fragment key={index}>
            {index > 0 && ' · '}
            <span style={{ whiteSpace: 'nowrap' }}>{fact}</span>
          </Fragment>
        ))}
      </output>
      {isEditable && (
        <div role="status" style={editor.refusal ? { color: theme.critical } : undefined}>
          {editor.refusal ?? hintFor(editor)}
        </div>
      )}
    </div>
  )
}

function describeSize(sketch: Sketch): string[] {
  const shape = toShape(sketch)
  if (!shape) return ['No shape']
  if (sketch.family === 'Point') return [describeShape(shape)]
  const count = countVertices(sketch)
  return [
    describeShape(shape),
    sketch.family === 'Polygon' && `${describeLength(lengthMeters(shape))} around`,
    `${count.toLocaleString('en')} ${count === 1 ? 'vertex' : 'vertices'}`,
  ].filter(fact => fact !== false)
}

function hintFor({ mode, editing, hasCancelled }: ShapeEditorState): string {
  const { sketch, drawn, selected } = editing
  if (mode.name === 'move') return 'Drag the shape to move it.'
  if (mode.drawing?.family === 'Point') return 'Click the map to place the point.'
  if (drawn.length > 0)
    return 'Click the last vertex again to finish. Escape cancels, and Alt turns snapping off.'
  if (hasCancelled && mode.name !== 'continue' && !selected)
    return 'Undo brings back the drawing that was cancelled.'
  if (mode.name === 'hole') return 'Click inside the area to start the hole.'
  if (mode.name === 'continue') return 'Click the map to continue the line.'
  if (mode.drawing) return 'Click the map to start drawing.'
  if (sketch.parts.length === 0) return 'Choose what to draw, or paste a shape under Text.'
  if (selected) return 'Press Delete to remove this vertex.'
  if (sketch.family === 'Point') return 'Drag a point to move it.'
  return 'Drag a vertex to move it, or an edge to add one. Click a vertex for more.'
}
