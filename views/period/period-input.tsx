import { VStack } from '@keystar/ui/layout'
import { TextField } from '@keystar/ui/text-field'
import { Text } from '@keystar/ui/typography'
import { useId } from 'react'
import { explainPeriod } from '../../chrono/index.js'
import { useTyping } from '../map/use-typing.js'
import { readPeriodText } from './period-text.js'

type PeriodInputProps = {
  label: string
  description?: string
  /** The text as typed. `editablePeriod` gives it for a stored value. */
  value: string
  onChange?(text: string): void
  isReadOnly?: boolean
  isRequired?: boolean
  autoFocus?: boolean
  /** Shows a fault even while the text is being typed, as after a refused save. */
  forceValidation?: boolean
}

/** A text input for a period that says, as one types, how the text is understood. */
export function PeriodInput({ forceValidation, ...input }: PeriodInputProps) {
  const readingId = useId()
  const { isTyping, setTyping, onBlur } = useTyping()
  const { edtf, error } = readPeriodText(input.value)
  const isMissing = input.isRequired && forceValidation && !edtf
  const fault = error ?? (isMissing ? `${input.label} is required.` : undefined)
  const shownFault = forceValidation || !isTyping ? fault : undefined

  return (
    <VStack gap="regular" minWidth={0}>
      <TextField
        {...input}
        aria-describedby={shownFault ? undefined : readingId}
        autoComplete="off"
        placeholder={input.isReadOnly ? undefined : 'c. 300 BC, 2nd century AD, 1453-05-29'}
        errorMessage={shownFault}
        onInput={() => setTyping(true)}
        onBlur={onBlur}
        width="100%"
      />
      {/* There is always one line here, so that a button below stays under the pointer. */}
      {!shownFault && (
        <Text id={readingId} aria-live="polite" size="small" color="neutralSecondary">
          {edtf
            ? `Reads as ${explainPeriod(edtf)}`
            : error
              ? 'Not a date or period yet.'
              : '\u00a0'}
        </Text>
      )}
    </VStack>
  )
}
