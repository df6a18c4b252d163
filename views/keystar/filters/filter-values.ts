import type { Box } from '../../../geo/position.js'

export type Near = { point: string; maxMeters: number }

/** Null while the filter's form is incomplete, and for the filters that need no value. */
export type FilterValue = Near | Box | null

// A filter is restored from the address bar, so its value may be anything.

export function asNear(value: unknown): Near | null {
  const { point, maxMeters } = (value ?? {}) as Partial<Near>
  return typeof point === 'string' && typeof maxMeters === 'number' ? { point, maxMeters } : null
}

export function asBox(value: unknown): Box | null {
  const { south, west, north, east } = (value ?? {}) as Box
  const box = { south, west, north, east }
  return Object.values(box).every(Number.isFinite) ? box : null
}
