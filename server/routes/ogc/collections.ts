import type { KeystoneContext } from '@keystone-6/core/types'
import type { Box } from '../../../geo/position.js'
import { scopeOf } from '../../../store/scope.js'

type Where = Record<string, unknown>

export type Collection = {
  id: string
  listKey: string
  title: string
  description: string
  /** A feature's geometry is the first of these fields that has a value. */
  geometryFields: string[]
  /** The columns that hold the west, south, east and north of each such field. */
  bounds: string[][]
}

const shapeBounds = (field: string) => ['west', 'south', 'east', 'north'].map(s => `${field}_${s}`)

export const collections: Collection[] = [
  {
    id: 'places',
    listKey: 'Place',
    title: 'Places',
    description: 'Sites and finds: the location of each, or else its footprint.',
    geometryFields: ['location', 'footprint'],
    bounds: [
      ['location_lon', 'location_lat', 'location_lon', 'location_lat'],
      shapeBounds('footprint'),
    ],
  },
  {
    id: 'routes',
    listKey: 'Route',
    title: 'Routes',
    description: 'Roads, waterways and other lines.',
    geometryFields: ['path'],
    bounds: [shapeBounds('path')],
  },
  {
    id: 'regions',
    listKey: 'Region',
    title: 'Regions',
    description: 'Provinces, territories and other areas.',
    geometryFields: ['boundary'],
    bounds: [shapeBounds('boundary')],
  },
]

/** The standard has a box also match the features that have no geometry. */
export function matchingBox([field, ...fallbacks]: string[], inBox: Box): Where {
  const isEmpty = { [field]: { equals: null } }
  const otherwise = fallbacks.length ? { AND: [isEmpty, matchingBox(fallbacks, inBox)] } : isEmpty
  return { OR: [{ [field]: { inBox } }, otherwise] }
}

/** Likewise, a time also matches the features that have none. */
export function matchingPeriod(overlaps: string): Where {
  return { OR: [{ when: { overlaps } }, { when: { equals: null } }] }
}

/** West, south, east and north of what the caller may see. */
export async function readExtent(
  context: KeystoneContext,
  { listKey, bounds }: Collection,
): Promise<number[] | null> {
  const range = await (await scopeOf(context, listKey)).range(bounds.flat())
  if (!range) return null
  const extent = [0, 1, 2, 3].map(side => {
    const extreme = side < 2 ? 'min' : 'max'
    const values = bounds.map(columns => range[extreme][columns[side]])
    return Math[extreme](...values.filter(value => value !== null))
  })
  return extent.every(Number.isFinite) ? extent : null
}
