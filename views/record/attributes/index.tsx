import { TextArea, TextField } from '@keystar/ui/text-field'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { describeField } from '../controller.js'
import { ListCell } from '../list-cell.js'
import { Rows } from '../rows.js'
import { problemWithKey, toAttributes, toRows, type AttributeRow } from './table.js'

const blankRow: AttributeRow = { key: '', text: '', isJson: false }

export const controller = (config: FieldControllerConfig): FieldController<AttributeRow[]> => ({
  ...describeField(config),
  graphqlSelection: config.fieldKey,
  defaultValue: [],
  deserialize: item => toRows(item[config.fieldKey] ?? {}),
  serialize: rows => ({ [config.fieldKey]: toAttributes(rows) }),
  validate: rows => rows.every((_row, index) => !problemWithKey(rows, index)),
})

export function Field({ field, value, onChange }: FieldProps<typeof controller>) {
  return (
    <Rows field={field} noun="attribute" rows={value} onChange={onChange} blankRow={blankRow}>
      {(row, { number, change, isReadOnly, isNew }) => {
        // A one-line input would drop the line breaks of imported text.
        const ValueInput = row.text.includes('\n') ? TextArea : TextField
        return (
          <>
            <TextField
              aria-label={`Key ${number}`}
              placeholder="Key"
              autoFocus={isNew}
              isReadOnly={isReadOnly}
              value={row.key}
              onChange={key => change({ key })}
              errorMessage={problemWithKey(value, number - 1)}
            />
            <ValueInput
              aria-label={`Value ${number}`}
              placeholder="Value"
              isReadOnly={isReadOnly}
              value={row.text}
              onChange={text => change({ text })}
            />
          </>
        )
      }}
    </Rows>
  )
}

export const Cell = ({ value }: { value: Record<string, unknown> }) => (
  <ListCell items={toRows(value).map(({ key, text }) => `${key}: ${text}`)} />
)
