import { relationship } from '@keystone-6/core/fields'
import { geometry } from '../fields/geometry/index.js'
import { atlasList } from '../store/atlas-list.js'
import { sharedFields } from './shared-fields.js'

export const Route = atlasList({
  description: 'Roads, waterways and other lines.',
  fields: {
    from: relationship({ ref: 'Place.routesFrom' }),
    to: relationship({ ref: 'Place.routesTo' }),
    path: geometry({
      kinds: ['LineString', 'MultiLineString'],
      endpoints: { from: 'from', to: 'to', pointField: 'location' },
    }),
    ...sharedFields(),
  },
  ui: { listView: { initialColumns: ['title', 'path', 'from', 'to', 'when', 'status'] } },
})
