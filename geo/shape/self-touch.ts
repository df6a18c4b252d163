import type { Position } from 'geojson'
import { isCounterclockwise } from './topology.js'

/**
 * Shapefiles let an outline return to one of its vertices to enclose a hole, which OGC's rules
 * forbid. This makes each such loop a hole of its own. The ground covered stays the same.
 */
export function detachLoops([outline, ...holes]: Position[][]): Position[][] {
  const loops = loopsOf(outline)
  if (loops.length === 1 || loops.some(loop => loop.length < 4)) return [outline, ...holes]
  const westOf = (ring: Position[]) => ring.reduce((west, [lon]) => Math.min(west, lon), Infinity)
  const [outer, ...inner] = loops.sort((a, b) => westOf(a) - westOf(b))
  const areHoles = inner.every(loop => isCounterclockwise(loop) !== isCounterclockwise(outer))
  return areHoles ? [outer, ...inner, ...holes] : [outline, ...holes]
}

function loopsOf(ring: Position[]): Position[][] {
  const loops: Position[][] = []
  const path: Position[] = []
  const places = new Map<string, number>()
  for (const position of ring) {
    const earlier = places.get(String(position))
    if (earlier !== undefined) {
      const loop = path.splice(earlier)
      for (const passed of loop) places.delete(String(passed))
      loops.push([...loop, [...position]])
    }
    places.set(String(position), path.push(position) - 1)
  }
  return loops
}
