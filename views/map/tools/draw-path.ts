import type { Position } from 'geojson'
import { distance } from 'ol/coordinate.js'
import { listenForGestures, type Spot } from '../gestures.js'
import { project } from '../projection.js'
import type { ShapeEditing } from '../shape/editing.js'
import { addPart, type Family, fewestVertices, type Path, type Sketch } from '../shape/sketch.js'
import type { Tool } from '../tool.js'
import type { Latest } from '../use-latest.js'
import { snap } from './snap.js'
import { isPointing } from './track-input.js'

/** What a path is being drawn for: a part, a hole, or more of a line. */
export type Drawing = {
  family: Family
  fewestVertices: number
  /** The sketch with the path in it, or the reason why the path cannot go there. */
  apply(sketch: Sketch, path: Path): Sketch | string
}

/** Draws a shape's first part, or one more. */
export function drawPart(family: Family): Drawing {
  return {
    family,
    fewestVertices: fewestVertices[family],
    apply: (sketch, path) => addPart({ ...sketch, family }, path),
  }
}

export function finishDrawing(editing: ShapeEditing, drawing: Drawing, path = editing.drawn): void {
  if (path.length < drawing.fewestVertices) return
  const result = drawing.apply(editing.sketch, path)
  if (typeof result !== 'string') return editing.commit(result)
  editing.rest()
  editing.refuse(result)
}

/** Each click adds a vertex. A click on the last one, or on a ring's first, finishes. */
export function drawPath(editing: Latest<ShapeEditing>, drawing: Drawing): Tool {
  function isOnEnd({ coordinate, reach }: Spot): boolean {
    const { drawn } = editing.current
    const isOn = (vertex?: Position) => !!vertex && distance(project(vertex), coordinate) <= reach
    return isOn(drawn.at(-1)) || (drawing.family === 'Polygon' && isOn(drawn[0]))
  }

  return map => {
    function aimAt(spot: Spot) {
      const { sketch, guides, drawn } = editing.current
      // A line may close on its own earlier vertices.
      const own = drawing.family === 'LineString' && drawn.length > 2 ? drawn.slice(0, -1) : []
      return snap(map, spot, {
        sketch,
        guides: [...guides, { type: 'LineString', coordinates: own }],
      })
    }

    return listenForGestures(map, {
      press(spot) {
        if (isOnEnd(spot)) return finishDrawing(editing.current, drawing)
        const path = [...editing.current.drawn, aimAt(spot).position]
        if (drawing.family === 'Point') finishDrawing(editing.current, drawing, path)
        else editing.current.setDrawn(path)
      },
      hover(spot) {
        const finishes = spot && isOnEnd(spot)
        editing.current.setAim(spot && !finishes ? aimAt(spot) : null)
        return finishes ? 'pointer' : 'crosshair'
      },
      key({ key }) {
        const { drawn, setDrawn } = editing.current
        if (drawn.length === 0) return false
        if (key === 'Backspace' || key === 'Delete') setDrawn(drawn.slice(0, -1))
        else if (key === 'Enter' && isPointing(map)) finishDrawing(editing.current, drawing)
        else return false
        return true
      },
    })
  }
}
