import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../errors/input-error.js'
import { readStoredPoint } from '../geo/position.js'
import type { Shape } from '../geo/shape/shape.js'
import { spatialFieldsOf } from './stored-field.js'

export type ItemAddress = { list: string; id: string; field?: string | null }

/** Reads an item's shape as the caller, so that the rules of its list and its field both apply. */
export async function readItemShape(context: KeystoneContext, item: ItemAddress): Promise<Shape> {
  const { list, id } = item
  const field = chooseField(context, item)
  const found = await context.query[list].findOne({ where: { id }, query: field })
  const value: Shape | string | null | undefined = found?.[field]
  // One message for missing, hidden and empty, so that it tells nothing about hidden items.
  if (!value)
    throw new InputError(`No ${list} with the id "${id}" has a ${field} that you may read.`)
  if (typeof value !== 'string') return value
  const { lat, lon } = readStoredPoint(value)
  return { type: 'Point', coordinates: [lon, lat] }
}

function chooseField(context: KeystoneContext, { list, field }: ItemAddress): string {
  const { points, geometries } = spatialFieldsOf(context, list)
  const all = [...geometries, ...points]
  if (all.length === 0)
    throw new InputError(`"${list}" is not a list with a point or geometry field.`)
  const usual = geometries.length > 0 ? geometries : points
  const chosen = field ?? (usual.length === 1 ? usual[0] : '')
  if (all.includes(chosen)) return chosen
  throw new InputError(`Set "field" to one of ${list}'s fields: ${all.join(', ')}.`)
}
