import { TextArea } from '@keystar/ui/text-field'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import type { Question } from '../../../forms/question.js'
import { describeField } from '../controller.js'
import { ListCell } from '../list-cell.js'

type Listed = Pick<Question, 'key' | 'label' | 'type'>

export const controller = (config: FieldControllerConfig): FieldController<Listed[]> => ({
  ...describeField(config),
  graphqlSelection: `${config.fieldKey} { key label type }`,
  defaultValue: [],
  deserialize: item => item[config.fieldKey] ?? [],
  serialize: () => ({}),
})

export function Field({ field, value }: FieldProps<typeof controller>) {
  const lines = value.map(({ key, label, type }) => `${label} (${key}): ${type}`)
  return (
    <TextArea
      label={field.label}
      description={field.description}
      isReadOnly
      value={lines.join('\n')}
    />
  )
}

export const Cell = ({ value }: { value: Listed[] }) => (
  <ListCell items={value.map(({ label }) => label)} />
)
