import { css } from '@emotion/css'
import { Button } from '@keystone-ui/button'
import { FieldContainer, FieldDescription, FieldLabel, TextInput } from '@keystone-ui/fields'
import { useId } from 'react'
import type { MapOptions } from '../../common/map-options.js'
import { formatReadable } from '../../geo/notation/readable.js'
import { type LatLon, writeStoredPoint } from '../../geo/position.js'
import { lazyMap } from '../map/lazy-map.js'
import { MapFrame } from '../map/map-frame.js'
import { readPointText } from '../map/point-text.js'
import { theme } from '../map/theme.js'
import { useTyping } from '../map/use-typing.js'
import {
  isUntouched,
  type Reading,
  readSavedText,
  type TextController,
  textOf,
  type TextValue,
  withText,
} from './controller.js'

export type FieldProps = {
  field: TextController
  value: TextValue
  onChange?(value: TextValue): void
  autoFocus?: boolean
  forceValidation?: boolean
}

const PointPicker = lazyMap(() => import('../map/point-picker.js').then(m => m.PointPicker))

const row = css({ display: 'flex', alignItems: 'center', justifyContent: 'space-between', gap: 8 })
const note = css({ minHeight: '1.4em', fontSize: 14, color: theme.textMuted })

export function PointField(props: FieldProps & { options: MapOptions }) {
  const { field, value, onChange, autoFocus, forceValidation, options } = props
  const id = useId()
  const { isTyping, setTyping, onBlur } = useTyping()

  const text = textOf(value.inner)!
  const read = isUntouched(value) ? readSavedText : readPointText
  const { point, error, isInMeters }: Reading = read(text, options.extent)
  const isRefused = forceValidation && !field.validate(value)
  const refusal = point
    ? `${field.label} breaks a rule of this field.`
    : `${field.label} is required.`
  const fault = isRefused ? (error ?? refusal) : isTyping ? undefined : error

  const setText = (typed: string) => onChange?.(withText(value, typed, field.isNullable))
  const place = (placed: LatLon) => setText(writeStoredPoint(placed))

  const inputs = (
    <>
      <div className={row}>
        <TextInput
          id={id}
          aria-describedby={`${id}-description ${id}-note`}
          aria-invalid={fault !== undefined}
          invalid={fault !== undefined}
          autoComplete="off"
          autoFocus={autoFocus}
          placeholder={onChange && 'Click the map, or type latitude; longitude'}
          readOnly={!onChange}
          value={text}
          onChange={event => {
            setTyping(true)
            setText(event.target.value)
          }}
          onBlur={onBlur}
        />
        {onChange && (
          <Button isDisabled={text === ''} onClick={() => setText('')}>
            Clear
          </Button>
        )}
      </div>
      <div className={row}>
        <div
          id={`${id}-note`}
          className={note}
          style={fault ? { color: theme.critical } : undefined}
          aria-live="polite"
        >
          {fault ?? (point && formatReadable(point))}
          {isInMeters && '. This is stored as Web Mercator metres, not as latitude and longitude.'}
        </div>
        {isInMeters && onChange && (
          <Button onClick={() => place(point!)}>Convert to degrees</Button>
        )}
      </div>
    </>
  )

  return (
    <FieldContainer>
      <FieldLabel htmlFor={id}>{field.label}</FieldLabel>
      <FieldDescription id={`${id}-description`}>{field.description}</FieldDescription>
      <MapFrame footer={inputs}>
        <PointPicker
          label={`${field.label} map`}
          options={options}
          value={point}
          onChange={onChange && place}
        />
      </MapFrame>
    </FieldContainer>
  )
}
