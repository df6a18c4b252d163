import type { FieldController } from '@keystone-6/core/types'
import type { MapOptions } from '../../../common/map-options.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import { readPointText } from '../../map/point-text.js'
import { BoxFilter } from './box-filter.js'
import { asBox, asNear, type FilterValue } from './filter-values.js'
import { NearFilter } from './near-filter.js'

export type Where = { equals?: unknown; not?: Where | null; near?: unknown; inBox?: unknown }
type SpatialFilter = NonNullable<FieldController<unknown, FilterValue, Where>['filter']>

type SpatialFilterOptions = { fieldKey: string; map: MapOptions; noun: 'location' | 'shape' }

/** The list page's filters for a point or a shape. */
export function spatialFilter({ fieldKey, map, noun }: SpatialFilterOptions): SpatialFilter {
  return {
    // Keystone knows `empty` and `not_empty` by name, as the filters that have no value.
    types: {
      near: { label: 'Within … km of', initialValue: null },
      inBox: {
        label: noun === 'shape' ? 'Touches this box' : 'Inside this box',
        initialValue: null,
      },
      empty: { label: `Has no ${noun}`, initialValue: null },
      not_empty: { label: `Has a ${noun}`, initialValue: null },
    },

    Filter({ type, value, onChange }) {
      if (type === 'near') return <NearFilter map={map} value={asNear(value)} onChange={onChange} />
      if (type === 'inBox') return <BoxFilter map={map} value={asBox(value)} onChange={onChange} />
      return null
    },

    Label({ type, value }) {
      if (type === 'empty') return 'is not set'
      if (type === 'not_empty') return 'is set'
      const [near, box] = [asNear(value), asBox(value)]
      if (type === 'near' && near) {
        const { point } = readPointText(near.point)
        return `within ${near.maxMeters / 1000} km of ${point ? formatReadable(point) : near.point}`
      }
      if (type === 'inBox' && box) {
        const southWest = formatReadable({ lat: box.south, lon: box.west })
        const northEast = formatReadable({ lat: box.north, lon: box.east })
        return `${noun === 'shape' ? 'touches' : 'inside'} ${southWest} to ${northEast}`
      }
      return 'filter is incomplete, and ignored'
    },

    graphql({ type, value }) {
      if (type === 'empty') return { [fieldKey]: { equals: null } }
      if (type === 'not_empty') return { [fieldKey]: { not: { equals: null } } }
      const argument = type === 'near' ? asNear(value) : asBox(value)
      return argument ? { [fieldKey]: { [type]: argument } } : {}
    },

    parseGraphQL(where) {
      const [near, box] = [asNear(where.near), asBox(where.inBox)]
      return [
        near && { type: 'near', value: near },
        box && { type: 'inBox', value: box },
        where.equals === null && { type: 'empty', value: null },
        where.not?.equals === null && { type: 'not_empty', value: null },
      ].filter(filter => !!filter)
    },
  }
}
