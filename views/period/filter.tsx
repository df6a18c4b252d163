import type { FieldController } from '@keystone-6/core/types'
import { describePeriod, editablePeriod } from '../../chrono/index.js'
import { useRefusal } from '../keystar/filters/use-refusal.js'
import { PeriodInput } from './period-input.js'
import { readPeriodText } from './period-text.js'

export type Where = {
  equals?: string | null
  overlaps?: string
  during?: string
  not?: Where | null
}
type PeriodFilter = NonNullable<FieldController<unknown, string | null, Where>['filter']>

const comparisons = ['overlaps', 'during'] as const

/** A filter's value comes from the page's address, where it may be anything. */
const asText = (value: unknown): string => String(value ?? '')

function FilterPeriod(props: { value: string; onChange(text: string): void; autoFocus?: boolean }) {
  const { edtf } = readPeriodText(props.value)
  const { wasRefused, around } = useRefusal(edtf ? undefined : 'Give a period.')
  return (
    <div {...around}>
      <PeriodInput label="Period" isRequired forceValidation={wasRefused} {...props} />
    </div>
  )
}

/** The list page's filters. Their value is the text as typed. */
export function periodFilter(fieldKey: string): PeriodFilter {
  return {
    // Keystone knows `empty` and `not_empty` by name, as the filters that have no value.
    types: {
      overlaps: { label: 'Overlaps', initialValue: '' },
      during: { label: 'Is wholly during', initialValue: '' },
      empty: { label: 'Has no period', initialValue: null },
      not_empty: { label: 'Has a period', initialValue: null },
    },

    Filter({ type, value, onChange, autoFocus }) {
      if (type === 'empty' || type === 'not_empty') return null
      return <FilterPeriod value={asText(value)} {...{ onChange, autoFocus }} />
    },

    Label({ type, value }) {
      if (type === 'empty') return 'is not set'
      if (type === 'not_empty') return 'is set'
      const { edtf } = readPeriodText(asText(value))
      return edtf ? `${type} ${describePeriod(edtf)}` : 'filter cannot be read, and is ignored'
    },

    graphql({ type, value }) {
      if (type === 'empty') return { [fieldKey]: { equals: null } }
      if (type === 'not_empty') return { [fieldKey]: { not: { equals: null } } }
      const { edtf } = readPeriodText(asText(value))
      return edtf ? { [fieldKey]: { [type]: edtf } } : {}
    },

    parseGraphQL: where =>
      [
        ...comparisons.map(type => where[type] && { type, value: editablePeriod(where[type]) }),
        where.equals === null && { type: 'empty', value: null },
        where.not?.equals === null && { type: 'not_empty', value: null },
      ].filter(filter => !!filter),
  }
}
