import { css } from '@emotion/css'
import { MapButton, MapButtonGroup, MapIcon, MapSlot } from '../controls.js'
import { useMapState } from '../map-context.js'
import { continueLine } from '../tools/continue-line.js'
import { cutHole } from '../tools/cut-hole.js'
import { drawPart, finishDrawing } from '../tools/draw-path.js'
import { type Family, isLineEnd, removePath, removeVertex } from './sketch.js'
import type { Mode, ShapeEditorState } from './use-shape-editor.js'

const icons = {
  Point: 'M12 21s7-6.2 7-11a7 7 0 1 0-14 0c0 4.8 7 11 7 11zM12 9.5v1',
  LineString: 'M3 19 9 8l6 8 6-11',
  Polygon: 'M4 9l8-6 9 6-3 11H7z',
  edit: 'M5 4l6 16 2.5-6.5L20 11z',
  move: 'M12 3v18M3 12h18M9 6l3-3 3 3M9 18l3 3 3-3M6 9l-3 3 3 3M18 9l3 3-3 3',
  part: 'M11 20H5L3 9l8-6 7 5M18 13v8M14 17h8',
  hole: 'M3 4h18v16H3zM12 9l3.5 6h-7z',
  continue: 'M3 19l6-9 4 4M17 10l4-5M16 5h5v5',
  undo: 'M9 14 4 9l5-5M4 9h10.5a5.5 5.5 0 0 1 0 11H11',
  redo: 'M15 14l5-5-5-5M20 9H9.5a5.5 5.5 0 0 0 0 11H13',
  finish: 'M4 12.5 9.5 18 20 6.5',
  cancel: 'M6 6l12 12M18 6 6 18',
  removeVertex: 'M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16M8.5 12h7',
  removePath: 'M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13',
}

const drawLabels: Record<Family, string> = {
  Point: 'Draw a point',
  LineString: 'Draw a line',
  Polygon: 'Draw an area',
}

const toolbar = css({
  display: 'flex',
  flexWrap: 'wrap',
  gap: 6,
  '&&&': { pointerEvents: 'none' },
  '& > *': { pointerEvents: 'auto' },
})

export function ShapeToolbar({ editor }: { editor: ShapeEditorState }) {
  const { map, isPointerClaimed } = useMapState()
  const { editing, mode, choose, families, canAddPart } = editor
  const { sketch, selected, drawn } = editing
  const { drawing } = mode

  function button(label: string, icon: string, act: (() => void) | undefined, pressed?: boolean) {
    // The next keys belong to the map, and the button may be about to go away.
    const onClick = () => {
      act?.()
      if (label !== 'Undo' && label !== 'Redo')
        map.getTargetElement()!.focus({ preventScroll: true })
    }
    const props = { label, pressed, onClick, disabled: !act || isPointerClaimed }
    return <MapButton key={label} icon={<MapIcon d={icon} />} {...props} />
  }

  const modeButton = (label: string, next: Mode) =>
    button(label, icons[next.name], () => choose(next), mode.name === next.name)

  const drawButton = (family: Family) =>
    button(
      drawLabels[family],
      icons[family],
      () => choose({ name: 'part', drawing: drawPart(family) }),
      drawing?.family === family,
    )

  return (
    <MapSlot at="top-left" order={10}>
      <div className={toolbar}>
        <MapButtonGroup label="Tools" direction="row">
          {sketch.parts.length === 0 ? (
            families.map(drawButton)
          ) : (
            <>
              {modeButton('Edit vertices', { name: 'edit' })}
              {modeButton('Move the shape', { name: 'move' })}
              {canAddPart &&
                modeButton('Add a part', { name: 'part', drawing: drawPart(sketch.family) })}
              {sketch.family === 'Polygon' &&
                modeButton('Cut a hole', { name: 'hole', drawing: cutHole })}
            </>
          )}
        </MapButtonGroup>
        <MapButtonGroup direction="row">
          {button('Undo', icons.undo, editor.undo)}
          {button('Redo', icons.redo, editor.redo)}
        </MapButtonGroup>
        {drawing && drawn.length > 0 && (
          <MapButtonGroup direction="row">
            {button(
              'Finish drawing',
              icons.finish,
              drawn.length >= drawing.fewestVertices
                ? () => finishDrawing(editing, drawing)
                : undefined,
            )}
            {button('Cancel drawing', icons.cancel, editing.rest)}
          </MapButtonGroup>
        )}
        {selected && (
          <MapButtonGroup label="Selected vertex" direction="row">
            {isLineEnd(sketch, selected) &&
              button('Continue the line', icons.continue, () =>
                choose({ name: 'continue', drawing: continueLine(selected) }),
              )}
            {button('Delete the vertex', icons.removeVertex, () =>
              editing.commit(removeVertex(sketch, selected)),
            )}
            {sketch.family !== 'Point' &&
              button(
                selected.path > 0 ? 'Delete the hole' : 'Delete the part',
                icons.removePath,
                () => editing.commit(removePath(sketch, selected)),
              )}
          </MapButtonGroup>
        )}
      </div>
    </MapSlot>
  )
}
