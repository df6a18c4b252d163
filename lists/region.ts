import { geometry } from '../fields/geometry/index.js'
import { atlasList } from '../store/atlas-list.js'
import { sharedFields } from './shared-fields.js'

export const Region = atlasList({
  description: 'Provinces, territories and other areas.',
  fields: { boundary: geometry({ kinds: ['Polygon', 'MultiPolygon'] }), ...sharedFields() },
  ui: { listView: { initialColumns: ['title', 'boundary', 'types', 'when', 'status'] } },
})
