import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import type { KeyboardEvent } from 'react'

const { color, size, typography } = tokenSchema

const segments = css({
  display: 'flex',
  flex: 'none',
  width: 'fit-content',
  padding: 2,
  borderRadius: size.radius.regular,
  background: color.background.surfaceSecondary,
  button: {
    minHeight: 24,
    padding: `0 ${size.space.regular}`,
    border: 0,
    borderRadius: size.radius.small,
    background: 'none',
    color: color.foreground.neutral,
    font: `500 ${typography.text.small.size} ${typography.fontFamily.base}`,
    cursor: 'pointer',
    '&[tabindex="0"]': {
      background: color.background.canvas,
      color: color.foreground.neutralEmphasis,
      boxShadow: `0 0 0 1px ${color.border.neutral}`,
    },
    '&:focus-visible': { outline: `2px solid ${color.alias.focusRing}` },
  },
})

const arrowSteps: Record<string, number> = {
  ArrowLeft: -1,
  ArrowUp: -1,
  ArrowRight: 1,
  ArrowDown: 1,
}

type SegmentsProps<Key extends string> = {
  label: string
  choices: Record<Key, string>
  value: Key
  onChange(key: NoInfer<Key>): void
  /** Makes the choices tabs of the element with this id. Otherwise they are radio buttons. */
  panelId?: string
}

/** A small row of exclusive choices. It needs no popup, which an expanded map would cover. */
export function Segments<Key extends string>(props: SegmentsProps<Key>) {
  const { label, choices, value, onChange, panelId } = props
  const keys = Object.keys(choices) as Key[]

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const step = arrowSteps[event.key]
    if (!step) return
    event.preventDefault()
    const next = (keys.indexOf(value) + step + keys.length) % keys.length
    onChange(keys[next])
    event.currentTarget.querySelectorAll('button')[next].focus()
  }

  return (
    <div
      role={panelId ? 'tablist' : 'radiogroup'}
      aria-label={label}
      className={segments}
      onKeyDown={onKeyDown}
    >
      {keys.map(key => (
        <button
          key={key}
          type="button"
          tabIndex={key === value ? 0 : -1}
          onClick={() => onChange(key)}
          {...(panelId
            ? { role: 'tab', 'aria-selected': key === value, 'aria-controls': panelId }
            : { role: 'radio', 'aria-checked': key === value })}
        >
          {choices[key]}
        </button>
      ))}
    </div>
  )
}
