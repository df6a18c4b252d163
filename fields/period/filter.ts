import { g } from '@keystone-6/core'
import type { GArg, GInputObjectType, InferValueFromInputType } from '@keystone-6/core/graphql-ts'
import { type Bounds, parsePeriod, spansOf } from '../../chrono/index.js'
import { type Condition, resolveFilter } from '../conditions.js'
import type { FieldRequest } from '../stored-field.js'
import { storedSets } from './stored-sets.js'

type Text = GArg<typeof g.String>
type PeriodFilterType = GInputObjectType<{
  equals: Text
  overlaps: Text
  during: Text
  not: GArg<PeriodFilterType>
}>

export const PeriodFilter: PeriodFilterType = g.inputObject({
  name: 'PeriodFilter',
  description: 'Periods are EDTF or words, and may be open: "330–30 BC", "after 1200", "../0079".',
  fields: () => ({
    equals: g.arg({ type: g.String, description: 'Has the same EDTF. Null finds empty values.' }),
    overlaps: g.arg({ type: g.String, description: 'Shares at least one day with this period.' }),
    during: g.arg({ type: g.String, description: 'Lies wholly within this period.' }),
    not: g.arg({ type: PeriodFilter }),
  }),
})

export function resolvePeriodFilter(
  filter: InferValueFromInputType<PeriodFilterType>,
  request: FieldRequest,
): Promise<Condition> {
  return resolveFilter(filter, {
    equals(text) {
      const { edtf, earliest } = parsePeriod(text)
      return { earliest: { equals: earliest }, text: { equals: edtf } } // the bound is indexed
    },
    async overlaps(text) {
      const asked = spansOf(parsePeriod(text).edtf)
      // The bounds of a set mislead only when it reaches past both ends of what is asked.
      const falseHits = await storedSets(request, anyOf(asked, surrounds), spans =>
        spans.every(span => !asked.some(other => overlap(span, other))),
      )
      return { AND: [anyOf(asked, meets), ...falseHits.map(sets => ({ NOT: [sets] }))] }
    },
    async during(text) {
      const period = parsePeriod(text)
      const asked = spansOf(period.edtf)
      if (asked.length === 1) return liesWithin(period)
      const alsoDuring = await storedSets(request, liesWithin(period), spans =>
        spans.every(span => asked.some(other => contains(other, span))),
      )
      return { OR: [anyOf(asked, liesWithin), ...alsoDuring] }
    },
  })
}

const overlap = (a: Bounds, b: Bounds) => a.earliest <= b.latest && a.latest >= b.earliest
const contains = (a: Bounds, b: Bounds) => a.earliest <= b.earliest && a.latest >= b.latest

const anyOf = (spans: Bounds[], condition: (span: Bounds) => Condition): Condition => ({
  OR: spans.map(condition),
})

const meets = ({ earliest, latest }: Bounds): Condition => ({
  earliest: { lte: latest },
  latest: { gte: earliest },
})

const surrounds = ({ earliest, latest }: Bounds): Condition => ({
  earliest: { lt: earliest },
  latest: { gt: latest },
})

const liesWithin = ({ earliest, latest }: Bounds): Condition => ({
  earliest: { gte: earliest, lte: latest },
  latest: { lte: latest },
})
