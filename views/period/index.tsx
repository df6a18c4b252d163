import { Text } from '@keystar/ui/typography'
import type { FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { describePeriod, editablePeriod } from '../../chrono/index.js'
import { periodFilter } from './filter.js'
import { PeriodInput } from './period-input.js'
import { readPeriodText } from './period-text.js'

type PeriodMeta = { isRequired: boolean; defaultValue: string | null }

type PeriodValue = {
  /** What the text input holds. */
  text: string
  /** What the record holds, and the text that stands for it. Absent in a create form. */
  saved?: { edtf: string | null; text: string }
}

export function Field(props: FieldProps<typeof controller>) {
  const { field, value, onChange, autoFocus, forceValidation } = props
  return (
    <PeriodInput
      label={field.label}
      description={field.description}
      value={value.text}
      onChange={text => onChange?.({ ...value, text })}
      isReadOnly={!onChange}
      isRequired={props.isRequired || field.isRequired}
      autoFocus={autoFocus}
      forceValidation={forceValidation}
    />
  )
}

export function Cell({ value }: { value: string | null }) {
  return value ? <Text>{describePeriod(value)}</Text> : null
}

export function controller({
  fieldKey,
  label,
  description,
  fieldMeta,
}: FieldControllerConfig<PeriodMeta>) {
  return {
    fieldKey,
    label,
    description,
    isRequired: fieldMeta.isRequired,
    graphqlSelection: fieldKey,
    defaultValue: { text: editablePeriod(fieldMeta.defaultValue ?? '') } as PeriodValue,
    deserialize(item: Record<string, string | null>): PeriodValue {
      const edtf = item[fieldKey]
      const text = editablePeriod(edtf ?? '')
      return { text, saved: { edtf, text } }
    },
    serialize: (value: PeriodValue) => ({ [fieldKey]: toInput(value) }),
    validate({ text, saved }: PeriodValue, { isRequired }: { isRequired: boolean }): boolean {
      // An untouched value is not sent, so it must not stand in the way of saving other fields.
      if (text === saved?.text) return true
      const { edtf, error } = readPeriodText(text)
      return !error && (edtf !== null || !(isRequired || fieldMeta.isRequired))
    },
    filter: periodFilter(fieldKey),
  }
}

/** Unreadable text is passed on, so that the form counts as changed and Save can explain. */
function toInput({ text, saved }: PeriodValue): string | null {
  if (text === saved?.text) return saved.edtf
  return readPeriodText(text).edtf ?? (text.trim() || null)
}
