import { group } from '@keystone-6/core'
import { period } from '../fields/period/index.js'
import { choice } from '../fields/record/choice.js'
import { names } from '../fields/record/names.js'
import { types } from '../fields/record/types.js'
import { certainties } from '../fields/record/values.js'
import type { List } from '../store/tracked-list.js'

const certainty = choice(certainties, {
  ui: {
    description: 'How sure it is that this is the right spot.',
    views: 'keystone-atlas/views/record/certainty',
  },
})

const when = period({ ui: { description: 'When it existed.' } })

/** What places, routes and regions have beside their position. */
export const sharedFields = (precision: List['fields'] = {}): List['fields'] => ({
  ...group({ label: 'Names and types', fields: { names, types, when } }),
  ...group({ label: 'Precision', fields: { certainty, ...precision } }),
})
