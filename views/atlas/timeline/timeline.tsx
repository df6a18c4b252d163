import { css } from '@emotion/css'
import { tokenSchema } from '@keystar/ui/style'
import { Switch } from '@keystar/ui/switch'
import { TextField } from '@keystar/ui/text-field'
import { useState } from 'react'
import { parseTypedPeriod, periodYears } from '../../../chrono/index.js'
import type { SummaryAnswer } from '../../../common/atlas/answers.js'
import type { AtlasFilters } from '../../../common/atlas/filters.js'
import { muted, rule } from '../layout.js'
import { formatCount, nameYear } from '../wording.js'
import { YearSlider } from './year-slider.js'

const timeline = css({
  gridArea: 'timeline',
  display: 'grid',
  gap: 4,
  padding: '10px 12px 6px',
  borderTop: rule,
  '& > div:first-of-type': { display: 'flex', flexWrap: 'wrap', alignItems: 'center', gap: 8 },
  '[role=alert]': { color: tokenSchema.color.foreground.critical, fontSize: 12 },
})

type Props = {
  summary: SummaryAnswer | null
  filters: AtlasFilters
  onChange(change: Partial<AtlasFilters>, gesture?: string): void
}

export function Timeline({ summary, filters, onChange }: Props) {
  const { fromYear, toYear, showsUndated } = filters
  const [error, setError] = useState<string | null>(null)

  /** Returns whether the text could be read. An end that passes the other takes it along. */
  function enter(end: 'start' | 'end', text: string): boolean {
    try {
      const year = text.trim() ? periodYears(parseTypedPeriod(text), 'historical')[end] : null
      const [from, to] = end === 'start' ? [year, toYear] : [fromYear, year]
      const haveCrossed = from !== null && to !== null && from > to
      onChange(haveCrossed ? { fromYear: year, toYear: year } : { fromYear: from, toYear: to })
      setError(null)
      return true
    } catch (fault) {
      setError((fault as Error).message)
      return false
    }
  }

  return (
    <section aria-label="Period" className={timeline}>
      <div>
        <YearField
          label="From year"
          placeholder="Earliest"
          year={fromYear}
          onEnter={text => enter('start', text)}
        />
        <span className={muted}>to</span>
        <YearField
          label="To year"
          placeholder="Latest"
          year={toYear}
          onEnter={text => enter('end', text)}
        />
        <Switch
          isSelected={showsUndated}
          onChange={isOn => onChange({ showsUndated: isOn })}
          size="small"
          marginStart="auto"
        >
          {`Undated records${summary ? ` (${formatCount(summary.undated)})` : ''}`}
        </Switch>
      </div>
      {error && <div role="alert">{error}</div>}
      <YearSlider
        histogram={summary?.histogram ?? null}
        years={{ fromYear, toYear }}
        onChange={years => onChange(years, 'period')}
      />
    </section>
  )
}

type FieldProps = {
  label: string
  placeholder: string
  year: number | null
  onEnter(text: string): boolean
}

function YearField({ label, placeholder, year, onEnter }: FieldProps) {
  const [draft, setDraft] = useState<{ text: string; over: number | null } | null>(null)
  // What was typed gives way when the slider moves the year.
  const typed = draft?.over === year ? draft.text : null
  const commit = () => typed !== null && onEnter(typed) && setDraft(null)
  return (
    <TextField
      aria-label={label}
      placeholder={placeholder}
      width="scale.1250"
      value={typed ?? (year === null ? '' : nameYear(year))}
      onChange={text => setDraft({ text, over: year })}
      onBlur={commit}
      onKeyDown={event => event.key === 'Enter' && commit()}
    />
  )
}
