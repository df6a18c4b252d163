import type { FieldControllerConfig } from '@keystone-6/core/types'
import { describeField } from '../controller.js'
import { textFilter } from '../text-filter.js'

// The field is only a filter, so there is nothing to show or to save.
export const controller = (config: FieldControllerConfig) => ({
  ...describeField(config),
  graphqlSelection: 'id',
  defaultValue: null,
  deserialize: () => null,
  serialize: () => ({}),
  filter: textFilter(config.fieldKey, 'contains', 'Contains'),
})

export const Field = () => null
export const Cell = () => null
