import { g } from '@keystone-6/core'
import { checkBox } from '../../geo/box.js'
import { parsePoint } from '../../geo/notation/index.js'
import {
  intersectsBox,
  intersectsPoint,
  intersectsShape,
  liesAtDistance,
  type ShapeTest,
} from '../../geo/shape/shape-tests.js'
import { shapeKinds, type ShapeKind } from '../../geo/shape/shape.js'
import { resolveFilter, type Condition } from '../conditions.js'
import { batchFilter } from '../filter-batch.js'
import {
  BoxInput,
  ItemShapeInput,
  NearInput,
  type FilterInput,
  type FilterValue,
} from '../filter-inputs.js'
import { readItemShape } from '../item-shape.js'
import { readNear } from '../near-input.js'
import { readGeometry } from '../read-geometry.js'
import type { FieldRequest } from '../stored-field.js'
import { geometryColumns } from './columns.js'
import { shapePasses } from './conditions.js'

const operators = {
  equals: g.arg({ type: g.JSON, description: 'The same vertices, or null for items with none.' }),
  inBox: g.arg({ type: BoxInput, description: 'Some part of the shape is in the box.' }),
  near: g.arg({ type: NearInput, description: "Measured to the shape's closest point." }),
  intersects: g.arg({ type: g.JSON, description: 'Any geometry, as GeoJSON or WKT.' }),
  intersectsItem: g.arg({ type: ItemShapeInput }),
  contains: g.arg({ type: g.String, description: '"lat;lon" or any other notation.' }),
}

export const GeometryFilter: FilterInput<typeof operators> = g.inputObject({
  name: 'GeometryFilter',
  fields: () => ({ ...operators, not: g.arg({ type: GeometryFilter }) }),
})

export function resolveGeometryFilter(
  filter: FilterValue<typeof operators> | null,
  request: FieldRequest,
  kinds: readonly ShapeKind[],
): Promise<Condition> {
  const passes = (given: object, makeTest: () => ShapeTest | Promise<ShapeTest>) =>
    batchFilter(request, given, async allowance =>
      shapePasses(request, await makeTest(), allowance),
    )

  return resolveFilter(filter, {
    async equals(shape) {
      const { south, digest } = geometryColumns(await readGeometry(shape, kinds))
      return { south: { equals: south }, digest: { equals: digest } }
    },
    inBox: inBox => passes({ inBox }, () => intersectsBox(checkBox(inBox))),
    near: near =>
      passes({ near }, () => {
        const { center, range } = readNear(near)
        return liesAtDistance(center, range)
      }),
    intersects: intersects =>
      passes({ intersects }, async () =>
        intersectsShape(await readGeometry(intersects, shapeKinds, { openRings: 'refuse' })),
      ),
    intersectsItem: intersectsItem =>
      passes({ intersectsItem }, async () =>
        intersectsShape(await readItemShape(request.context, intersectsItem)),
      ),
    contains: contains => passes({ contains }, () => intersectsPoint(parsePoint(contains))),
  })
}
