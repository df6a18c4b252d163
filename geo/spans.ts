import { wrapLongitude, type Box } from './position.js'

/** A range of longitudes within ±180, ends included, with `west <= east`. */
export type Span = { west: number; east: number }

/** A range that may run past ±180 as a box's sides, so that `west > east` where it wraps. */
export function wrapSides(west: number, east: number): Pick<Box, 'west' | 'east'> {
  if (east - west >= 360) return { west: -180, east: 180 }
  return { west: wrapLongitude(west), east: wrapLongitude(east) }
}

/** The spans of a range that may run past ±180, from west to east. */
export function wrapSpan(from: number, to: number): Span[] {
  const { west, east } = wrapSides(from, to)
  if (west <= east) return [{ west, east }]
  return [
    { west: -180, east },
    { west, east: 180 },
  ]
}

/** Sorts spans from west to east and joins those that touch. */
export function uniteSpans(spans: Span[]): Span[] {
  const united: Span[] = []
  for (const { west, east } of spans.toSorted((a, b) => a.west - b.west)) {
    const last = united.at(-1)
    if (last && west <= last.east) last.east = Math.max(last.east, east)
    else united.push({ west, east })
  }
  return united
}

/** What the holes leave of the spans, with the holes' own ends. Both lists must be united. */
export function subtractSpans(spans: Span[], holes: Span[]): Span[] {
  return spans.flatMap(span => {
    const rest: Span[] = []
    let { west } = span
    for (const hole of holes) {
      if (hole.east < west || hole.west > span.east) continue
      if (hole.west > west) rest.push({ west, east: hole.west })
      if (hole.east >= span.east) return rest
      west = hole.east
    }
    return [...rest, { west, east: span.east }]
  })
}
