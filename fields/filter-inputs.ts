import { g } from '@keystone-6/core'
import type {
  GArg,
  GInputObjectType,
  GInputType,
  InferValueFromArgs,
} from '@keystone-6/core/graphql-ts'

type Operators = Record<string, GArg<GInputType>>

/** A filter's input type: its operators, and `not`, which takes the same filter again. */
export type FilterInput<Own extends Operators> = GInputObjectType<
  Own & { not: GArg<FilterInput<Own>> }
>
export type FilterValue<Own extends Operators> = InferValueFromArgs<Own>

const degrees = () => g.arg({ type: g.nonNull(g.Float) })

export const BoxInput = g.inputObject({
  name: 'BoxInput',
  description: 'WGS 84 degrees. A west side greater than the east side crosses the antimeridian.',
  fields: { south: degrees(), west: degrees(), north: degrees(), east: degrees() },
})

export const NearInput = g.inputObject({
  name: 'NearInput',
  description: 'A range of distances on the WGS 84 ellipsoid. Give either limit, or both.',
  fields: {
    point: g.arg({ type: g.nonNull(g.String), description: '"lat;lon" or any other notation.' }),
    maxMeters: g.arg({ type: g.Float }),
    minMeters: g.arg({ type: g.Float }),
  },
})

const itemFields = {
  list: g.arg({ type: g.nonNull(g.String), description: 'A list key, such as "Region".' }),
  id: g.arg({ type: g.nonNull(g.ID) }),
  field: g.arg({
    type: g.String,
    description: 'A point or geometry field. Needed only when the list has several.',
  }),
}

export const ItemShapeInput = g.inputObject({
  name: 'ItemShapeInput',
  description: 'The shape of a stored item that the caller may read.',
  fields: itemFields,
})

export const NearItemInput = g.inputObject({
  name: 'NearItemInput',
  description: 'The ground within a distance of a stored item that the caller may read.',
  fields: { ...itemFields, maxMeters: g.arg({ type: g.nonNull(g.Float) }) },
})
