import { css } from '@emotion/css'
import { ActionButton } from '@keystar/ui/button'
import { Icon } from '@keystar/ui/icon'
import { chevronDownIcon } from '@keystar/ui/icon/icons/chevronDownIcon'
import { Item, Menu, MenuTrigger } from '@keystar/ui/menu'
import { Picker } from '@keystar/ui/picker'
import { SearchField } from '@keystar/ui/search-field'
import { Text } from '@keystar/ui/typography'
import type { Facet, SummaryAnswer } from '../../common/atlas/answers.js'
import { colouringsOf } from '../../common/atlas/colourings.js'
import { isFiltered, noFilters, type AtlasFilters } from '../../common/atlas/filters.js'
import type { Address } from './address.js'
import { rule } from './layout.js'
import type { Navigate } from './use-address.js'
import { useKinds } from './use-kinds.js'
import { formatCount } from './wording.js'

const bar = css({
  gridArea: 'filters',
  display: 'flex',
  flexWrap: 'wrap',
  gap: 8,
  padding: '10px 12px',
  borderBottom: rule,
})

type Props = {
  address: Address
  summary: SummaryAnswer | null
  navigate: Navigate
  setFilters(change: Partial<AtlasFilters>, gesture?: string): void
}

export function FilterBar({ address, summary, navigate, setFilters }: Props) {
  const { filters, showsNames } = address
  const facetMenu = (label: string, name: 'types' | 'datasets' | 'statuses') => (
    <FacetMenu
      label={label}
      facets={summary?.[name] ?? []}
      chosen={filters[name]}
      onChange={keys => setFilters({ [name]: keys })}
    />
  )
  const { drawn } = useKinds()
  const kinds = drawn.map(({ name }) => name)
  const shownKinds = kinds.filter(kind => !filters.hiddenKinds.includes(kind))

  return (
    <div role="search" aria-label="Filters" className={bar}>
      <SearchField
        aria-label="Filter by name"
        placeholder="Filter by name"
        value={filters.name}
        onChange={name => setFilters({ name }, 'name')}
        flex="1 1 150px"
        maxWidth="scale.3000"
        minWidth={0}
      />
      {facetMenu('Type', 'types')}
      {facetMenu('Dataset', 'datasets')}
      {facetMenu('Status', 'statuses')}
      <ChoiceMenu
        label="Show"
        isActive={filters.hiddenKinds.length > 0}
        choices={[
          ...drawn.map(({ name, labels }) => ({
            key: name,
            label: labels.many,
            count: summary?.counts[name],
          })),
          { key: 'names', label: 'Names on the map' },
        ]}
        chosen={[...shownKinds, ...(showsNames ? ['names'] : [])]}
        onChange={keys =>
          navigate({
            showsNames: keys.includes('names'),
            filters: { ...filters, hiddenKinds: kinds.filter(kind => !keys.includes(kind)) },
          })
        }
      />
      {isFiltered(filters) && (
        <ActionButton prominence="low" onPress={() => setFilters(noFilters)}>
          Clear filters
        </ActionButton>
      )}
      <Picker
        aria-label="Colour"
        value={address.colouring}
        onChange={key => navigate({ colouring: String(key) })}
        width="scale.2000"
        marginStart="auto"
      >
        {colouringsOf(drawn).map(({ key, label }) => (
          <Item key={key}>{`Colour by ${label.toLowerCase()}`}</Item>
        ))}
      </Picker>
    </div>
  )
}

type Choice = Omit<Facet, 'count'> & { count?: number }
type MenuProps = { label: string; chosen: string[]; onChange(keys: string[]): void }

function FacetMenu({ label, facets, chosen, onChange }: MenuProps & { facets: Facet[] }) {
  // A choice that no record has any more stays in the menu, so that it can be undone.
  const emptied = chosen
    .filter(key => !facets.some(facet => facet.key === key))
    .map(key => ({ key, label: key, count: 0 }))
  return (
    <ChoiceMenu
      label={chosen.length > 0 ? `${label} · ${chosen.length}` : label}
      isActive={chosen.length > 0}
      choices={[...facets, ...emptied]}
      {...{ chosen, onChange }}
    />
  )
}

function ChoiceMenu(props: MenuProps & { choices: Choice[]; isActive: boolean }) {
  const { label, choices, chosen, isActive, onChange } = props
  return (
    <MenuTrigger>
      <ActionButton isSelected={isActive} isDisabled={choices.length === 0}>
        <Text>{label}</Text>
        <Icon src={chevronDownIcon} />
      </ActionButton>
      <Menu
        items={choices}
        selectionMode="multiple"
        selectedKeys={chosen}
        escapeKeyBehavior="none"
        onSelectionChange={keys =>
          onChange(keys === 'all' ? choices.map(({ key }) => key) : [...keys].map(String))
        }
      >
        {({ key, label, count }) => (
          <Item key={key} textValue={label}>
            {count === undefined ? label : `${label} (${formatCount(count)})`}
          </Item>
        )}
      </Menu>
    </MenuTrigger>
  )
}
