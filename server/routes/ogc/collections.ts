import type { KeystoneContext } from '@keystone-6/core/types'
import type { Box } from '../../../geo/position.js'
import { boxColumnsOf, type RecordField, type RecordType } from '../../../records/record-type.js'
import { scopeOf } from '../../../store/scope.js'

type Where = Record<string, unknown>

/** A feature's geometry is the first of these fields that has a value. */
const geometryFieldsOf = ({ point, shape }: RecordType): RecordField[] =>
  [point, shape].filter(field => field !== undefined)

/** The standard has a box also match the features that have no geometry. */
export function matchingBox(type: RecordType, inBox: Box): Where {
  return geometryFieldsOf(type).reduceRight<Where>(
    (otherwise, { key }) => ({
      OR: [{ [key]: { inBox } }, { [key]: { equals: null }, ...otherwise }],
    }),
    {},
  )
}

/** Likewise, a time also matches the features that have none. */
export function matchingPeriod({ period }: RecordType, overlaps: string): Where {
  return period ? { OR: [{ [period.key]: { overlaps } }, { [period.key]: { equals: null } }] } : {}
}

/** West, south, east and north of what the caller may see. */
export async function readExtent(
  context: KeystoneContext,
  type: RecordType,
): Promise<number[] | null> {
  const bounds = geometryFieldsOf(type).map(boxColumnsOf)
  if (bounds.length === 0) return null
  const range = await (await scopeOf(context, type.listKey)).range(bounds.flat())
  if (!range) return null
  const [south, west, north, east] = [0, 1, 2, 3].map(side => {
    const extreme = side < 2 ? 'min' : 'max'
    const values = bounds.map(columns => range[extreme][columns[side]])
    return Math[extreme](...values.filter(value => value !== null))
  })
  const extent = [west, south, east, north]
  return extent.every(Number.isFinite) ? extent : null
}
