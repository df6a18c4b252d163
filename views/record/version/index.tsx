import { Text } from '@keystar/ui/typography'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { describeField } from '../controller.js'

/** The version that the form was filled from goes with each save, so that a stale one is refused. */
export const controller = (config: FieldControllerConfig): FieldController<number | null> => ({
  ...describeField(config),
  graphqlSelection: config.fieldKey,
  defaultValue: null,
  deserialize: item => item[config.fieldKey],
  serialize: version => (version === null ? {} : { [config.fieldKey]: version }),
})

export const Field = ({ field, value }: FieldProps<typeof controller>) =>
  value === null ? null : (
    <Text color="neutralSecondary">
      {field.label} {value}
    </Text>
  )

export const Cell = ({ value }: { value: number }) => <Text>{value}</Text>
