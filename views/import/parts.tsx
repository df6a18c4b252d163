import { css } from '@emotion/css'
import { VStack } from '@keystar/ui/layout'
import { ProgressBar } from '@keystar/ui/progress'
import { tokenSchema } from '@keystar/ui/style'
import { Heading } from '@keystar/ui/typography'
import type { ReactNode } from 'react'
import type { Activity } from './send-file.js'

const { color, size, typography } = tokenSchema

export const figure = (count: number): string => count.toLocaleString('en')
export const counted = (count: number, noun: string): string =>
  `${figure(count)} ${noun}${count === 1 ? '' : 's'}`

/** The engine's messages name the command's flags, whose place the page's controls take. */
export const withoutFlags = (message: string): string =>
  message.replace(/ \(--[^)]*\)/g, '').replace('as in --crs', 'such as')

export function Section({ title, children }: { title: string; children: ReactNode }) {
  return (
    <VStack elementType="section" gap="large" minWidth={0} aria-label={title}>
      <Heading elementType="h2" size="small">
        {title}
      </Heading>
      {children}
    </VStack>
  )
}

const tableStyle = css({
  position: 'relative',
  overflow: 'auto',
  maxHeight: 440,
  border: `1px solid ${color.border.neutral}`,
  borderRadius: size.radius.medium,
  color: color.foreground.neutral,
  fontFamily: typography.fontFamily.base,
  fontSize: typography.text.regular.size,
  table: { width: '100%', minWidth: 680, borderCollapse: 'collapse' },
  'th, td': { padding: '6px 12px', textAlign: 'start', overflowWrap: 'break-word', maxWidth: 420 },
  th: {
    position: 'sticky',
    top: 0,
    zIndex: 1,
    background: color.background.surface,
    fontWeight: 600,
    whiteSpace: 'nowrap',
  },
  td: { borderTop: `1px solid ${color.border.muted}` },
})

export function Table({
  label,
  headings,
  rows,
}: {
  label: string
  headings: string[]
  rows: ReactNode[][]
}) {
  return (
    <div className={tableStyle} role="group" aria-label={label} tabIndex={0}>
      <table aria-label={label}>
        <thead>
          <tr>
            {headings.map(heading => (
              <th key={heading} scope="col">
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

/** `rows` is the length of the file, when an earlier reading has found it. */
export function ActivityBar({
  activity: { phase, done, total },
  rows,
}: {
  activity: Activity
  rows?: number
}) {
  const labels = {
    sending: 'Sending the file',
    reading: `Checking: ${figure(done)} so far`,
    waiting: 'Waiting for a turn to write',
    writing: `Writing: ${figure(done)} so far`,
  }
  const whole = phase === 'reading' ? rows : total
  return (
    <ProgressBar
      key={String(Boolean(whole))} // or it would go on sliding once it has a value
      label={labels[phase]}
      value={done}
      maxValue={whole || 1}
      isIndeterminate={!whole}
      showValueLabel={Boolean(whole)}
      width="100%"
    />
  )
}

export const fieldGrid = css({
  display: 'grid',
  gridTemplateColumns: 'repeat(auto-fill, minmax(min(220px, 100%), 1fr))',
  gap: size.space.xlarge,
  alignItems: 'start',
})
