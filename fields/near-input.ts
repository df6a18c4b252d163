import { checkDistances, type DistanceRange } from '../geo/circle.js'
import { InputError } from '../errors/input-error.js'
import { parsePoint } from '../geo/notation/index.js'
import type { LatLon } from '../geo/position.js'

type Near = { point: string; minMeters?: number | null; maxMeters?: number | null }

export function readNear(near: Near): { center: LatLon; range: DistanceRange } {
  if (near.minMeters == null && near.maxMeters == null) {
    throw new InputError('Give maxMeters, minMeters or both.')
  }
  return { center: parsePoint(near.point), range: checkDistances(near) }
}
