import { Text } from '@keystar/ui/typography'
import type { FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { describePeriod, editablePeriod } from '../../chrono/index.js'
import { wordingFor } from '../../common/wording.js'
import { periodFilter } from './filter.js'
import { PeriodInput } from './period-input.js'
import { readPeriodText } from './period-text.js'

type PeriodMeta = { isRequired: boolean; defaultValue: string | null; wordingKey: string | null }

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

type CellProps = {
  value: string | null
  field: { wordingKey: string | null }
  item: Record<string, string | null>
}

export function Cell({ value, field, item }: CellProps) {
  return value ? <Text>{item[field.wordingKey ?? ''] ?? describePeriod(value)}</Text> : null
}

export function controller({
  fieldKey,
  label,
  description,
  fieldMeta,
}: FieldControllerConfig<PeriodMeta>) {
  const { wordingKey } = fieldMeta
  return {
    fieldKey,
    label,
    description,
    isRequired: fieldMeta.isRequired,
    wordingKey,
    graphqlSelection: wordingKey ? `${fieldKey} ${wordingKey}` : fieldKey,
    defaultValue: { text: editablePeriod(fieldMeta.defaultValue ?? '') } as PeriodValue,
    deserialize(item: Record<string, string | null>): PeriodValue {
      const edtf = item[fieldKey]
      const text = item[wordingKey ?? ''] ?? editablePeriod(edtf ?? '')
      return { text, saved: { edtf, text } }
    },
    serialize(value: PeriodValue) {
      const edtf = toInput(value)
      const wording = wordingKey && { [wordingKey]: wordingFor(edtf, value.text) ?? null }
      return { [fieldKey]: edtf, ...wording }
    },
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
