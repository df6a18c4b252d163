import { readFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import path from 'node:path'
import type { LatLon } from '../../../geo/position.js'

type Topology = {
  arcs: [number, number][][]
  transform: { scale: [number, number]; translate: [number, number] }
}

/** Few collections are mostly at sea, and fewer still would be mostly on land if mirrored. */
export async function seemsSwapped(points: LatLon[]): Promise<boolean> {
  if (points.length === 0 || points.some(({ lon }) => Math.abs(lon) > 90)) return false
  const shareOnLand = landTest(JSON.parse(await readFile(coastlineFile(), 'utf8')))
  const mirrored = points.map(({ lat, lon }) => ({ lat: lon, lon: lat }))
  if (shareOnLand(points) > 0.1 || shareOnLand(mirrored) < 0.7) return false
  // Harbours and wrecks lie just off so rough a coastline.
  const around = points.flatMap(({ lat, lon }) =>
    [-0.2, 0.2].flatMap(step => [
      { lat: lat + step, lon },
      { lat, lon: lon + step },
    ]),
  )
  return shareOnLand(around) < 0.1
}

/** Natural Earth's land, found from this package wherever the project has installed it. */
function coastlineFile(): string {
  const ownPackage = createRequire(path.resolve('package.json')).resolve(
    'keystone-atlas/package.json',
  )
  return createRequire(ownPackage).resolve('world-atlas/land-50m.json')
}

/** A point is on land if the meridian north of it crosses the coast an odd number of times. */
function landTest({ arcs, transform: { scale, translate } }: Topology) {
  return (points: LatLon[]): number => {
    const xs = points.map(({ lon }) => (lon - translate[0]) / scale[0])
    const ys = points.map(({ lat }) => (lat - translate[1]) / scale[1])
    const isOnLand = points.map(() => false)
    for (const [start, ...steps] of arcs) {
      let [x, y] = start
      for (const [dx, dy] of steps) {
        const crossesAntimeridian = Math.abs(dx * scale[0]) > 180
        for (let at = 0; at < xs.length && !crossesAntimeridian; at++) {
          if (x <= xs[at] === x + dx <= xs[at]) continue
          if (y + ((xs[at] - x) / dx) * dy > ys[at]) isOnLand[at] = !isOnLand[at]
        }
        x += dx
        y += dy
      }
    }
    return isOnLand.filter(Boolean).length / points.length
  }
}
