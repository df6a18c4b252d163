import type { FieldControllerConfig } from '@keystone-6/core/types'
import type { MapOptions } from '../../common/map-options.js'
import { type LatLon, writeStoredPoint } from '../../geo/position.js'
import { spatialFilter } from '../keystar/filters/spatial-filter.js'
import { readPointText } from '../map/point-text.js'

type PointMeta = {
  map: MapOptions
  isRequired: boolean
  defaultValue: string | null
  uncertaintyField: string | null
}

export type PointValue = {
  /** What the text input holds. */
  text: string
  /** What the record holds. Absent in a create form. */
  saved?: string | null
  accuracy?: Accuracy
}

/**
 * The device's accuracy, for the uncertainty field `fieldKey` while that still holds `replaces`.
 * Keystone lets no field set another, so our view of that field takes it from here, and with any
 * other view it is saved along with the point.
 */
export type Accuracy = { fieldKey: string; meters: number; replaces: number | null }

export const pointOf = (value: PointValue): LatLon | null => readPointText(value.text).point

export function controller(config: FieldControllerConfig<PointMeta>) {
  const { listKey, fieldKey, label, description, fieldMeta } = config
  const { map, uncertaintyField } = fieldMeta

  function findFault(value: PointValue, isRequired: boolean): string | undefined {
    // An untouched value is not sent, so it must not stand in the way of saving other fields.
    if (isUntouched(value)) return
    const { point, error } = readPointText(value.text, map.extent)
    if (error || point) return error
    if (isRequired || fieldMeta.isRequired)
      return `${label} is required. Click the map or type a position.`
  }

  return {
    listKey,
    fieldKey,
    label,
    description,
    map,
    uncertaintyField,
    isRequired: fieldMeta.isRequired,
    findFault,
    graphqlSelection: fieldKey,
    defaultValue: { text: fieldMeta.defaultValue ?? '' } as PointValue,
    deserialize: (item: Record<string, string | null>): PointValue => ({
      text: item[fieldKey] ?? '',
      saved: item[fieldKey],
    }),
    serialize: (value: PointValue) => ({
      [fieldKey]: toInput(value),
      ...(value.accuracy && { [value.accuracy.fieldKey]: value.accuracy.meters }),
    }),
    validate: (value: PointValue, { isRequired }: { isRequired: boolean }) =>
      !findFault(value, isRequired),
    filter: spatialFilter({ fieldKey, map, noun: 'location' }),
  }
}

const isUntouched = ({ text, saved }: PointValue) => saved !== undefined && text === (saved ?? '')

/** Unreadable text is passed on, so that the form counts as changed and Save can explain. */
function toInput(value: PointValue): string | null {
  const point = pointOf(value)
  return point ? writeStoredPoint(point) : value.text.trim() || null
}
