import type { ShapeKind } from '../geo/shape/shape.js'

export const collectionNames = ['places', 'routes', 'regions'] as const
export type CollectionName = (typeof collectionNames)[number]

export const collections = {
  places: { listKey: 'Place', model: 'place', shapeField: 'footprint', kinds: undefined },
  routes: {
    listKey: 'Route',
    model: 'route',
    shapeField: 'path',
    kinds: ['LineString', 'MultiLineString'],
  },
  regions: {
    listKey: 'Region',
    model: 'region',
    shapeField: 'boundary',
    kinds: ['Polygon', 'MultiPolygon'],
  },
} as const satisfies Record<
  CollectionName,
  { kinds?: readonly ShapeKind[]; [key: string]: unknown }
>

export const isCollectionName = (name: unknown): name is CollectionName =>
  collectionNames.includes(name as CollectionName)
