import { g } from '@keystone-6/core'
import {
  fieldType,
  type BaseListTypeInfo,
  type FieldTypeFunc,
  type JSONValue,
} from '@keystone-6/core/types'
import type { MapOptions } from '../../common/map-options.js'
import { InputError } from '../../errors/input-error.js'
import { parseGeometry } from '../../geo/shape/parse.js'
import { positionsOf, shapeKinds, type Shape, type ShapeKind } from '../../geo/shape/shape.js'
import { derivedColumns, type DerivedFieldConfig } from '../derived-columns.js'
import { checkExtent } from '../extent.js'
import { checkMapOptions } from '../map-options.js'
import { isSmall, readGeometry } from '../read-geometry.js'
import { checkSiblingField } from '../sibling-field.js'
import { declaring } from '../value-type.js'
import { leaveOutOfAdminSearch } from './admin-search.js'
import { shapeText, geometryColumns } from './columns.js'
import { GeometryFilter, resolveGeometryFilter } from './filter.js'
import { writeWkt } from '../../geo/shape/wkt.js'

export type GeometryFieldConfig<ListTypeInfo extends BaseListTypeInfo> = DerivedFieldConfig<
  ListTypeInfo,
  Shape | string
> & {
  /** The GeoJSON types that the field holds. Default: all six. */
  kinds?: readonly ShapeKind[]
  map?: MapOptions
  /** Two to-one relationship fields, and the point field of their list, that a new line joins. */
  endpoints?: { from: string; to: string; pointField: string }
}

/** Points, lines or areas, stored as GeoJSON and drawn on a map. */
export function geometry<ListTypeInfo extends BaseListTypeInfo>(
  config: GeometryFieldConfig<ListTypeInfo> = {},
): FieldTypeFunc<ListTypeInfo> {
  return meta => {
    const { kinds = shapeKinds } = config
    if (!Array.isArray(kinds) || !kinds.length || kinds.some(kind => !shapeKinds.includes(kind))) {
      throw new Error(
        `${meta.listKey}.${meta.fieldKey} has the kinds ${JSON.stringify(kinds)}. They must be one or more of ${shapeKinds.join(', ')}.`,
      )
    }
    const map = checkMapOptions(config.map, meta)
    const checked = new WeakSet<Shape>()
    const field = derivedColumns(meta, config, {
      columns: { south: 'Float', west: 'Float', north: 'Float', east: 'Float', digest: 'String' },
      index: ['south', 'north', 'west', 'east', 'digest'],
      indexWith: ['id'],
      toColumns(input: Shape | string | InputError) {
        if (input instanceof InputError) throw input
        const shape = checked.has(input as Shape) ? (input as Shape) : parseGeometry(input, kinds)
        for (const [lon, lat] of positionsOf(shape)) checkExtent({ lat, lon }, map.extent)
        return geometryColumns(shape)
      },
    })

    /** A large shape is checked ahead, which can be done without holding up other requests. */
    const checkingAhead =
      <Values>(resolve: (input: unknown) => Values) =>
      (input: unknown): Values | Promise<Values> =>
        isSmall(input)
          ? resolve(input)
          : readGeometry(input, kinds).then(
              shape => checked.add(shape) && resolve(shape),
              error => (error instanceof InputError ? resolve(error) : Promise.reject(error)),
            )

    return fieldType(field.dbField)({
      ...field.common,
      input: {
        create: { arg: g.arg({ type: g.JSON }), resolve: checkingAhead(field.resolveCreate) },
        update: { arg: g.arg({ type: g.JSON }), resolve: checkingAhead(field.resolveUpdate) },
        where: {
          arg: g.arg({ type: GeometryFilter }),
          resolve: (filter, context) => resolveGeometryFilter(filter, { ...meta, context }, kinds),
        },
      },
      output: g.field({
        type: g.JSON,
        resolve: ({ value }) => readStored(value.text),
        extensions: declaring({
          kind: 'geometry',
          read: readStored,
          derive: text => geometryColumns(readStored(text) as Shape | null),
          fromFile: (given, notation) => shapeText(notation.shape(given, kinds)),
          toCell: writeWkt,
          shapeKinds: kinds,
          endpoints: config.endpoints,
        }),
      }),
      views: 'keystone-atlas/views/geometry',
      getAdminMeta() {
        const { endpoints = null } = config
        for (const end of ['from', 'to'] as const) {
          if (endpoints) checkSiblingField(meta, `endpoints.${end}`, endpoints[end])
        }
        leaveOutOfAdminSearch(meta)
        const defaultValue = readStored(field.defaultText)
        return { isRequired: field.isRequired, defaultValue, kinds, map, endpoints }
      },
    })
  }
}

const readStored = (text: string | null): JSONValue => (text === null ? null : JSON.parse(text))
