import * as adminComponents from '@keystone-6/core/admin-ui/components'
import { FieldContainer, FieldLabel } from '@keystone-ui/fields'
import type { ComponentType, ReactElement, ReactNode } from 'react'
import type { MapOptions } from '../../../common/map-options.js'
import { formatReadable } from '../../../geo/notation/readable.js'
import { makeController, readSavedText, type TextController } from '../controller.js'
import { type FieldProps, PointField } from '../point-field.js'

type ValueProps = { item: Record<string, string | null>; field: TextController }

// Core 8, whose types this is checked against, has no CellLink.
const { CellContainer, CellLink } = adminComponents as unknown as Record<
  'CellContainer' | 'CellLink',
  ComponentType<{ children: ReactNode }>
>

/** A `text` field cannot pass options to its view, so a project's own view module does. */
export function withMapOptions(options: MapOptions) {
  return {
    Field: (props: FieldProps): ReactElement => <PointField {...props} options={options} />,
    controller: (config: unknown): TextController => makeController(config, options.extent),
    Cell: Object.assign(Cell, { supportsLinkTo: true }),
    CardValue,
  }
}

function Cell({ linkTo, ...props }: ValueProps & { linkTo?: object }): ReactElement {
  const text = describe(props)
  return linkTo ? <CellLink {...linkTo}>{text}</CellLink> : <CellContainer>{text}</CellContainer>
}

function CardValue(props: ValueProps): ReactElement {
  return (
    <FieldContainer>
      <FieldLabel>{props.field.label}</FieldLabel>
      {describe(props)}
    </FieldContainer>
  )
}

function describe({ item, field }: ValueProps): string {
  const text = item[field.path] ?? ''
  const { point, isInMeters } = readSavedText(text)
  return point ? `${formatReadable(point)}${isInMeters ? ' (stored in metres)' : ''}` : text
}
