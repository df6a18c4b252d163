import type { Geometry } from 'geojson'
import type { Box, LatLon } from '../../geo/position.js'
import type { RecordKind } from './filters.js'

/** What the server tells the atlas page. These are internal: both ends ship together. */

/** Readers cannot tell more colours apart. The last one is for everything not in the legend. */
export const colourCount = 8
export const otherColour = colourCount - 1

export type LegendEntry = { colour: number; label: string }

export type Cluster = LatLon & {
  count: number
  /** How many of its places have each colour. */
  colours: number[]
  /** Just holds its places. */
  box: Box
}

export type RecordMark = { kind: RecordKind; id: string; title: string; colour: number }
export type PlaceMark = RecordMark & LatLon
/** Simplified for one view. */
export type ShapeMark = RecordMark & { geometry: Geometry }

export type ViewAnswer = {
  legend: LegendEntry[]
  clusters: Cluster[]
  places: PlaceMark[]
  shapes: ShapeMark[]
  /** Routes and regions beyond what one view carries; the smallest are left out. */
  shapesLeftOut: number
}

export type ListedPlace = PlaceMark & { types: string[]; when: string | null; isDraft: boolean }
export type PlacesAnswer = { total: number; places: ListedPlace[] }

export type Facet = { key: string; label: string; count: number }

/** Bar `i` counts the records whose period overlaps the years from `edges[i]` to `edges[i + 1]`. */
export type Histogram = { edges: number[]; counts: number[] }

export type SummaryAnswer = {
  /** Around all records that pass the filters. */
  box: Box | null
  counts: Record<RecordKind, number>
  undated: number
  histogram: Histogram
  types: Facet[]
  datasets: Facet[]
  statuses: Facet[]
}
