import { css } from '@emotion/css'
import { useState } from 'react'
import type { LegendEntry } from '../../common/atlas/answers.js'
import { surface } from '../map/controls.js'
import { theme } from '../map/theme.js'
import { MarkIcon } from './mark-icon.js'

// Takes no room in its slot, where it would push the map's notices up into the middle.
// They move aside instead.
const legend = css({
  position: 'absolute',
  bottom: 32,
  width: 'max-content',
  maxWidth: 200,
  padding: '5px 10px',
  'div:has(> [data-slot] &) > [data-slot=bottom]': { marginLeft: 104 },
  'div:has(> [data-slot] &[open]) > [data-slot=bottom]': { marginLeft: 216 },
  summary: { cursor: 'pointer', fontWeight: 600, outlineColor: theme.accent },
  ul: { margin: '3px 0 0', padding: 0, listStyle: 'none' },
  li: { display: 'flex', alignItems: 'center', gap: 5, height: 20 },
  span: { overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' },
})

type Props = { title: string; entries: LegendEntry[]; hasLines: boolean }

export function Legend({ title, entries, hasLines }: Props) {
  const [startsOpen] = useState(() => window.innerWidth >= 992 && window.innerHeight >= 600)
  return (
    <details className={`${surface} ${legend}`} open={startsOpen}>
      <summary>{title}</summary>
      <ul aria-label="Legend">
        {entries.map(({ colour, label }) => (
          <li key={colour}>
            <MarkIcon drawnAs="points" colour={colour} />
            {hasLines && <MarkIcon drawnAs="lines" colour={colour} />}
            <span title={label}>{label}</span>
          </li>
        ))}
      </ul>
    </details>
  )
}
