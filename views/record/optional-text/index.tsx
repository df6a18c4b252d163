import { TextField } from '@keystar/ui/text-field'
import type { controller } from '@keystone-6/core/fields/types/text/views'
import type { FieldProps } from '@keystone-6/core/types'

/** Blank means null, which spares the user the tick box that Keystone puts beside nullable text. */
export function Field({ field, value, onChange }: FieldProps<typeof controller>) {
  return (
    <TextField
      label={field.label}
      description={field.description}
      isReadOnly={!onChange}
      value={value.inner.kind === 'value' ? value.inner.value : ''}
      onChange={text =>
        onChange?.({
          ...value,
          inner: text ? { kind: 'value', value: text } : { kind: 'null', prev: '' },
        })
      }
    />
  )
}
