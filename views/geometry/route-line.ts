import type { Position } from 'geojson'
import type { Shape } from '../../geo/shape/shape.js'
import { fitToOneWorld } from '../map/shape/antimeridian.js'
import { type Path, type Sketch, toShape, toSketch } from '../map/shape/sketch.js'

export type Ends = { from?: Position; to?: Position }

const isSame = (a?: Position, b?: Position) => !!a && !!b && a[0] === b[0] && a[1] === b[1]

/**
 * The line with its ends on the places, or the same object if nothing is to be done. An end that
 * lay on the `former` place moves; any other gains a vertex, so that nothing drawn is lost.
 */
export function joinEnds(shape: Shape | null, { from, to }: Ends, former: Ends = {}): Shape | null {
  if (!shape) return from && to && !isSame(from, to) ? straightLine(from, to) : null
  const sketch = toSketch(shape)
  if (sketch.family !== 'LineString') return shape
  let lines = sketch.parts.map(([line]) => line)
  const [start, end] = [lines[0][0], lines.at(-1)!.at(-1)!]
  const backwards = runsBackwards(start, end, { from: former.from ?? from, to: former.to ?? to })
  const [first, last] = backwards ? [to, from] : [from, to]
  const [formerFirst, formerLast] = backwards ? [former.to, former.from] : [former.from, former.to]
  if ((!first || isSame(start, first)) && (!last || isSame(end, last))) return shape

  lines = lines.with(0, startAt(lines[0], first, formerFirst))
  lines = lines.with(-1, startAt(lines.at(-1)!.toReversed(), last, formerLast).toReversed())
  return toShape(fitToOneWorld({ ...sketch, parts: lines.map(line => [line]) }))
}

function runsBackwards(start: Position, end: Position, { from, to }: Ends): boolean {
  const missBy = (first: Position, last: Position) =>
    (from ? gap(first, from) : 0) + (to ? gap(last, to) : 0)
  return missBy(end, start) < missBy(start, end)
}

function startAt(line: Path, place?: Position, formerPlace?: Position): Path {
  if (!place || isSame(line[0], place)) return line
  const rest = isSame(line[0], formerPlace) ? line.slice(1) : line
  return [nearestTo(rest[0], place), ...rest]
}

function straightLine(from: Position, to: Position): Shape | null {
  const sketch: Sketch = {
    family: 'LineString',
    isMulti: false,
    parts: [[[from, nearestTo(from, to)]]],
  }
  return toShape(fitToOneWorld(sketch))
}

/** The place on the copy of the world that makes the edge from `anchor` go the short way round. */
function nearestTo(anchor: Position, [lon, lat]: Position): Position {
  return [lon + 360 * Math.round((anchor[0] - lon) / 360), lat]
}

const gap = (a: Position, b: Position) => Math.hypot(nearestTo(a, b)[0] - a[0], b[1] - a[1])
