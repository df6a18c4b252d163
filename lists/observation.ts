import { relationship, text } from '@keystone-6/core/fields'
import { period } from '../fields/period/index.js'
import { point } from '../fields/point/index.js'
import { atlasList } from '../store/atlas-list.js'
import { whereParentIsReadable } from '../store/parents.js'
import { declaration, type DeclaredList } from '../store/tracked-list.js'

const list: DeclaredList = atlasList({
  description: 'Visits, finds, samples and dates, each at a place.',
  access: { filter: { query: whereParentIsReadable('place', 'Place') } },
  fields: {
    place: relationship({ ref: 'Place.observations' }),
    title: text({ ui: { description: 'Optional.' } }),
    when: period({ ui: { description: 'When it was made, or what it dates to.' } }),
    location: point({ ui: { description: 'Only where it differs from that of its place.' } }),
  },
  ui: { listView: { initialColumns: ['title', 'place', 'when', 'status'] } },
})

export const Observation: DeclaredList = {
  ...list,
  [declaration]: { ...list[declaration]!, parentKey: 'place' },
}
