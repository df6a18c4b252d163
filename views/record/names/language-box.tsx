import { Combobox, Item } from '@keystar/ui/combobox'
import { useState } from 'react'
import { languageName, languages, languageTag } from '../../../common/languages.js'
import { useTyping } from '../../map/use-typing.js'

type Props = { value: string; isReadOnly: boolean; onChange(value: string): void }

/** Shows a language's name and stores its tag. Text that names no known language is kept. */
export function LanguageBox({ value, isReadOnly, onChange }: Props) {
  const [typed, setTyped] = useState<{ text: string; value: string }>()
  const { isTyping: withholdsNote, setTyping, onBlur } = useTyping()
  // A reset of the form, or the removal of a row above, changes the value from outside.
  const isTyping = typed?.value === value
  const text = isTyping ? typed.text : languageName(value)
  const search = isTyping ? text.trim().toLowerCase() : ''
  const suggestions = languages().filter(
    ({ tag, name }) => tag === search || name.toLowerCase().includes(search),
  )
  const hasTag = value === '' || languageTag(value) !== undefined

  function type(next: string) {
    if (next === text) return
    const stored = languageTag(next) ?? next
    setTyping(true)
    setTyped({ text: next, value: stored })
    onChange(stored)
  }

  return (
    <div onBlur={() => setTyped(undefined)}>
      <Combobox
        label="Language"
        description={
          hasTag || withholdsNote ? undefined : 'Not a listed language. It is kept as typed.'
        }
        width="100%"
        allowsCustomValue
        isReadOnly={isReadOnly}
        items={suggestions}
        selectedKey={!isTyping && suggestions.some(({ tag }) => tag === value) ? value : null}
        inputValue={text}
        onInputChange={type}
        onBlur={onBlur}
        onSelectionChange={tag => {
          if (tag === null) return
          setTyped(undefined)
          onChange(String(tag))
        }}
      >
        {({ tag, name }) => <Item key={tag}>{name}</Item>}
      </Combobox>
    </div>
  )
}
