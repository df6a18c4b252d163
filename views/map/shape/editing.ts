import type { Position } from 'geojson'
import { HALF_SIZE } from 'ol/proj/epsg3857.js'
import type { Shape } from '../../../geo/shape/shape.js'
import type { Spot } from '../gestures.js'
import { unproject } from '../projection.js'
import type { Probe } from './locate.js'
import type { Address, Path, Sketch } from './sketch.js'

/** Where the next click or the dragged vertex would land. */
export type Aim = { position: Position; isSnapped: boolean }

/** What the shape tools see of the editor, and what they can ask of it. */
export type ShapeEditing = {
  sketch: Sketch
  /** Shapes to snap to, besides the nearby records. */
  guides: Shape[]
  selected: Address | null
  select(address: Address | null): void
  /** The vertices so far of the line or ring that is being drawn. */
  drawn: Path
  setDrawn(path: Path): void
  setAim(aim: Aim | null): void
  /** Shows a gesture's result before it is final, or, with null, stops showing it. */
  preview(sketch: Sketch | null): void
  /** Makes one step that can be undone. */
  commit(sketch: Sketch): void
  /** Sets aside what was being drawn, for Undo to bring back, and goes back to editing vertices. */
  rest(): void
  /** Says why a gesture did nothing. */
  refuse(reason: string): void
}

export function toProbe({ coordinate, reach }: Spot): Probe {
  return { position: unproject(coordinate), reachDegrees: (reach / HALF_SIZE) * 180 }
}
