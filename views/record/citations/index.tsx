import { ActionButton } from '@keystar/ui/button'
import { DialogTrigger } from '@keystar/ui/dialog'
import { TextField } from '@keystar/ui/text-field'
import { toastQueue } from '@keystar/ui/toast'
import { gql, useMutation } from '@keystone-6/core/admin-ui/apollo'
import { BuildItemDialog } from '@keystone-6/core/admin-ui/components'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { useLatest } from '../../map/use-latest.js'
import { describeField } from '../controller.js'
import { ListCell } from '../list-cell.js'
import { Rows } from '../rows.js'
import { sourceLabel, SourcePicker, sourceSelection, type Source } from './source-picker.js'

type CitationRow = { source: Source | null; locator: string }

const blankRow: CitationRow = { source: null, locator: '' }
const lacksSource = ({ source, locator }: CitationRow) => !source && locator.trim() !== ''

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

const createSourceMutation = gql`
  mutation CreateCitedSource($data: SourceCreateInput!) {
    createSource(data: $data) { ${sourceSelection} }
  }
`

export function Field({ field, value, onChange, forceValidation }: FieldProps<typeof controller>) {
  const [createSource] = useMutation<{ createSource: Source }>(createSourceMutation)
  // An `onChange` from before the request would undo whatever was typed during it.
  const cite = useLatest((source: Source) => {
    const waiting = value.findIndex(row => !row.source)
    onChange?.(
      waiting < 0
        ? [...value, { ...blankRow, source }]
        : value.with(waiting, { ...value[waiting], source }),
    )
  })
  const citeNewSource = (data: unknown) =>
    createSource({ variables: { data } }).then(
      result => result.data && cite.current(result.data.createSource),
      (error: Error) => toastQueue.critical(error.message),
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
          <BuildItemDialog listKey="Source" onChange={citeNewSource} />
        </DialogTrigger>
      }
    >
      {(row, { change, isReadOnly, isNew }) => (
        <>
          <SourcePicker
            source={row.source}
            onChange={source => change({ source })}
            isReadOnly={isReadOnly}
            autoFocus={isNew}
            errorMessage={forceValidation && lacksSource(row) ? 'Choose a source.' : undefined}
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
