import { ActionButton } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { plusIcon } from '@keystar/ui/icon/icons/plusIcon'
import { Text } from '@keystar/ui/typography'
import type { FieldProps } from '@keystone-6/core/types'
import { useId, useState } from 'react'
import { writeStoredPoint } from '../../../geo/position.js'
import { Field as GeometryField, type controller } from '../../geometry/index.js'
import { MapField } from '../../keystar/map-field.js'
import type { PointValue } from '../../point/controller.js'
import { pointOf } from '../../point/index.js'

/** About the size of a town. */
const FOOTPRINT_ZOOM = 14

/** Most places have no footprint, so its map waits until it is asked for, and opens at the place. */
export function Field(props: FieldProps<typeof controller>) {
  const { field, value, onChange, itemValue } = props
  const descriptionId = useId()
  const [openedField, setOpenedField] = useState<typeof field>()
  if (value.shape && !openedField) setOpenedField(field)
  if (openedField) return <GeometryField {...props} field={openedField} />

  function open() {
    const point = pointOf(itemValue.location as PointValue)
    const view = point && { center: writeStoredPoint(point), zoom: FOOTPRINT_ZOOM }
    setOpenedField({ ...field, map: { ...field.map, ...view } })
  }

  const { label, description } = field
  return (
    <MapField {...{ label, description, descriptionId }} isRequired={false}>
      {onChange ? (
        <ActionButton justifySelf="start" aria-describedby={descriptionId} onPress={open}>
          <Icon src={plusIcon} />
          <Text>Add a footprint</Text>
        </ActionButton>
      ) : (
        <Text color="neutralSecondary">None</Text>
      )}
    </MapField>
  )
}
