import { ActionButton } from '@keystar/ui/button'
import { DialogTrigger } from '@keystar/ui/dialog'
import { TextField } from '@keystar/ui/text-field'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { describeField } from '../controller.js'
import { ListCell } from '../list-cell.js'
import { Rows } from '../rows.js'
import { NewSourceDialog } from './new-source-dialog.js'
import {
  sourceLabel,
  SourcePicker,
  sourceSelection,
  type Source,
  type SourceChoice,
} from './source-picker.js'

type CitationRow = SourceChoice & { locator: string }

const blankRow: CitationRow = { source: null, locator: '' }
const lacksSource = ({ source, typed, locator }: CitationRow) =>
  !source && !!(typed ?? locator.trim())

export const controller = (config: FieldControllerConfig): FieldController<CitationRow[]> => ({
  ...describeField(config),
  graphqlSelection: `${config.fieldKey} { source { ${sourceSelection} } locator }`,
  defaultValue: [],
  deserialize: item =>
    (item[config.fieldKey] ?? []).map(({ source, locator }: CitationRow) => ({
      source,
      locator: locator ?? '',
    })),
  serialize: rows => ({
    [config.fieldKey]: rows
      .filter(row => row.source || lacksSource(row))
      .map(({ source, locator }) => ({ source: source?.id, locator })),
  }),
  validate: rows => !rows.some(lacksSource),
})

export function Field({ field, value, onChange, forceValidation }: FieldProps<typeof controller>) {
  // A new source goes to the row where its title was typed, or else to one that has no source.
  const typedAt = value.findLastIndex(row => row.typed)
  const waiting = typedAt < 0 ? value.findIndex(row => !row.source) : typedAt
  const cite = (source: Source) =>
    onChange?.(
      waiting < 0
        ? [...value, { ...blankRow, source }]
        : value.with(waiting, { source, locator: value[waiting].locator }),
    )

  return (
    <Rows
      field={field}
      noun="citation"
      rows={value}
      onChange={onChange}
      blankRow={blankRow}
      isBoxed
      buttons={
        <DialogTrigger>
          <ActionButton>New source</ActionButton>
          <NewSourceDialog title={value[typedAt]?.typed} onCreated={cite} />
        </DialogTrigger>
      }
    >
      {(row, { change, isReadOnly, isNew }) => (
        <>
          <SourcePicker
            choice={row}
            onChange={change}
            isReadOnly={isReadOnly}
            autoFocus={isNew}
            isMissing={!!forceValidation && lacksSource(row)}
          />
          <TextField
            label="Page or locator"
            isReadOnly={isReadOnly}
            value={row.locator}
            onChange={locator => change({ locator })}
          />
        </>
      )}
    </Rows>
  )
}

export const citationLabel = ({ source, locator }: CitationRow) =>
  [source && sourceLabel(source), locator].filter(Boolean).join(' ')

export const Cell = ({ value }: { value: CitationRow[] }) => (
  <ListCell items={value.map(citationLabel)} />
)
