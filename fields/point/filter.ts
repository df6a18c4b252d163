import { g } from '@keystone-6/core'
import { checkBox } from '../../geo/box.js'
import { checkDistances, circleZone } from '../../geo/circle.js'
import { InputError } from '../../errors/input-error.js'
import { parsePoint } from '../../geo/notation/index.js'
import { indexShape } from '../../geo/shape/indexed-shape.js'
import { polygonsOf } from '../../geo/shape/shape.js'
import { shapeZone, surroundingZone } from '../../geo/shape/zones.js'
import type { Zone } from '../../geo/zone.js'
import { resolveFilter, type Condition } from '../conditions.js'
import { batchFilter } from '../filter-batch.js'
import {
  BoxInput,
  ItemShapeInput,
  NearInput,
  NearItemInput,
  type FilterInput,
  type FilterValue,
} from '../filter-inputs.js'
import { readItemShape } from '../item-shape.js'
import { readNear } from '../near-input.js'
import { readGeometry } from '../read-geometry.js'
import type { FieldRequest } from '../stored-field.js'
import { pointAt, pointInBox, pointInZone } from './conditions.js'

const operators = {
  equals: g.arg({ type: g.String, description: 'A position, or null for items with none.' }),
  inBox: g.arg({ type: BoxInput }),
  near: g.arg({ type: NearInput }),
  within: g.arg({ type: g.JSON, description: 'A Polygon or MultiPolygon, as GeoJSON or WKT.' }),
  withinItem: g.arg({ type: ItemShapeInput }),
  nearItem: g.arg({ type: NearItemInput }),
}

export const PointFilter: FilterInput<typeof operators> = g.inputObject({
  name: 'PointFilter',
  fields: () => ({ ...operators, not: g.arg({ type: PointFilter }) }),
})

export function resolvePointFilter(
  filter: FilterValue<typeof operators> | null,
  request: FieldRequest,
): Promise<Condition> {
  const inZone = (given: object, makeZone: () => Zone | Promise<Zone>) =>
    batchFilter(request, given, async allowance =>
      pointInZone(request, await makeZone(), allowance),
    )

  return resolveFilter(filter, {
    equals: text => pointAt(parsePoint(text)),
    inBox: inBox => batchFilter(request, { inBox }, () => pointInBox(checkBox(inBox))),
    near: near =>
      inZone({ near }, () => {
        const { center, range } = readNear(near)
        return circleZone(center, range)
      }),
    within: within =>
      inZone({ within }, async () => {
        const area = await readGeometry(within, ['Polygon', 'MultiPolygon'], {
          openRings: 'refuse',
        })
        return shapeZone(indexShape(area))
      }),
    withinItem: withinItem =>
      inZone({ withinItem }, async () => {
        const shape = await readItemShape(request.context, withinItem)
        if (polygonsOf(shape).length > 0) return shapeZone(indexShape(shape))
        throw new InputError(`That item is a ${shape.type}, which has no inside. Use nearItem.`)
      }),
    nearItem: nearItem =>
      inZone({ nearItem }, async () => {
        const { maxMeters } = checkDistances(nearItem)
        return surroundingZone(
          indexShape(await readItemShape(request.context, nearItem)),
          maxMeters,
        )
      }),
  })
}
