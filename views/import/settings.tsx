import { Item, Picker } from '@keystar/ui/picker'
import { TextField } from '@keystar/ui/text-field'
import { useState } from 'react'
import { fieldGrid } from './parts.js'
import type { ImportOptions } from '../../common/import/options.js'
import type { ImportReport } from '../../common/import/report.js'
import { useRecordTypes } from '../record/use-record-types.js'

export type SettingsProps = {
  options: ImportOptions
  report: ImportReport | undefined
  onChange(change: ImportOptions): void
}

const AUTOMATIC = 'automatic'

type ChoiceProps = {
  label: string
  value?: string
  choices: Record<string, string>
  onChange(value: never): void
}

function Choice({ label, value, choices, onChange }: ChoiceProps) {
  return (
    <Picker
      label={label}
      items={Object.entries(choices).map(([key, text]) => ({ key, text }))}
      selectedKey={value ?? AUTOMATIC}
      onSelectionChange={key => onChange((key === AUTOMATIC ? undefined : key) as never)}
      width="100%"
    >
      {({ key, text }) => <Item key={key}>{text}</Item>}
    </Picker>
  )
}

type EntryProps = {
  label: string
  placeholder?: string
  value?: string
  findFault?(text: string): string | undefined
  onChange(value: string | undefined): void
}

/** Reports its text on Enter or on leaving, since each report reads the file again. */
function Entry({ label, placeholder, value, findFault, onChange }: EntryProps) {
  const [text, setText] = useState(value ?? '')
  const fault = findFault?.(text.trim())
  const given = text.trim() || undefined
  const commit = () => !fault && given !== value && onChange(given)
  return (
    <TextField
      {...{ label, placeholder }}
      value={text}
      errorMessage={fault}
      onChange={setText}
      onBlur={commit}
      onKeyDown={event => event.key === 'Enter' && commit()}
      width="100%"
    />
  )
}

const encodings = {
  [AUTOMATIC]: 'Detect',
  'utf-8': 'Unicode (UTF-8)',
  'windows-1252': 'Western European',
  macintosh: 'Western European (Mac)',
  cp850: 'Western European (DOS)',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
}

export function ReadingSettings({ options, report, onChange }: SettingsProps) {
  const isTable = report?.kind !== 'features'
  const isWorkbook = /^(XLS|ODS|GeoPackage)/.test(report?.format ?? '')
  const sheets = report?.sheets
  return (
    <div className={fieldGrid}>
      {sheets && sheets.names.length > 1 && (
        <Choice
          label="Sheet or layer"
          value={options.sheet ?? sheets.chosen}
          choices={Object.fromEntries(sheets.names.map(name => [name, name]))}
          onChange={sheet => onChange({ sheet, columns: undefined })}
        />
      )}
      <Entry
        label="Coordinate system"
        placeholder="Such as EPSG:27700"
        value={options.crs}
        onChange={crs => onChange({ crs })}
      />
      <Choice
        label="The year -300 means"
        value={options.years ?? report?.years ?? 'historical'}
        choices={{ historical: '300 BCE', iso: '301 BCE, as in ISO 8601' }}
        onChange={years => onChange({ years })}
      />
      <Choice
        label="The date 01/02/1900 means"
        value={options.dates}
        choices={{ [AUTOMATIC]: 'Detect', 'day-first': '1 February', 'month-first': '2 January' }}
        onChange={dates => onChange({ dates })}
      />
      <Entry
        label="Dates that mean unknown"
        placeholder="Such as 0, -1, 9999"
        value={options.blank?.join(', ')}
        onChange={text => onChange({ blank: text?.split(/\s*[,;]\s*/).filter(Boolean) })}
      />
      {!isWorkbook && (
        <Choice
          label="Encoding"
          value={options.encoding}
          choices={encodings}
          onChange={encoding => onChange({ encoding, columns: undefined })}
        />
      )}
      {isTable && !isWorkbook && (
        <Choice
          label="Delimiter"
          value={options.delimiter}
          choices={{
            [AUTOMATIC]: 'Detect',
            ',': 'Comma',
            ';': 'Semicolon',
            '\t': 'Tab',
            '|': 'Bar',
            '#': 'Hash',
            ' ': 'Space',
          }}
          onChange={delimiter => onChange({ delimiter, columns: undefined })}
        />
      )}
      {isTable && (
        <Entry
          label="Header row"
          placeholder="Detect (0 for none)"
          value={options.headerRow?.toString()}
          findFault={text => (/^\d*$/.test(text) ? undefined : 'Give the row’s number.')}
          onChange={text =>
            onChange({
              headerRow: text ? Number(text) : undefined,
              columns: undefined,
            })
          }
        />
      )}
    </div>
  )
}

type DestinationProps = SettingsProps & {
  credits: ImportOptions
  onCredits(change: ImportOptions): void
}

export function DestinationSettings({
  options,
  report,
  onChange,
  credits,
  onCredits,
}: DestinationProps) {
  const types = useRecordTypes()
  return (
    <div className={fieldGrid}>
      <Entry
        label="Dataset"
        placeholder={report?.dataset ?? 'As the file says'}
        value={options.dataset}
        onChange={dataset => onChange({ dataset })}
      />
      <Choice
        label="List"
        value={options.list}
        choices={{
          [AUTOMATIC]: 'By geometry',
          ...Object.fromEntries(types.map(({ name, labels }) => [name, labels.many])),
        }}
        onChange={list => onChange({ list })}
      />
      {report?.dataset && (
        <>
          <TextField
            label="Credit"
            placeholder="Who made the data"
            value={credits.credit ?? ''}
            onChange={credit => onCredits({ credit })}
            width="100%"
          />
          <TextField
            label="Licence"
            placeholder="Such as CC BY 4.0"
            value={credits.license ?? ''}
            onChange={license => onCredits({ license })}
            width="100%"
          />
        </>
      )}
    </div>
  )
}
