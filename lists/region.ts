import { geometry } from '../fields/geometry/index.js'
import { recordList } from '../store/record-list.js'

export const Region = recordList('Region', {
  position: { boundary: geometry({ kinds: ['Polygon', 'MultiPolygon'] }) },
  columns: ['boundary', 'types', 'when'],
})
