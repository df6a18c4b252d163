import { geometry } from '../fields/geometry/index.js'
import { recordList } from './record/list.js'
import { recordRelationship } from './visibility.js'

export const Route = recordList('Route', {
  position: {
    from: recordRelationship({ ref: 'Place.routesFrom' }),
    to: recordRelationship({ ref: 'Place.routesTo' }),
    path: geometry({
      kinds: ['LineString', 'MultiLineString'],
      endpoints: { from: 'from', to: 'to', pointField: 'location' },
    }),
  },
  columns: ['path', 'from', 'to', 'when'],
})
