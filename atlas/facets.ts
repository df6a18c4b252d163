import { otherColour, type Facet, type LegendEntry } from '../common/atlas/answers.js'
import type { AtlasFilters, Colouring } from '../common/atlas/filters.js'
import type { RecordTable, Traits } from './record-table.js'

export type FacetName = Colouring | 'status'
/** Titles by id, of the datasets that the caller may read. Others are neither named nor counted. */
export type DatasetTitles = ReadonlyMap<string, string>
export type Tally = { traits: Traits; count: number }

const certaintyLabels = new Map([
  ['certain', 'Certain'],
  ['less_certain', 'Less certain'],
  ['uncertain', 'Uncertain'],
])
const statusLabels = new Map([
  ['published', 'Published'],
  ['draft', 'Draft'],
])
const noValueLabels = { type: 'No type', certainty: 'Not stated', dataset: 'No dataset' }

/** Commonest first. */
export function countFacet(name: FacetName, tallies: Tally[], datasets: DatasetTitles): Facet[] {
  const facets = new Map<string, Facet>()
  for (const { traits, count } of tallies) {
    for (const value of valuesOf(name, traits, datasets)) {
      facets.set(value.key, { ...value, count: count + (facets.get(value.key)?.count ?? 0) })
    }
  }
  return [...facets.values()].sort((a, b) => b.count - a.count || (a.key < b.key ? -1 : 1))
}

export type Legend = { entries: LegendEntry[]; colourOf(traits: Traits): number }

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
    .flatMap(table => table.traits.map((traits, i) => ({ traits, count: table.traitsCounts[i] })))
    .filter(({ count }) => count > 0)
  const wanted = { type: filters.types, dataset: filters.datasets, certainty: [] as string[] }[
    colouring
  ]
  // A record takes one colour, so a type that is never a record's first would have none to show.
  const leading = tallies.map(({ traits, count }) => ({
    traits: { ...traits, types: traits.types.slice(0, 1) },
    count,
  }))
  const candidates =
    colouring === 'certainty'
      ? [...certaintyLabels].map(([key, label]) => ({ key, label }))
      : countFacet(colouring, wanted.length > 0 ? tallies : leading, datasets).filter(
          ({ key }) => wanted.length === 0 || wanted.includes(key),
        )
  const named = candidates.slice(0, otherColour)
  const colours = new Map(named.map(({ key }, colour) => [key, colour]))
  const colourOf = (traits: Traits) => {
    const first = valuesOf(colouring, traits, datasets).find(({ key }) => colours.has(key))
    return first ? colours.get(first.key)! : otherColour
  }

  const entries = named.map(({ label }, colour) => ({ colour, label }))
  if (candidates.length > named.length) {
    entries.push({ colour: otherColour, label: 'Other' })
  } else if (wanted.length === 0 && tallies.some(one => colourOf(one.traits) === otherColour)) {
    entries.push({ colour: otherColour, label: noValueLabels[colouring] })
  }
  return { entries, colourOf }
}

function valuesOf(name: FacetName, traits: Traits, datasets: DatasetTitles): Traits['types'] {
  if (name === 'type') return traits.types
  const labels = { dataset: datasets, certainty: certaintyLabels, status: statusLabels }[name]
  const key = traits[name] ?? ''
  const label = labels.get(key)
  return label === undefined ? [] : [{ key, label }]
}
