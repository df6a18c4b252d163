import { group } from '@keystone-6/core'
import { checkbox, integer, text } from '@keystone-6/core/fields'
import { period } from '../fields/period/index.js'
import { InputError } from '../errors/input-error.js'
import { describeLayerRecord, layerRecordKeys, type LayerRecord } from '../common/layer-record.js'
import { findLayerFaults } from '../common/layer-rules.js'
import {
  builtInLayerKeys,
  builtInLayers,
  layerKinds,
  type LayerKind,
} from '../common/map-options.js'
import { canEdit, formModes, isSignedIn, type Caller } from '../store/access.js'
import { trackedLater } from '../store/tracked-list.js'
import { choice } from '../fields/record/choice.js'
import { refuseNulCharacters, title } from '../fields/record/text-fields.js'

const kindLabels: Record<LayerKind, string> = {
  xyz: 'XYZ tiles',
  tms: 'TMS tiles',
  tilejson: 'TileJSON (Allmaps, Map Warper)',
  wms: 'WMS',
  wmts: 'WMTS',
  pmtiles: 'PMTiles',
  geotiff: 'Cloud-optimised GeoTIFF',
}

const builtInLabels = Object.fromEntries(
  Object.values(builtInLayers).map(({ key, title }) => [key, title]),
)

const cannotEdit = (caller: Caller) => !canEdit(caller)

export const MapLayer = trackedLater({
  // A URL may hold a key, so anonymous callers can neither read layers nor probe them with filters.
  access: { operation: { query: isSignedIn, create: canEdit, update: canEdit, delete: canEdit } },
  fieldDefaults: formModes(canEdit),
  fields: {
    title: title(),
    kind: choice(layerKinds, { defaultValue: 'xyz', labels: kindLabels }),
    url: text({
      ui: {
        label: 'URL',
        description:
          'Such as https://example.org/{z}/{x}/{y}.png, or /tiles/plan.tif for a file in the tiles folder.',
        views: 'keystone-atlas/views/map-layer',
      },
    }),
    layerName: text({
      ui: {
        label: 'Layer name',
        description: 'For WMS and WMTS. Leave it blank, and the preview lists the names.',
      },
    }),
    role: choice(['base', 'overlay'], {
      defaultValue: 'base',
      ui: {
        displayMode: 'segmented-control',
        description: 'One base map shows at a time. Overlays lie on top of it.',
      },
    }),
    when: period({ ui: { description: 'The time that the map shows.' } }),
    attribution: text({ ui: { description: 'Whom to credit on the map, as plain text.' } }),
    attributionUrl: text({ ui: { label: 'Attribution link' } }),
    ...group({
      label: 'Coverage',
      description: 'Needed only where the source does not state it.',
      fields: {
        minZoom: integer({ ui: { label: 'First zoom level' } }),
        maxZoom: integer({
          ui: { label: 'Last zoom level', description: 'Past it, tiles are enlarged.' },
        }),
        extent: text({
          ui: { description: 'West, south, east, north in degrees: 12.3, 41.8, 12.6, 42' },
        }),
        projection: text({ ui: { description: 'An EPSG code, or a PROJ or WKT definition.' } }),
      },
    }),
    ...group({
      label: 'In the layer panel',
      fields: {
        isEnabled: checkbox({ defaultValue: true, ui: { label: 'Offered on maps' } }),
        order: integer({
          defaultValue: 0,
          validation: { isRequired: true },
          ui: {
            description:
              'Lowest first. Built-in layers are at 0, and maps open on the first base map.',
          },
        }),
        replaces: choice(builtInLayerKeys, {
          labels: builtInLabels,
          ui: {
            label: 'Replaces built-in layer',
            description:
              'Blank fields keep the built-in values. Untick "Offered on maps" to turn it off.',
          },
        }),
      },
    }),
  },
  hooks: {
    async validate({ operation, item, resolvedData, context, addValidationError }) {
      if (operation === 'delete' || !refuseNulCharacters(resolvedData, addValidationError)) return
      const record = afterChange(item, resolvedData)
      findFaults(record).forEach(fault => addValidationError(fault))
      if (!record.replaces) return
      const rivals = await context.db.MapLayer.findMany({
        where: { replaces: { equals: record.replaces } },
      })
      const rival = rivals.find(({ id }) => id !== item?.id)
      if (rival) addValidationError(`"${rival.title}" already replaces that built-in layer.`)
    },
  },
  ui: {
    label: 'Map layers',
    singular: 'Map layer',
    plural: 'Map layers',
    hideCreate: cannotEdit,
    hideDelete: cannotEdit,
    searchFields: ['title'],
    listView: {
      initialColumns: ['title', 'kind', 'role', 'when', 'isEnabled'],
      initialSort: { field: 'order', direction: 'ASC' },
    },
  },
})

type Row = Record<string, unknown>

function afterChange(item: Row | undefined, changes: Row): LayerRecord {
  const values = layerRecordKeys.map(key => [
    key,
    changes[key] === undefined ? item?.[key] : changes[key],
  ])
  const record = Object.fromEntries(values)
  return { ...record, id: 'new', url: record.url ?? '', extent: record.extent ?? '' }
}

function findFaults(record: LayerRecord): string[] {
  try {
    return findLayerFaults(describeLayerRecord(record))
  } catch (error) {
    if (error instanceof InputError) return [error.message]
    throw error
  }
}
