import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import { useCallback } from 'react'
import { useTrackedType } from '../record/use-record-types.js'
import { FoldingGroup } from './folding-group.js'
import type { ItemForm } from './item-form.js'
import { partsOf } from './parts.js'
import type { ShownField } from './shown-fields.js'
import { type Finish, UnfinishedWorkContext } from './unfinished-work.js'
import { isEmpty, type Values } from './values.js'

type ColumnProps = { form: ItemForm; shown: ShownField[]; values: Values; autoFocus?: boolean }

export function FieldColumn({ form, shown, values, autoFocus }: ColumnProps) {
  const parts = partsOf(shown, form.list.groups, useTrackedType(form.list.key))
  const { refusal, resets } = form.state
  const isAtFault = ({ field, isInvalid }: ShownField) =>
    !!refusal && (isInvalid || refusal.fieldKeys.includes(field.key))

  const toSlot = (one: ShownField) => (
    <FieldSlot
      key={`${one.field.key} ${resets}`}
      {...{ form, values, ...one }}
      autoFocus={autoFocus && one === shown[0]}
    />
  )
  return (
    <div className={column}>
      {parts.flatMap(({ group, fields }) =>
        group ? (
          <FoldingGroup
            key={group.fields[0].key}
            label={group.label}
            description={group.description}
            contents={fields.map(({ field }) => field.label)}
            isEmpty={fields.every(one => isEmpty(one.field, one.value))}
            isNeeded={fields.some(one => one.isRequired && one.isInvalid)}
            hasFault={fields.some(one => isAtFault(one) || (one.isInvalid && !one.isRequired))}
          >
            <div className={column}>{fields.map(toSlot)}</div>
          </FoldingGroup>
        ) : (
          fields.map(toSlot)
        ),
      )}
    </div>
  )
}

type SlotProps = ShownField & { form: ItemForm; values: Values; autoFocus?: boolean }

function FieldSlot({ form, field, value, values, autoFocus, ...shown }: SlotProps) {
  const { key } = field
  const { resets, refusal } = form.state
  // An upload that ends after a reset belongs to the form as it was.
  const change = useCallback(
    (changed: unknown) => form.state.resets === resets && form.edit(key, changed),
    [form, key, resets],
  )
  const announce = useCallback(
    (finish: Finish) => form.announceUnfinished(key, finish),
    [form, key],
  )
  return (
    <div data-field={key} className={slot}>
      <UnfinishedWorkContext.Provider value={announce}>
        <field.views.Field
          field={field.controller}
          value={value}
          itemValue={values}
          onChange={shown.isEditable ? change : undefined}
          isRequired={shown.isRequired}
          forceValidation={!!refusal && shown.isInvalid}
          autoFocus={autoFocus}
        />
      </UnfinishedWorkContext.Provider>
    </div>
  )
}

const stack = { display: 'flex', flexDirection: 'column', minWidth: 0 } as const

// Keystone's fields lay themselves out by the width of their container.
const column = css(stack, { gap: tokenSchema.size.space.xlarge, containerType: 'inline-size' })

const slot = css(stack, { '&:empty': { display: 'none' } })
