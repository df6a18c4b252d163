import { g } from '@keystone-6/core'
import type { GArg, GInputObjectType, InferValueFromInputType } from '@keystone-6/core/graphql-ts'
import { parsePeriod } from '../../chrono/index.js'
import { type Condition, resolveFilter } from '../conditions.js'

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
): Promise<Condition> {
  return resolveFilter(filter, {
    equals(text) {
      const { edtf, earliest } = parsePeriod(text)
      return { earliest: { equals: earliest }, text: { equals: edtf } } // the bound is indexed
    },
    overlaps(text) {
      const { earliest, latest } = parsePeriod(text)
      return { earliest: { lte: latest }, latest: { gte: earliest } }
    },
    during(text) {
      const { earliest, latest } = parsePeriod(text)
      return { earliest: { gte: earliest, lte: latest }, latest: { lte: latest } }
    },
  })
}
