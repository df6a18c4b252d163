import { TextField } from '@keystar/ui/text-field'
import type { FieldController } from '@keystone-6/core/types'

type TextFilter = NonNullable<FieldController<unknown, string, Record<string, string>>['filter']>

/** A list page filter with one operator, which takes text. */
export function textFilter(fieldKey: string, operator: string, label: string): TextFilter {
  return {
    types: { [operator]: { label, initialValue: '' } },
    graphql: ({ value }) => ({ [fieldKey]: { [operator]: value } }),
    parseGraphQL: filter =>
      operator in filter ? [{ type: operator, value: filter[operator] }] : [],
    Label: ({ value }) => `${label.toLowerCase()} "${value}"`,
    Filter: ({ autoFocus, value, onChange }) => (
      <TextField aria-label={label} autoFocus={autoFocus} value={value} onChange={onChange} />
    ),
  }
}
