import type { FieldProps } from '@keystone-6/core/types'
import { useId } from 'react'
import { MapField } from '../keystar/map-field.js'
import { lazyMap } from '../map/lazy-map.js'
import type { controller } from './controller.js'

export type GeometryFieldProps = FieldProps<typeof controller>

const Editor = lazyMap(() => import('./editor.js').then(m => m.Editor))

/** The editor's height with its tabs and status, so that the form stays still when it arrives. */
const editorHeight = 520

export function Field(props: GeometryFieldProps) {
  const { label, description } = props.field
  const descriptionId = useId()
  const isRequired = props.isRequired || props.field.isRequired
  return (
    <MapField {...{ label, description, descriptionId, isRequired }}>
      <Editor
        {...props}
        describedBy={description ? descriptionId : undefined}
        height={editorHeight}
      />
    </MapField>
  )
}
