import { useKeystone } from '@keystone-6/core/admin-ui/context'
import type { FieldProps } from '@keystone-6/core/types'
import { useEffect, useRef } from 'react'
import type { Accuracy, controller } from './controller.js'

/** The radius in the point's uncertainty field, and the way for a device's accuracy to get there. */
export function useUncertainty({
  field,
  value,
  onChange,
  itemValue,
}: FieldProps<typeof controller>) {
  const fieldKey = field.uncertaintyField ?? ''
  const sibling = useKeystone().lists[field.listKey]?.fields[fieldKey]
  const isPresent = sibling && itemValue[fieldKey] !== undefined
  // Its own controller knows the shape of its form value.
  const entered = isPresent
    ? toNumber(sibling.controller.serialize(itemValue[fieldKey])[fieldKey])
    : null
  const radiusMeters = value.accuracy?.meters ?? entered
  const lastAccuracy = useRef<number | null>(null)

  useEffect(() => {
    if (value.accuracy && value.accuracy.replaces !== entered)
      onChange?.({ ...value, accuracy: undefined })
  })

  function accuracyOfFix(accuracyMeters: number, isFirst: boolean): Accuracy | undefined {
    const mode = sibling?.[value.saved === undefined ? 'createView' : 'itemView'].fieldMode
    const wasTypedSince = !isFirst && radiusMeters !== lastAccuracy.current
    if (!isPresent || mode === 'read' || mode === 'hidden' || wasTypedSince) return
    const meters = (lastAccuracy.current = Math.ceil(accuracyMeters))
    return meters === entered ? undefined : { fieldKey, meters, replaces: entered }
  }

  return { radiusMeters, accuracyOfFix }
}

const toNumber = (value: unknown) =>
  value !== null && Number.isFinite(Number(value)) ? Number(value) : null
