import type { Geometry, Position } from 'geojson'
import GeometryFactory from 'jsts/org/locationtech/jts/geom/GeometryFactory.js'
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js'
import GeoJSONWriter from 'jsts/org/locationtech/jts/io/GeoJSONWriter.js'
import OverlayOp from 'jsts/org/locationtech/jts/operation/overlay/OverlayOp.js'
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js'
import { type Path, shiftPath, type Sketch, toShape, toSketch } from './sketch.js'

/**
 * Brings what was drawn on another copy of the world into ±180, and cuts a part that crosses the
 * antimeridian in two, as RFC 7946 asks.
 */
export function fitToOneWorld(sketch: Sketch): Sketch {
  const parts = sketch.parts.flatMap(part => {
    if (part[0].every(([lon]) => Math.abs(lon) <= 180)) return [part]
    return worldsOf(part[0]).flatMap(world => {
      const shifted = part.map(path => shiftPath(path, -360 * world))
      if (shifted[0].every(([lon]) => Math.abs(lon) <= 180)) return [shifted]
      return sketch.family === 'Polygon' ? clipArea(shifted) : clipLine(shifted[0])
    })
  })
  // An area that crosses itself cannot be cut. It is kept as drawn, for the user to mend.
  return parts.includes(uncuttable) ? sketch : { ...sketch, parts }
}

const uncuttable: Path[] = []

/** The copies of the world that a path reaches into, counted eastwards from the real one. */
function worldsOf(path: Path): number[] {
  const lons = path.map(([lon]) => lon)
  const first = Math.floor((lons.reduce((a, b) => Math.min(a, b)) + 180) / 360)
  const last = Math.ceil((lons.reduce((a, b) => Math.max(a, b)) - 180) / 360)
  return Array.from({ length: Math.max(last - first, 0) + 1 }, (_, index) => first + index)
}

function clipLine(line: Path): Path[][] {
  const pieces: Path[] = []
  for (let index = 1; index < line.length; index++) {
    const [from, to] = [line[index - 1], line[index]]
    if (Math.min(from[0], to[0]) >= 180 || Math.max(from[0], to[0]) <= -180) continue
    const [start, end] = [pullInside(from, to), pullInside(to, from)]
    if (pieces.at(-1)?.at(-1) === start) pieces.at(-1)!.push(end)
    else pieces.push([start, end])
  }
  return pieces.map(piece => [shiftPath(piece, 0)])
}

/** Slides a position along its edge until it is within ±180. */
function pullInside(position: Position, towards: Position): Position {
  const [lon, lat] = position
  if (Math.abs(lon) <= 180) return position
  const border = Math.sign(lon) * 180
  return [border, lat + ((towards[1] - lat) * (border - lon)) / (towards[0] - lon)]
}

function clipArea(rings: Path[]): Path[][] {
  const reader = new GeoJSONReader(new GeometryFactory())
  const toArea = (paths: Path[]) =>
    reader.read(toShape({ family: 'Polygon', isMulti: false, parts: [paths] }))
  const area = toArea(rings)
  if (!new IsValidOp(area).isValid()) return [uncuttable]
  // prettier-ignore
  const world = toArea([[[-180, -90], [180, -90], [180, 90], [-180, 90]]])
  const clipped = new GeoJSONWriter().write(OverlayOp.intersection(area, world)) as Geometry
  return (clipped.type === 'GeometryCollection' ? clipped.geometries : [clipped])
    .flatMap(piece =>
      piece.type === 'Polygon' || piece.type === 'MultiPolygon' ? toSketch(piece).parts : [],
    )
    .map(part => part.map(ring => shiftPath(ring, 0)))
}
