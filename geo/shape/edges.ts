import Flatbush from 'flatbush'
import type { Position } from 'geojson'
import type { Box } from '../position.js'
import { linesOf, positionsOf, type Shape } from './shape.js'

/** Straight in longitude and latitude. A lone point is an edge of no length. */
export type Edge = [Position, Position]

export function edgesOf(shape: Shape): Edge[] {
  const lines = linesOf(shape)
  return lines.length ? lines.flatMap(edgesAlong) : positionsOf(shape).map(point => [point, point])
}

export function edgesAlong(line: Position[]): Edge[] {
  return line.slice(1).map((end, index) => [line[index], end])
}

export function boundsOfEdge([from, to]: Edge): Box {
  return {
    south: Math.min(from[1], to[1]),
    west: Math.min(from[0], to[0]),
    north: Math.max(from[1], to[1]),
    east: Math.max(from[0], to[0]),
  }
}

export function pointAlong([from, to]: Edge, share: number): Position {
  return [from[0] + (to[0] - from[0]) * share, from[1] + (to[1] - from[1]) * share]
}

/** Returns a search for the numbers of the edges whose bounds meet a box with `west <= east`. */
export function indexEdges(edges: Edge[]): (box: Box) => number[] {
  const index = new Flatbush(edges.length)
  for (const edge of edges) {
    const { south, west, north, east } = boundsOfEdge(edge)
    index.add(west, south, east, north)
  }
  index.finish()
  return ({ south, west, north, east }) => index.search(west, south, east, north)
}
