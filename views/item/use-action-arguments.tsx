import {
  Fields,
  makeDefaultValueState,
  serializeValueToOperationItem,
  useInvalidFields,
} from '@keystone-6/core/admin-ui/utils'
import type { FieldMeta } from '@keystone-6/core/types'
import { useState } from 'react'
import type { Values } from './values.js'

/** The inputs for those arguments of an action that are fields, for one item or for many. */
export function useActionArguments(fields: Record<string, FieldMeta>) {
  const [value, setValue] = useState(() => makeDefaultValueState(fields))
  const [wasTried, setWasTried] = useState(false)
  const isRequireds = Object.fromEntries(
    Object.entries(fields).map(([key, field]) => [key, field.createView.isRequired]),
  )
  const invalidFields = useInvalidFields(fields, value, isRequireds)
  return {
    inputs: Object.keys(fields).length > 0 && (
      <Fields
        {...{ fields, value, invalidFields, isRequireds }}
        view="createView"
        position="form"
        forceValidation={wasTried}
        onChange={setValue}
      />
    ),
    /** Undefined while an input is at fault, which it then shows. */
    read(): Values | undefined {
      setWasTried(true)
      if (invalidFields.size === 0) return serializeValueToOperationItem('create', fields, value)
    },
  }
}
