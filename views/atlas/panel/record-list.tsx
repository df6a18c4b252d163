import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import type { Geometry } from 'geojson'
import { useState, type KeyboardEvent } from 'react'
import { otherColour } from '../../../common/atlas/answers.js'
import type { RecordKey } from '../address.js'
import { focusRing, muted } from '../layout.js'
import { MarkIcon } from '../mark-icon.js'
import { useKinds } from '../use-kinds.js'

const { color } = tokenSchema

const list = css({
  margin: 0,
  padding: '4px 0',
  listStyle: 'none',
  button: {
    display: 'flex',
    alignItems: 'center',
    gap: 10,
    width: '100%',
    minHeight: 36,
    padding: '4px 14px',
    border: 0,
    background: 'none',
    color: color.foreground.neutralEmphasis,
    font: 'inherit',
    textAlign: 'start',
    cursor: 'pointer',
    '&:hover': { background: color.alias.backgroundHovered },
    '&:focus-visible': focusRing,
  },
  span: { display: 'block', overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
})

export type ListedRecord = RecordKey & {
  title: string
  detail?: string
  colour?: number
  geometry?: Geometry
}

type Props = {
  label: string
  records: ListedRecord[]
  onOpen(record: RecordKey): void
  onPointAt?(record: ListedRecord | null): void
}

/** One stop for Tab, however long it is; arrows, Page Up and Down, Home and End move within it. */
export function RecordList({ label, records, onOpen, onPointAt }: Props) {
  const { named } = useKinds()
  const [focusedId, setFocusedId] = useState<string | null>(null)
  const current = Math.max(
    0,
    records.findIndex(({ id }) => id === focusedId),
  )

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const all = records.length
    const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -all, End: all }
    const step = steps[event.key as keyof typeof steps]
    if (!step) return
    event.preventDefault()
    const next = Math.min(all - 1, Math.max(0, current + step))
    event.currentTarget.querySelectorAll('button')[next].focus()
  }

  return (
    <ul aria-label={label} className={list} onKeyDown={onKeyDown}>
      {records.map((record, i) => (
        <li key={`${record.kind}/${record.id}`}>
          <button
            type="button"
            tabIndex={i === current ? 0 : -1}
            onClick={() => onOpen(record)}
            onFocus={({ target }) => {
              setFocusedId(record.id)
              if (target.matches(':focus-visible')) onPointAt?.(record)
            }}
            onBlur={() => onPointAt?.(null)}
            onPointerEnter={() => onPointAt?.(record)}
            onPointerLeave={() => onPointAt?.(null)}
          >
            <MarkIcon drawnAs={named(record.kind)?.drawnAs} colour={record.colour ?? otherColour} />
            <span>
              <span>{record.title}</span>
              {record.detail && <span className={muted}>{record.detail}</span>}
            </span>
          </button>
        </li>
      ))}
    </ul>
  )
}
