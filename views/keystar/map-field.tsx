import { css, cx } from '@emotion/css'
import { FieldDescription, FieldLabel } from '@keystar/ui/field'
import { tokenSchema } from '@keystar/ui/style'
import type { ReactNode } from 'react'
import { CollectionMaps } from './collection-maps.js'
import { keystarMapTheme } from './map-theme.js'

const stack = css({
  display: 'grid',
  gridTemplateColumns: 'minmax(0, 1fr)',
  gap: tokenSchema.size.space.medium,
})

type MapFieldProps = {
  label: string
  description: string
  descriptionId: string
  /** The input that a click on the label goes to. */
  inputId?: string
  isRequired: boolean
  children: ReactNode
}

/** The label, description, theme and data that a form field with a map has around it. */
export function MapField(props: MapFieldProps) {
  const { label, description, descriptionId, inputId, isRequired, children } = props
  return (
    <div className={cx(stack, keystarMapTheme)} data-map-field>
      <FieldLabel
        elementType={inputId ? 'label' : 'span'}
        htmlFor={inputId}
        isRequired={isRequired}
      >
        {label}
      </FieldLabel>
      {description && <FieldDescription id={descriptionId}>{description}</FieldDescription>}
      <CollectionMaps>{children}</CollectionMaps>
    </div>
  )
}
