import type { Geometry } from 'geojson'
import type { Box, LatLon } from '../../geo/position.js'
import type { DrawnAs } from '../record-types.js'

/** What the server tells the atlas page. These are internal: both ends ship together. */

/** Readers cannot tell more colours apart. The last one is for everything not in the legend. */
export const colourCount = 8
export const otherColour = colourCount - 1

export type LegendEntry = { colour: number; label: string }

export type Cluster = LatLon & {
  count: number
  /** How many of its points have each colour. */
  colours: number[]
  /** Just holds its points. */
  box: Box
  /** `null` when they are of several lists. */
  onlyKind: string | null
}

/** In pixels. The server keeps clusters this far apart, and the browser draws them so. */
export const maxClusterRadius = 24
export const clusterRadius = (count: number): number =>
  Math.min(maxClusterRadius, 8.5 + 4 * Math.log10(count))

/** `kind` is the name of its list: `places`. */
export type RecordMark = { kind: string; id: string; title: string; colour: number }
export type PlaceMark = RecordMark & LatLon
/** Simplified for one view. */
export type ShapeMark = RecordMark & { drawnAs: DrawnAs; geometry: Geometry }

export type ViewAnswer = {
  legend: LegendEntry[]
  clusters: Cluster[]
  /** The points that stand alone, of any list. */
  places: PlaceMark[]
  shapes: ShapeMark[]
  /** Lines and areas beyond what one view carries; the smallest are left out. */
  shapesLeftOut: number
}

/** What a figure's heading and credits depend on. */
export type FigureFacts = { dataset: string | null; isUndated: boolean }

export type FigureAnswer = Pick<ViewAnswer, 'legend' | 'shapesLeftOut'> & {
  dots: (LatLon & FigureFacts & { colour: number; title?: string })[]
  shapes: (ShapeMark & FigureFacts)[]
}

export type ListedPlace = PlaceMark & { types: string[]; when: string | null; isDraft: boolean }
export type PlacesAnswer = { total: number; counts: Record<string, number>; places: ListedPlace[] }

export type Facet = { key: string; label: string; count: number }

/** Bar `i` counts the records whose period overlaps the years from `edges[i]` to `edges[i + 1]`. */
export type Histogram = { edges: number[]; counts: number[] }

export type SummaryAnswer = {
  /** Around all records that pass the filters. */
  box: Box | null
  counts: Record<string, number>
  undated: number
  histogram: Histogram
  types: Facet[]
  datasets: Facet[]
  statuses: Facet[]
}
