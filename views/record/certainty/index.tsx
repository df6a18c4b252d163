import { Radio, RadioGroup } from '@keystar/ui/radio'
import type { controller } from '@keystone-6/core/fields/types/select/views'
import type { FieldProps } from '@keystone-6/core/types'

const unstated = { value: 'unstated', label: 'Not stated' }

/** Offers "not stated" as one more choice, in place of Keystone's "Set to null" tick box. */
export function Field({ field, value, onChange }: FieldProps<typeof controller>) {
  return (
    <RadioGroup
      label={field.label}
      description={field.description}
      orientation="horizontal"
      width="auto"
      isReadOnly={!onChange}
      value={value.value?.value ?? unstated.value}
      onChange={chosen =>
        onChange?.({ ...value, value: field.options.find(({ value }) => value === chosen) ?? null })
      }
    >
      {[...field.options, unstated].map(option => (
        <Radio key={option.value} value={option.value}>
          {option.label}
        </Radio>
      ))}
    </RadioGroup>
  )
}
