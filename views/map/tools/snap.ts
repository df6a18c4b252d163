import type OlMap from 'ol/Map.js'
import { roundDegrees } from '../../../geo/position.js'
import type { Shape } from '../../../geo/shape/shape.js'
import type { Spot } from '../gestures.js'
import { type Aim, toProbe } from '../shape/editing.js'
import { closer, locate } from '../shape/locate.js'
import { type Address, shiftPath, type Sketch, toSketch } from '../shape/sketch.js'
import { offeredSnapShapes } from '../snap-shapes.js'

const sketches = new WeakMap<Shape, Sketch>()

type SnapTargets = {
  sketch: Sketch
  guides: Shape[]
  /** The vertex that is being dragged, which must not snap to itself. */
  ignored?: Address
}

/**
 * The nearest vertex or edge of the shape itself, its guides or the nearby records, or else the
 * spot itself. Alt turns snapping off. The result lies on the pointer's copy of the world.
 */
export function snap(map: OlMap, spot: Spot, { sketch, guides, ignored }: SnapTargets): Aim {
  const probe = toProbe(spot)
  const free = { position: probe.position.map(roundDegrees), isSnapped: false }
  if (spot.altKey) return free

  let hit = locate(sketch, probe, ignored)
  for (const shape of [...guides, ...offeredSnapShapes(map)]) {
    if (shape.type === 'GeometryCollection') continue
    if (!sketches.has(shape)) sketches.set(shape, toSketch(shape))
    hit = closer(hit, locate(sketches.get(shape)!, probe))
  }
  return hit ? { position: shiftPath([hit.position], hit.lonShift)[0], isSnapped: true } : free
}
