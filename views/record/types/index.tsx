import { Combobox, Item } from '@keystar/ui/combobox'
import { VStack } from '@keystar/ui/layout'
import { TagGroup } from '@keystar/ui/tag'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import type { FieldController, FieldControllerConfig, FieldProps } from '@keystone-6/core/types'
import { useState } from 'react'
import { describeField, uncached } from '../controller.js'
import { ListCell } from '../list-cell.js'
import { textFilter } from '../text-filter.js'

/** Text still in the box is saved too, so a type is not lost for want of pressing Enter. */
type Value = { types: string[]; typed: string }

const MAX_SUGGESTIONS = 50

const allTypes = ({ types, typed }: Value) => [...new Set([...types, typed.trim()])].filter(Boolean)

export const controller = (
  config: FieldControllerConfig,
): FieldController<Value, string, Record<string, string>> => ({
  ...describeField(config),
  graphqlSelection: config.fieldKey,
  defaultValue: { types: [], typed: '' },
  deserialize: item => ({ types: item[config.fieldKey] ?? [], typed: '' }),
  serialize: value => ({ [config.fieldKey]: allTypes(value) }),
  filter: textFilter(config.fieldKey, 'has', 'Include'),
})

const vocabularyQuery = gql`
  query RecordTypes {
    recordTypes
  }
`

export function Field({ field, value, onChange }: FieldProps<typeof controller>) {
  const [wasFocused, setWasFocused] = useState(false)
  const { data, error } = useQuery<{ recordTypes: string[] }>(vocabularyQuery, {
    ...uncached,
    skip: !wasFocused,
  })
  const start = value.typed.trim().toLowerCase()
  const suggestions = (data?.recordTypes ?? [])
    .filter(type => !value.types.includes(type) && type.toLowerCase().includes(start))
    .slice(0, MAX_SUGGESTIONS)
  const add = (typed: string) => onChange?.({ types: allTypes({ ...value, typed }), typed: '' })

  return (
    <VStack gap="medium">
      <Combobox
        label={field.label}
        description={field.description}
        width="auto"
        allowsCustomValue
        isReadOnly={!onChange}
        items={suggestions.map(id => ({ id }))}
        // Keeps the menu open for someone who types faster than the suggestions arrive.
        loadingState={wasFocused && !data && !error ? 'loading' : undefined}
        selectedKey={null}
        inputValue={value.typed}
        onFocus={() => setWasFocused(true)}
        onOpenChange={() => setWasFocused(true)}
        onInputChange={typed => onChange?.({ ...value, typed })}
        onSelectionChange={key => key !== null && add(String(key))}
        onKeyDown={event => {
          const isOnSuggestion = (event.target as Element).hasAttribute('aria-activedescendant')
          if (event.key !== 'Enter' || isOnSuggestion || !value.typed) return
          event.preventDefault()
          add(value.typed)
        }}
      >
        {({ id }) => <Item>{id}</Item>}
      </Combobox>
      {value.types.length > 0 && (
        <TagGroup
          aria-label={`Chosen ${field.label.toLowerCase()}`}
          items={value.types.map(id => ({ id }))}
          onRemove={
            onChange &&
            (keys => onChange({ ...value, types: value.types.filter(type => !keys.has(type)) }))
          }
        >
          {({ id }) => <Item>{id}</Item>}
        </TagGroup>
      )}
    </VStack>
  )
}

export const Cell = ({ value }: { value: string[] }) => <ListCell items={value} />
