import { ActionButton } from '@keystar/ui/button'
import { Flex, VStack } from '@keystar/ui/layout'
import { TextField } from '@keystar/ui/text-field'
import { useKeystone } from '@keystone-6/core/admin-ui/context'
import type { FieldProps } from '@keystone-6/core/types'
import { useEffect, useId, useRef } from 'react'
import { type LatLon, writeStoredPoint } from '../../geo/position.js'
import { MapField } from '../keystar/map-field.js'
import { lazyMap } from '../map/lazy-map.js'
import type { DevicePosition } from '../map/map-context.js'
import { MapFrame } from '../map/map-frame.js'
import { useTyping } from '../map/use-typing.js'
import { type controller, pointOf } from './controller.js'
import { Readout } from './readout.js'
import { useUncertainty } from './use-uncertainty.js'

type PointFieldProps = FieldProps<typeof controller>

const PointPicker = lazyMap(() => import('../map/point-picker.js').then(m => m.PointPicker))

export function Field(props: PointFieldProps) {
  const { field, value, onChange, autoFocus, forceValidation } = props
  const [inputId, descriptionId] = [useId(), useId()]
  const input = useRef<HTMLInputElement>(null)
  const { isTyping, setTyping, onBlur } = useTyping()
  const { radiusMeters, accuracyOfFix } = useUncertainty(props)
  usePositionFromUrl(props)

  const point = pointOf(value)
  const setText = (text: string) => onChange?.({ ...value, text, accuracy: undefined })
  const isRequired = props.isRequired || field.isRequired
  const showsFault = forceValidation || (!isTyping && value.text !== '')
  const fault = showsFault ? field.findFault(value, isRequired) : undefined
  const describedBy = field.description ? descriptionId : undefined

  function place(placed: LatLon) {
    setTyping(false)
    setText(writeStoredPoint(placed))
  }

  function follow({ point, accuracyMeters }: DevicePosition, isFirst: boolean) {
    const accuracy = accuracyOfFix(accuracyMeters, isFirst)
    onChange?.({ ...value, text: writeStoredPoint(point), accuracy })
  }

  function clear() {
    setText('')
    // The button is about to be disabled. A focused input would raise a phone's keyboard.
    if (matchMedia('(pointer: fine)').matches) input.current?.focus()
  }

  const inputs = (
    <VStack gap="regular">
      <Flex gap="regular" alignItems="start">
        <TextField
          ref={input}
          id={inputId}
          aria-label={field.label}
          aria-describedby={describedBy}
          placeholder={onChange && 'Latitude; longitude, a grid reference or a map link'}
          autoComplete="off"
          autoFocus={autoFocus}
          flex
          minWidth={0}
          isReadOnly={!onChange}
          isRequired={isRequired}
          errorMessage={fault}
          value={value.text}
          onChange={setText}
          onInput={event =>
            setTyping((event.nativeEvent as InputEvent).inputType !== 'insertFromPaste')
          }
          onBlur={onBlur}
        />
        {onChange && (
          <ActionButton isDisabled={!value.text} onPress={clear}>
            Clear
          </ActionButton>
        )}
      </Flex>
      <Readout
        point={point}
        accuracyMeters={value.accuracy?.meters}
        hint={value.text ? '' : onChange ? 'Click the map, or type.' : 'No position.'}
      />
    </VStack>
  )

  return (
    <MapField
      {...{ inputId, descriptionId, isRequired }}
      label={field.label}
      description={field.description}
    >
      <MapFrame footer={inputs}>
        <PointPicker
          label={`${field.label} map`}
          describedBy={describedBy}
          options={field.map}
          keepsView
          value={point}
          onChange={onChange && place}
          onFix={follow}
          radiusMeters={radiusMeters}
        />
      </MapFrame>
    </MapField>
  )
}

/** Fills a create form from an address such as `/places/create?location=41.9;12.5`. */
function usePositionFromUrl({ field, value, onChange }: PointFieldProps): void {
  const listPath = useKeystone().lists[field.listKey]?.path
  // Runs until it has taken effect: of two fields that change at once, Keystone keeps only one.
  useEffect(() => {
    if (value !== field.defaultValue || !location.pathname.endsWith(`/${listPath}/create`)) return
    const text = new URLSearchParams(location.search).get(field.fieldKey)
    if (text) onChange?.({ text })
  })
}
