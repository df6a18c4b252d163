import type { Coordinate } from 'ol/coordinate.js'
import type { Extent } from 'ol/extent.js'
import { HALF_SIZE } from 'ol/proj/epsg3857.js'
import { apply, compose, create } from 'ol/transform.js'

export type Spot = { x: number; y: number }

/** A picture of the map, in CSS pixels. */
export type Frame = {
  width: number
  height: number
  /** From the map's metres to the picture: one for each copy of the world that it may show. */
  projections: ((coordinate: Coordinate) => Coordinate)[]
}

export type FrameView = { center: Coordinate; resolution: number; rotation: number }

export function frameOf(
  { center, resolution, rotation }: FrameView,
  [width, height]: number[],
): Frame {
  const reach = (Math.hypot(width, height) / 2) * resolution
  const [first, last] = [-reach, reach].map(way => Math.round((center[0] + way) / (2 * HALF_SIZE)))
  const projections = Array.from({ length: last - first + 1 }, (_, copy) => {
    const [x, y] = [center[0] - (first + copy) * 2 * HALF_SIZE, center[1]]
    const scale = 1 / resolution
    const transform = compose(create(), width / 2, height / 2, scale, -scale, -rotation, -x, -y)
    return (coordinate: Coordinate) => apply(transform, [coordinate[0], coordinate[1]])
  })
  return { width, height, projections }
}

export const extentOf = ({ width, height }: Frame): Extent => [0, 0, width, height]

/** Wherever a position shows in the frame, or within `margin` of it. */
export function spotsOf(frame: Frame, coordinate: Coordinate, margin = 0): Spot[] {
  return frame.projections
    .map(project => project(coordinate))
    .map(([x, y]) => ({ x, y }))
    .filter(({ x, y }) => Math.min(x, y, frame.width - x, frame.height - y) >= -margin)
}
