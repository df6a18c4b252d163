import { float } from '@keystone-6/core/fields'
import { GREATEST_METERS } from '../common/numbers.js'
import { geometry } from '../fields/geometry/index.js'
import { point } from '../fields/point/index.js'
import { atlasList } from '../store/atlas-list.js'
import { countedRecords } from '../store/visibility.js'
import { sharedFields } from './shared-fields.js'

export const Place = atlasList({
  description: 'Sites and finds: the location of each, or else its footprint.',
  fields: {
    location: point({
      uncertaintyField: 'uncertaintyMeters',
      // The public's access filter reads the status, so the index alone answers their counts.
      db: { indexWith: ['status'] },
      ui: { views: 'keystone-atlas/views/record/location' },
    }),
    ...sharedFields({
      uncertaintyMeters: float({
        validation: { min: 0, max: GREATEST_METERS },
        ui: {
          label: 'Uncertainty in metres',
          description: 'How far from the point it may lie. The map draws this as a circle.',
          views: 'keystone-atlas/views/uncertainty',
        },
      }),
      footprint: geometry({
        ui: {
          description: 'Its outline on the ground, where that is known.',
          views: 'keystone-atlas/views/record/footprint',
        },
      }),
    }),
    routesFrom: countedRecords('Route.from', 'Routes from here'),
    routesTo: countedRecords('Route.to', 'Routes to here'),
  },
  ui: { listView: { initialColumns: ['title', 'location', 'when', 'status'] } },
})
