import { VStack } from '@keystar/ui/layout'
import { useList } from '@keystone-6/core/admin-ui/context'
import { Field as TextField, type controller } from '@keystone-6/core/fields/types/text/views'
import type { FieldProps } from '@keystone-6/core/types'
import { layerRecordKeys, type LayerRecord } from '../../common/layer-record.js'
import { keystarMapTheme } from '../keystar/map-theme.js'
import { lazyMap } from '../map/lazy-map.js'

const LayerPreview = lazyMap(() => import('./layer-preview.js').then(module => module.LayerPreview))

/** A map layer's URL, above a preview of the layer as the whole form now describes it. */
export function Field(props: FieldProps<typeof controller>) {
  const { fields } = useList('MapLayer')
  const values = layerRecordKeys.map(key => [
    key,
    fields[key].controller.serialize(props.itemValue[key])[key],
  ])
  const record: LayerRecord = { ...Object.fromEntries(values), id: 'preview' }
  return (
    <VStack gap="medium" UNSAFE_className={keystarMapTheme}>
      <TextField {...props} />
      <LayerPreview record={record} height={300} />
    </VStack>
  )
}
