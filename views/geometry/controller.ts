import type { FieldControllerConfig } from '@keystone-6/core/types'
import type { MapOptions } from '../../common/map-options.js'
import type { Shape, ShapeKind } from '../../geo/shape/shape.js'
import { spatialFilter } from '../keystar/filters/spatial-filter.js'
import type { Unfinished } from '../map/shape/use-shape-editor.js'

/** Two relationship fields, and the point field of the list that they refer to. */
export type Endpoints = { from: string; to: string; pointField: string }

type GeometryMeta = {
  map: MapOptions
  isRequired: boolean
  defaultValue: Shape | null
  kinds: ShapeKind[]
  endpoints: Endpoints | null
}

export type GeometryValue = {
  /** What the map shows. While typed text cannot be read, this is the last shape that could. */
  shape: Shape | null
  /** What was typed, until the shape is next changed on the map. */
  text?: string
  /** Found by the editor, since the checks are too large to download with every page. */
  fault?: string
  /** The value is the record's own, untouched. */
  isSaved?: boolean
  /** Saved as if it had been finished. */
  unfinished?: Unfinished
}

export const shapeOf = ({ shape, unfinished }: GeometryValue): Shape | null =>
  unfinished?.shape ?? shape

export function controller(
  config: Omit<FieldControllerConfig, 'fieldMeta'> & { fieldMeta: GeometryMeta },
) {
  const { listKey, fieldKey, label, description } = config
  const { map, kinds, endpoints, defaultValue, isRequired } = config.fieldMeta

  function findFault(value: GeometryValue, isRequiredNow: boolean): string | undefined {
    if (value.unfinished) return value.unfinished.fault
    if (value.fault || value.shape || value.isSaved) return value.fault
    if (isRequired || isRequiredNow) return `${label} is required. Draw it, or paste it under Text.`
  }

  return {
    listKey,
    fieldKey,
    label,
    description,
    map,
    kinds,
    endpoints,
    isRequired,
    findFault,
    graphqlSelection: fieldKey,
    defaultValue: { shape: defaultValue } as GeometryValue,
    deserialize: (item: Record<string, Shape | null>): GeometryValue => ({
      shape: item[fieldKey],
      isSaved: true,
    }),
    // What is no shape is passed on, so that the form counts as changed and Save can explain.
    serialize: ({ shape, text, fault, unfinished }: GeometryValue) => ({
      [fieldKey]: unfinished
        ? (unfinished.shape ?? unfinished.drawn)
        : fault && text
          ? text
          : shape,
    }),
    validate: (value: GeometryValue, options: { isRequired: boolean }) =>
      !findFault(value, options.isRequired),
    filter: spatialFilter({ fieldKey, map, noun: 'shape' }),
  }
}
