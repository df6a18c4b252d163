import { VStack } from '@keystar/ui/layout'
import { TextField } from '@keystar/ui/text-field'
import { Text } from '@keystar/ui/typography'
import { controller as floatController } from '@keystone-6/core/fields/types/float/views'
import type { FieldProps } from '@keystone-6/core/types'
import { useEffect, useId } from 'react'
import { readMeters } from '../../common/numbers.js'
import { InputError } from '../../errors/input-error.js'
import { useTyping } from '../map/use-typing.js'
import type { PointValue } from '../point/controller.js'

/** A number is the record's own or the device's. Text was typed. */
type Value = { value: string | number | null }

/** Keystone's `float`, which reads "1,500" as 1 and "2 km" as 2, with a reader of distances. */
export function controller(config: Parameters<typeof floatController>[0]) {
  const { fieldKey, label, fieldMeta } = config
  const { min, max } = fieldMeta.validation

  function findFault(value: Value, isRequired: boolean): string | undefined {
    const { meters, error } = read(value)
    if (meters === null) return error ?? (isRequired ? `${label} is required.` : undefined)
    if (min != null && meters < min) return `${label} must be at least ${min}.`
    if (max != null && meters > max) return `${label} must be at most ${max}.`
  }

  const stock = floatController(config)
  return {
    ...stock,
    findFault,
    defaultValue: { value: stock.defaultValue.value } as Value,
    deserialize: (item: Record<string, number | null>): Value => ({ value: item[fieldKey] }),
    // Unreadable text is passed on, so that the form counts as changed and Save can explain.
    serialize(value: Value) {
      const { meters, error } = read(value)
      return { [fieldKey]: error ? value.value : meters }
    },
    validate: (value: Value, { isRequired }: { isRequired: boolean }) =>
      !findFault(value, isRequired),
  }
}

export function Field(props: FieldProps<typeof controller>) {
  const { field, value, onChange, autoFocus, isRequired, forceValidation, itemValue } = props
  const readingId = useId()
  const { isTyping, setTyping, onBlur } = useTyping()
  const { meters } = read(value)
  const showsFault = forceValidation || (!isTyping && value.value !== null)
  const fault = showsFault ? field.findFault(value, isRequired) : undefined

  const accuracy = Object.values(itemValue as Record<string, PointValue | null>)
    .map(other => other?.accuracy)
    .find(one => one?.fieldKey === field.fieldKey)
  useEffect(() => {
    if (accuracy?.replaces === meters) onChange?.({ value: accuracy.meters })
  })

  return (
    <VStack gap="regular">
      <TextField
        {...{ autoFocus, isRequired, onBlur }}
        label={field.label}
        description={field.description}
        aria-describedby={fault ? undefined : readingId}
        autoComplete="off"
        placeholder={onChange && '250, or 2 km'}
        isReadOnly={!onChange}
        errorMessage={fault}
        value={typeof value.value === 'number' ? write(value.value) : (value.value ?? '')}
        onChange={text => onChange?.({ value: text || null })}
        onInput={() => setTyping(true)}
      />
      {!fault && (
        <Text id={readingId} aria-live="polite" size="small" color="neutralSecondary">
          {typeof value.value === 'string' && meters !== null
            ? `Reads as ${write(meters)} m`
            : '\u00a0'}
        </Text>
      )}
    </VStack>
  )
}

/** The browser's language says whether 1,500 is one and a half or fifteen hundred. */
const decimalMark = () => ((0.5).toLocaleString().includes(',') ? ',' : '.')

const write = (meters: number) => String(meters).replace('.', decimalMark())

function read({ value }: Value): { meters: number | null; error?: string } {
  if (typeof value !== 'string') return { meters: value }
  try {
    return { meters: readMeters(value, decimalMark()) }
  } catch (error) {
    if (error instanceof InputError) return { meters: null, error: error.message }
    throw error
  }
}
