import { boxContains } from '../../geo/box.js'
import { InputError } from '../../errors/input-error.js'
import { parsePoint } from '../../geo/notation/index.js'
import { type Box, type LatLon, writeStoredPoint } from '../../geo/position.js'

/** A point outside the allowed extent comes with an error, so that the map can still show it. */
export type PointReading = { point: LatLon | null; error?: string }

/** Reads the text input beside a map. Blank text is no point and no error. */
export function readPointText(text: string, extent?: Box): PointReading {
  if (!text.trim()) return { point: null }
  try {
    const point = parsePoint(text)
    return { point, error: findExtentFault(point, extent) }
  } catch (error) {
    if (error instanceof InputError) return { point: null, error: error.message }
    throw error
  }
}

export function findExtentFault(point: LatLon, extent: Box | undefined): string | undefined {
  if (!extent || boxContains(extent, point)) return
  const { south, west, north, east } = extent
  const allowed = `latitude ${south} to ${north}, longitude ${west} to ${east}`
  return `${writeStoredPoint(point)} is outside the allowed area: ${allowed}.`
}
