import { TextField } from '@keystar/ui/text-field'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { editablePeriod } from '../../../chrono/index.js'
import { PeriodInput } from '../../period/period-input.js'
import { readPeriodText } from '../../period/period-text.js'
import { describeField } from '../controller.js'
import { ListCell } from '../list-cell.js'
import { Rows } from '../rows.js'
import { LanguageBox } from './language-box.js'

export type NameRow = { name: string; language: string; transliteration: string; when: string }
type StoredName = { name: string } & Record<
  Exclude<keyof NameRow, 'name'> | 'whenWording',
  string | null
>

const blankRow: NameRow = { name: '', language: '', transliteration: '', when: '' }
const isFilled = (row: NameRow) => Object.values(row).some(text => text.trim())
const lacksName = (row: NameRow) => isFilled(row) && !row.name.trim()

export const controller = (config: FieldControllerConfig): FieldController<NameRow[]> => ({
  ...describeField(config),
  graphqlSelection: `${config.fieldKey} { name language transliteration when whenWording }`,
  defaultValue: [],
  deserialize: item =>
    (item[config.fieldKey] ?? []).map((name: StoredName) => ({
      name: name.name,
      language: name.language ?? '',
      transliteration: name.transliteration ?? '',
      when: name.whenWording ?? editablePeriod(name.when ?? ''),
    })),
  serialize: rows => ({
    [config.fieldKey]: rows.filter(isFilled).map(row => ({
      ...row,
      when: readPeriodText(row.when).edtf ?? row.when,
      whenWording: row.when,
    })),
  }),
  validate: rows => rows.every(row => !lacksName(row) && !readPeriodText(row.when).error),
})

export function Field({ field, value, onChange, forceValidation }: FieldProps<typeof controller>) {
  return (
    <Rows field={field} noun="name" rows={value} onChange={onChange} blankRow={blankRow} isBoxed>
      {(row, { change, isReadOnly, isNew }) => (
        <>
          <TextField
            label="Name"
            autoFocus={isNew}
            isReadOnly={isReadOnly}
            value={row.name}
            onChange={name => change({ name })}
            errorMessage={forceValidation && lacksName(row) ? 'Give the name.' : undefined}
          />
          <LanguageBox
            isReadOnly={isReadOnly}
            value={row.language}
            onChange={language => change({ language })}
          />
          <TextField
            label="Transliteration"
            isReadOnly={isReadOnly}
            value={row.transliteration}
            onChange={transliteration => change({ transliteration })}
          />
          <PeriodInput
            label="In use"
            forceValidation={forceValidation}
            isReadOnly={isReadOnly}
            value={row.when}
            onChange={when => change({ when })}
          />
        </>
      )}
    </Rows>
  )
}

export const Cell = ({ value }: { value: StoredName[] }) => (
  <ListCell items={value.map(({ name }) => name)} />
)
