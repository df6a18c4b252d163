// A shape in the form that is easy to edit. Every edit returns a new sketch and reuses the
// positions that it did not touch, so those are saved exactly as they were loaded.
import type { Position } from 'geojson'
import { roundDegrees } from '../../../geo/position.js'
import {
  linesOf,
  polygonsOf,
  positionsOf,
  type Shape,
  type ShapeKind,
} from '../../../geo/shape/shape.js'

export type Family = 'Point' | 'LineString' | 'Polygon'

/** A line, a ring without its closing position, or a single point. */
export type Path = Position[]

/** Each part is one path, except that an area's outer ring is followed by its holes. */
export type Sketch = { family: Family; isMulti: boolean; parts: Path[][] }

export type Address = { part: number; path: number; index: number }

export const fewestVertices: Record<Family, number> = { Point: 1, LineString: 2, Polygon: 3 }

export const familyOf = (kind: ShapeKind) => kind.replace('Multi', '') as Family

export function toSketch(shape: Shape): Sketch {
  const family = familyOf(shape.type)
  const parts = {
    Point: () => positionsOf(shape).map(position => [[position]]),
    LineString: () => linesOf(shape).map(line => [line]),
    Polygon: () => polygonsOf(shape).map(rings => rings.map(ring => ring.slice(0, -1))),
  }[family]()
  return { family, isMulti: family !== shape.type, parts }
}

export function toShape({ family, isMulti, parts }: Sketch): Shape | null {
  if (parts.length === 0) return null
  const coordinates = parts.map(paths => {
    if (family === 'Polygon') return paths.map(ring => [...ring, ring[0]])
    return family === 'Point' ? paths[0][0] : paths[0]
  })
  if (isMulti || parts.length > 1) return { type: `Multi${family}`, coordinates } as Shape
  return { type: family, coordinates: coordinates[0] } as Shape
}

export const pathAt = (sketch: Sketch, at: Address): Path => sketch.parts[at.part][at.path]

export const countVertices = ({ parts }: Sketch): number =>
  parts.flat().reduce((count, path) => count + path.length, 0)

export function moveVertex(sketch: Sketch, at: Address, position: Position): Sketch {
  return replacePath(sketch, at, pathAt(sketch, at).with(at.index, position))
}

/** The new vertex gets the address `at`. */
export function insertVertex(sketch: Sketch, at: Address, position: Position): Sketch {
  return replacePath(sketch, at, pathAt(sketch, at).toSpliced(at.index, 0, position))
}

/** A line or ring that would be left with too few vertices goes as a whole. */
export function removeVertex(sketch: Sketch, at: Address): Sketch {
  const path = pathAt(sketch, at).toSpliced(at.index, 1)
  if (path.length < fewestVertices[sketch.family]) return removePath(sketch, at)
  return replacePath(sketch, at, path)
}

/** Removes a hole, or a whole part with its holes. */
export function removePath(sketch: Sketch, { part, path }: Address): Sketch {
  if (path === 0) return { ...sketch, isMulti: false, parts: sketch.parts.toSpliced(part, 1) }
  return { ...sketch, parts: sketch.parts.with(part, sketch.parts[part].toSpliced(path, 1)) }
}

export function addPart(sketch: Sketch, path: Path): Sketch {
  return { ...sketch, parts: [...sketch.parts, [path]] }
}

export function addHole(sketch: Sketch, part: number, ring: Path): Sketch {
  return { ...sketch, parts: sketch.parts.with(part, [...sketch.parts[part], ring]) }
}

export function isLineEnd(sketch: Sketch, at: Address): boolean {
  return sketch.family === 'LineString' && [0, pathAt(sketch, at).length - 1].includes(at.index)
}

/** Continues a line outwards from the end at `at`, and keeps its direction. */
export function extendLine(sketch: Sketch, at: Address, more: Path): Sketch {
  const line = pathAt(sketch, at)
  return replacePath(
    sketch,
    at,
    at.index === 0 ? [...more.toReversed(), ...line] : [...line, ...more],
  )
}

export function shiftPath(path: Path, lonChange: number, latChange = 0): Path {
  return path.map(([lon, lat]) => [roundDegrees(lon + lonChange), roundDegrees(lat + latChange)])
}

export function shiftSketch(sketch: Sketch, lonChange: number, latChange: number): Sketch {
  const parts = sketch.parts.map(paths => paths.map(path => shiftPath(path, lonChange, latChange)))
  return { ...sketch, parts }
}

function replacePath(sketch: Sketch, at: Address, path: Path): Sketch {
  return { ...sketch, parts: sketch.parts.with(at.part, sketch.parts[at.part].with(at.path, path)) }
}
