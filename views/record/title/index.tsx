import { TextField } from '@keystar/ui/text-field'
import type { controller } from '@keystone-6/core/fields/types/text/views'
import type { FieldProps } from '@keystone-6/core/types'

/**
 * Asks for a missing title only at Save. Keystone's input asks as it loses the focus, which it has
 * in every new form, and so moves the whole form under the first click.
 */
export function Field(props: FieldProps<typeof controller>) {
  const { field, value, onChange, autoFocus, isRequired, forceValidation } = props
  return (
    <TextField
      {...{ autoFocus, isRequired }}
      label={field.label}
      description={field.description}
      isReadOnly={!onChange}
      errorMessage={forceValidation ? `${field.label} must not be empty` : undefined}
      value={value.inner.kind === 'value' ? value.inner.value : ''}
      onChange={text => onChange?.({ ...value, inner: { kind: 'value', value: text } })}
    />
  )
}
