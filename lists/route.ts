import { geometry } from '../fields/geometry/index.js'
import { recordList } from '../store/record-list.js'
import { recordRelationship } from '../store/visibility.js'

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
