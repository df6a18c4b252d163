import { g } from '@keystone-6/core'
import { fieldType, type BaseListTypeInfo, type FieldTypeFunc } from '@keystone-6/core/types'
import type { MapOptions } from '../../common/map-options.js'
import { formatPoint, parsePoint } from '../../geo/notation/index.js'
import { readStoredPoint } from '../../geo/position.js'
import { derivedColumns, type DerivedFieldConfig } from '../derived-columns.js'
import { checkExtent } from '../extent.js'
import { checkMapOptions } from '../map-options.js'
import { checkSiblingField } from '../sibling-field.js'
import { declaring } from '../value-type.js'
import { pointColumns } from './columns.js'
import { PointFilter, resolvePointFilter } from './filter.js'

export type PointFieldConfig<ListTypeInfo extends BaseListTypeInfo> = DerivedFieldConfig<
  ListTypeInfo,
  string
> & {
  map?: MapOptions
  /** A number field of the same list, in metres, that the map draws as a circle round the point. */
  uncertaintyField?: string
  db?: {
    /**
     * Other columns of the list to keep in the spatial index. Name those that the list's access
     * filter reads, and spatial queries need not visit the table for them.
     */
    indexWith?: readonly string[]
  }
}

const PointFormat = g.enum({
  name: 'PointFormat',
  values: g.enumValues(['decimal', 'dms', 'utm', 'mgrs', 'wkt']),
})

/** A position on the earth, stored as `"lat;lon"` and picked on a map. */
export function point<ListTypeInfo extends BaseListTypeInfo>(
  config: PointFieldConfig<ListTypeInfo> = {},
): FieldTypeFunc<ListTypeInfo> {
  return meta => {
    const { listKey, fieldKey, provider } = meta
    const map = checkMapOptions(config.map, meta)
    const field = derivedColumns(meta, config, {
      columns: { lat: 'Float', lon: 'Float', strip: 'Int' },
      // The index holds all that a spatial filter reads, and the id by which Prisma orders a page.
      index: ['strip', 'lon', 'lat', 'text'],
      indexWith: ['id', ...(config.db?.indexWith ?? [])],
      toColumns(text: string) {
        const position = parsePoint(text)
        checkExtent(position, map.extent)
        return pointColumns(position)
      },
    })

    return fieldType(field.dbField)({
      ...field.common,
      input: {
        create: {
          arg: g.arg({ type: g.String, defaultValue: field.defaultText ?? undefined }),
          resolve: field.resolveCreate,
        },
        update: { arg: g.arg({ type: g.String }), resolve: field.resolveUpdate },
        where: {
          arg: g.arg({ type: PointFilter }),
          resolve: (filter, context) => resolvePointFilter(filter, { ...meta, context }),
        },
      },
      output: g.field({
        type: g.String,
        args: { format: g.arg({ type: PointFormat, defaultValue: 'decimal' }) },
        extensions: {
          pointField: { listKey, fieldKey, provider }, // for withNearest
          ...declaring({
            kind: 'point',
            derive: text => pointColumns(text === null ? null : readStoredPoint(text)),
            fromFile: (given, { token }) => pointColumns(parsePoint(token(given))).text,
            uncertaintyField: config.uncertaintyField,
          }),
        },
        resolve({ value: { text } }, { format }) {
          if (text === null || !format || format === 'decimal') return text
          return formatPoint(readStoredPoint(text), format)
        },
      }),
      views: 'keystone-atlas/views/point',
      getAdminMeta() {
        const { uncertaintyField = null } = config
        if (uncertaintyField !== null) checkSiblingField(meta, 'uncertaintyField', uncertaintyField)
        return {
          isRequired: field.isRequired,
          defaultValue: field.defaultText,
          map,
          uncertaintyField,
        }
      },
    })
  }
}
