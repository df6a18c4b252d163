import { otherColour, type Facet, type LegendEntry } from '../common/atlas/answers.js'
import type { Colouring } from '../common/atlas/colourings.js'
import type { AtlasFilters } from '../common/atlas/filters.js'
import type { RecordTable, FacetValues } from './record-table.js'

/** What records are counted by: a colouring, or their status. */
type CountedBy = Pick<Colouring, 'key' | 'options'>
/** Titles by id, of the datasets that the caller may read. Others are neither named nor counted. */
export type DatasetTitles = ReadonlyMap<string, string>
export type Tally = { values: FacetValues; count: number }

const statusLabels = new Map([
  ['published', 'Published'],
  ['draft', 'Draft'],
])

/** Commonest first. */
export function countFacet(by: CountedBy, tallies: Tally[], datasets: DatasetTitles): Facet[] {
  const facets = new Map<string, Facet>()
  for (const { values, count } of tallies) {
    for (const value of valuesOf(by, values, datasets)) {
      facets.set(value.key, { ...value, count: count + (facets.get(value.key)?.count ?? 0) })
    }
  }
  return [...facets.values()].sort((a, b) => b.count - a.count || (a.key < b.key ? -1 : 1))
}

export type Legend = { entries: LegendEntry[]; colourOf(values: FacetValues): number }

/**
 * Gives colours to the values that are filtered for, or else to the commonest. Neither the view
 * nor the period has a say, so that a colour keeps its meaning while one pans or moves through time.
 */
export function makeLegend(
  colouring: Colouring,
  tables: RecordTable[],
  filters: AtlasFilters,
  datasets: DatasetTitles,
): Legend {
  const tallies = tables
    .flatMap(table =>
      table.combinations.map((values, i) => ({ values, count: table.combinationCounts[i] })),
    )
    .filter(({ count }) => count > 0)
  const wanted =
    colouring.key === 'type' ? filters.types : colouring.key === 'dataset' ? filters.datasets : []
  // A record takes one colour, so a type that is never a record's first would have none to show.
  const leading = tallies.map(({ values, count }) => ({
    values: { ...values, types: values.types.slice(0, 1) },
    count,
  }))
  const candidates =
    colouring.options && colouring.options.size <= otherColour
      ? [...colouring.options].map(([key, label]) => ({ key, label }))
      : countFacet(colouring, wanted.length > 0 ? tallies : leading, datasets).filter(
          ({ key }) => wanted.length === 0 || wanted.includes(key),
        )
  const named = candidates.slice(0, otherColour)
  const colours = new Map(named.map(({ key }, colour) => [key, colour]))
  const colourOf = (values: FacetValues) => {
    const first = valuesOf(colouring, values, datasets).find(({ key }) => colours.has(key))
    return first ? colours.get(first.key)! : otherColour
  }

  const entries = named.map(({ label }, colour) => ({ colour, label }))
  if (candidates.length > named.length) {
    entries.push({ colour: otherColour, label: 'Other' })
  } else if (wanted.length === 0 && tallies.some(one => colourOf(one.values) === otherColour)) {
    entries.push({
      colour: otherColour,
      label: colouring.options ? 'Not stated' : `No ${colouring.key}`,
    })
  }
  return { entries, colourOf }
}

function valuesOf(
  by: CountedBy,
  values: FacetValues,
  datasets: DatasetTitles,
): FacetValues['types'] {
  if (by.key === 'type') return values.types
  const [key, labels] = by.options
    ? [values.choices[by.key], by.options]
    : by.key === 'dataset'
      ? [values.dataset, datasets]
      : [values.status, statusLabels]
  const label = labels.get(key ?? '')
  return label === undefined ? [] : [{ key: key!, label }]
}
