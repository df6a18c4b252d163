import { css } from '@emotion/css'
import { ActionButton } from '@keystar/ui/button'
import { FieldDescription, FieldLabel } from '@keystar/ui/field'
import { Icon } from '@keystar/ui/icon'
import { plusIcon } from '@keystar/ui/icon/icons/plusIcon'
import { trash2Icon } from '@keystar/ui/icon/icons/trash2Icon'
import { HStack, VStack } from '@keystar/ui/layout'
import { tokenSchema } from '@keystar/ui/style'
import { Text } from '@keystar/ui/typography'
import { useId, useRef, useState, type ReactNode } from 'react'

export type RowEditor<Row> = {
  number: number
  change(changes: Partial<Row>): void
  isReadOnly: boolean
  /** True of a row that the user has just added, which should take the focus. */
  isNew: boolean
}

type RowsProps<Row> = {
  field: { label: string; description: string }
  /** What one row is, in lower case. */
  noun: string
  rows: Row[]
  onChange?(rows: Row[]): void
  /** Gives the field an "Add" button. */
  blankRow?: Row
  buttons?: ReactNode
  /** Sets rows of several labelled inputs apart from each other. */
  isBoxed?: boolean
  children(row: Row, editor: RowEditor<Row>): ReactNode
}

/** A field that is a list of rows, edited in place and saved with the rest of the form. */
export function Rows<Row>(props: RowsProps<Row>) {
  const { field, noun, rows, onChange, blankRow } = props
  const labelId = useId()
  const buttons = useRef<HTMLDivElement>(null)
  const [addedIndex, setAddedIndex] = useState<number>()

  function remove(index: number) {
    onChange?.(rows.toSpliced(index, 1))
    setAddedIndex(undefined)
    buttons.current?.querySelector('button')?.focus()
  }

  return (
    <VStack role="group" aria-labelledby={labelId} gap="medium" minWidth={0}>
      <FieldLabel elementType="span" id={labelId}>
        {field.label}
      </FieldLabel>
      <FieldDescription>{field.description}</FieldDescription>
      {rows.map((row, index) => (
        <div key={index} className={props.isBoxed ? boxedRow : plainRow}>
          <div className={cells}>
            {props.children(row, {
              number: index + 1,
              change: changes => onChange?.(rows.with(index, { ...row, ...changes })),
              isReadOnly: !onChange,
              isNew: index === addedIndex,
            })}
          </div>
          {onChange && (
            <ActionButton
              prominence="low"
              aria-label={`Remove ${noun} ${index + 1}`}
              onPress={() => remove(index)}
            >
              <Icon src={trash2Icon} />
            </ActionButton>
          )}
        </div>
      ))}
      {onChange ? (
        <HStack ref={buttons} gap="regular">
          {blankRow && (
            <ActionButton
              onPress={() => {
                setAddedIndex(rows.length)
                onChange([...rows, blankRow])
              }}
            >
              <Icon src={plusIcon} />
              <Text>Add {noun}</Text>
            </ActionButton>
          )}
          {props.buttons}
        </HStack>
      ) : (
        rows.length === 0 && <Text color="neutralSecondary">None</Text>
      )}
    </VStack>
  )
}

const plainRow = css({ display: 'flex', alignItems: 'start', gap: tokenSchema.size.space.small })

const boxedRow = css(plainRow, {
  // Room for a language's name beside the button of its list.
  '--narrowest-cell': '170px',
  padding: tokenSchema.size.space.medium,
  paddingInlineEnd: tokenSchema.size.space.small,
  border: `1px solid ${tokenSchema.color.border.muted}`,
  borderRadius: tokenSchema.size.radius.medium,
})

const cells = css({
  flex: 1,
  minWidth: 0,
  display: 'grid',
  gridTemplateColumns: 'repeat(auto-fit, minmax(max(var(--narrowest-cell, 130px), 40%), 1fr))',
  alignItems: 'start',
  gap: tokenSchema.size.space.medium,
  '& > *': { minWidth: 0, width: 'auto' },
})
