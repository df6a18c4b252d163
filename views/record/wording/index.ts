import type { FieldController, FieldControllerConfig } from '@keystone-6/core/types'
import { describeField } from '../controller.js'

/** The period's own view reads and writes the wording, so this one does nothing. */
export const controller = (config: FieldControllerConfig): FieldController<null> => ({
  ...describeField(config),
  graphqlSelection: config.fieldKey,
  defaultValue: null,
  deserialize: () => null,
  serialize: () => ({}),
})

export const Field = () => null
