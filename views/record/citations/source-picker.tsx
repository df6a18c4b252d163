import { Combobox, Item } from '@keystar/ui/combobox'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useState } from 'react'
import { uncached } from '../controller.js'

export type Source = { id: string; title: string; author?: string }

export const sourceSelection = 'id title author'

export const sourceLabel = ({ author, title }: Source) => (author ? `${author}, ${title}` : title)

const sourcesQuery = gql`
  query CitableSources($text: String!) {
    sources(where: { search: { contains: $text } }, orderBy: { title: asc }, take: 30) {
      ${sourceSelection}
    }
  }
`

type SourcePickerProps = {
  source: Source | null
  onChange(source: Source): void
  isReadOnly: boolean
  autoFocus: boolean
  errorMessage?: string
}

export function SourcePicker({ source, onChange, ...inputProps }: SourcePickerProps) {
  /** Null while the box shows the chosen source rather than a search. */
  const [typed, setTyped] = useState<string | null>(null)
  const [wasOpened, setWasOpened] = useState(false)
  const { data, previousData, loading } = useQuery<{ sources: Source[] }>(sourcesQuery, {
    ...uncached,
    variables: { text: typed ?? '' },
    skip: !wasOpened,
  })
  const sources = (data ?? previousData)?.sources ?? []

  return (
    <Combobox
      {...inputProps}
      label="Source"
      items={sources}
      loadingState={loading ? 'filtering' : 'idle'}
      selectedKey={source?.id ?? null}
      inputValue={typed ?? (source ? sourceLabel(source) : '')}
      onFocus={() => setWasOpened(true)}
      onOpenChange={() => setWasOpened(true)}
      onInputChange={setTyped}
      onSelectionChange={key => {
        const chosen = sources.find(({ id }) => id === key)
        if (chosen) onChange(chosen)
        setTyped(null)
      }}
    >
      {item => <Item>{sourceLabel(item)}</Item>}
    </Combobox>
  )
}
