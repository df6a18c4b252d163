import { Combobox, Item } from '@keystar/ui/combobox'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import type { FieldController, JSONValue } from '@keystone-6/core/types'
import { useState } from 'react'
import type { FieldMeta, RecordTypeMeta } from '../../../common/record-types.js'

type Filter = NonNullable<FieldController<unknown, JSONValue>['filter']>
type Region = { list: string; field: string; id: string; title: string }

/** A filter is restored from the address bar, so its value may be anything. */
function asRegion(value: unknown): Region | null {
  const { list, field, id, title } = (value ?? {}) as Region
  const region = { list, field, id, title }
  return Object.values(region).every(part => typeof part === 'string') ? region : null
}

/** Adds "inside a region" to the filters of a point or a shape. `areas` are the lists to pick from. */
export function withRegionFilter(own: Filter, field: FieldMeta, areas: RecordTypeMeta[]): Filter {
  const [label, verb, operator] =
    field.kind === 'point'
      ? ['Inside a region', 'inside', 'withinItem']
      : ['Touches a region', 'touches', 'intersectsItem']
  const types = Object.entries(own.types).toSpliced(1, 0, [
    'inRegion',
    { label, initialValue: null },
  ])
  return {
    ...own,
    types: Object.fromEntries(types),
    Filter(props) {
      if (props.type !== 'inRegion') return <own.Filter {...props} />
      return <RegionPicker {...props} areas={areas} value={asRegion(props.value)} />
    },
    Label(props) {
      if (props.type !== 'inRegion') return <own.Label {...props} />
      const region = asRegion(props.value)
      return region ? `${verb} ${region.title}` : 'filter is incomplete, and ignored'
    },
    graphql(given) {
      if (given.type !== 'inRegion') return own.graphql(given)
      const region = asRegion(given.value)
      if (!region) return {}
      return {
        [field.key]: { [operator]: { list: region.list, field: region.field, id: region.id } },
      }
    },
  }
}

type Props = {
  areas: RecordTypeMeta[]
  value: Region | null
  forceValidation?: boolean
  onChange(region: Region | null): void
}

function RegionPicker({ areas, value, onChange, forceValidation }: Props) {
  const [typed, setTyped] = useState('')
  const selections = areas.map(
    ({ listKey, name, shape }) =>
      `${listKey}: ${name}(
        where: { search: { contains: $text }, ${shape!.key}: { not: { equals: null } } }
        orderBy: { title: asc }
        take: 30
      ) { id title }`,
  )
  const { data, previousData, loading, error } = useQuery<Record<string, Region[]>>(
    gql`query FilterRegions($text: String!) { ${selections.join(' ')} }`,
    { variables: { text: typed }, fetchPolicy: 'no-cache' },
  )
  const regions = areas.flatMap(({ listKey: list, shape }) =>
    ((data ?? previousData)?.[list] ?? []).map(({ id, title }) => ({
      list,
      field: shape!.key,
      id,
      title,
    })),
  )
  const fault = value ? undefined : 'Choose a region from the list.'

  return (
    <Combobox
      label="Region"
      description="Those that have a boundary."
      width="100%"
      items={regions}
      loadingState={loading ? 'filtering' : 'idle'}
      selectedKey={value?.id ?? null}
      inputValue={value?.title ?? typed}
      errorMessage={error?.message ?? (forceValidation ? fault : undefined)}
      onInputChange={text => {
        setTyped(text)
        onChange(null)
      }}
      onSelectionChange={key => {
        const chosen = regions.find(({ id }) => id === key)
        if (chosen) onChange(chosen)
      }}
    >
      {region => <Item>{region.title}</Item>}
    </Combobox>
  )
}
