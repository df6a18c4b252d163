import { Combobox, Item } from '@keystar/ui/combobox'
import { gql, useQuery } from '@keystone-6/core/admin-ui/apollo'
import { useEffect, useState } from 'react'
import { useUnfinishedWork } from '../../item/unfinished-work.js'
import { useLatest } from '../../map/use-latest.js'
import { useTyping } from '../../map/use-typing.js'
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

/** `typed` is text that names no source yet. */
export type SourceChoice = { source: Source | null; typed?: string }

type SourcePickerProps = {
  choice: SourceChoice
  onChange(choice: SourceChoice): void
  isReadOnly: boolean
  autoFocus: boolean
  /** Says that a source is missing even while it is being typed, as after a refused save. */
  isMissing: boolean
}

const loosely = new Intl.Collator('en', { sensitivity: 'base', ignorePunctuation: true })

/** The one source whose title, with or without its author, was typed in full. */
function findNamed(sources: Source[] | undefined, text: string): Source | undefined {
  const named = sources?.filter(source =>
    [source.title, sourceLabel(source)].some(name => loosely.compare(name, text) === 0),
  )
  return named?.length === 1 ? named[0] : undefined
}

export function SourcePicker({ choice, onChange, isMissing, ...inputProps }: SourcePickerProps) {
  const { source, typed } = choice
  /** Stays in the box while it has the focus, even once it names a source. */
  const [search, setSearch] = useState<string>()
  const [wasOpened, setWasOpened] = useState(false)
  const { isTyping, setTyping, onBlur } = useTyping()
  const text = search ?? typed
  const { data, previousData, loading, refetch } = useQuery<{ sources: Source[] }>(sourcesQuery, {
    ...uncached,
    variables: { text: text ?? '' },
    skip: !wasOpened && !typed,
  })
  const sources = (data ?? previousData)?.sources ?? []

  const takeNamed = useLatest((among: Source[] | undefined) => {
    const named = typed && findNamed(among, typed)
    if (named) onChange({ source: named, typed: undefined })
  })
  useEffect(() => takeNamed.current(data?.sources))
  useUnfinishedWork(!!typed && loading, () =>
    refetch().then(
      answer => takeNamed.current(answer.data?.sources),
      () => 'The source could not be looked up. Try again.',
    ),
  )

  const shown = text ?? (source ? sourceLabel(source) : '')
  const showsFault = isMissing || (!!typed && !isTyping && !loading)
  const fault = typed
    ? 'Choose a source from the list, or add this one with “New source”.'
    : 'Choose a source.'

  return (
    <div onBlur={() => setSearch(undefined)}>
      <Combobox
        {...inputProps}
        label="Source"
        width="100%"
        allowsCustomValue
        errorMessage={showsFault ? fault : undefined}
        items={sources}
        loadingState={loading ? 'filtering' : 'idle'}
        selectedKey={text === undefined ? (source?.id ?? null) : null}
        inputValue={shown}
        onFocus={() => setWasOpened(true)}
        onBlur={onBlur}
        onOpenChange={() => setWasOpened(true)}
        onInputChange={next => {
          if (next === shown) return
          setTyping(true)
          setSearch(next)
          onChange({ source: null, typed: next.trim() ? next : undefined })
        }}
        onSelectionChange={key => {
          const chosen = sources.find(({ id }) => id === key)
          if (!chosen) return
          setSearch(undefined)
          onChange({ source: chosen, typed: undefined })
        }}
      >
        {item => <Item>{sourceLabel(item)}</Item>}
      </Combobox>
    </div>
  )
}
