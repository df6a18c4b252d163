import type { LatLon } from '../geo/position.js'
import type { Shape } from '../geo/shape/shape.js'
import type { Name } from '../records/values.js'
import type { CollectionName } from './collections.js'
import type { JsonObject } from './formats/file-contents.js'

export const sourceFields = ['title', 'author', 'year', 'publication', 'url'] as const

/** A citation with its source spelled out, so that it means something in another database. */
export type FullCitation = Partial<Record<(typeof sourceFields)[number] | 'locator', string>>

export type DatasetCredit = { title: string; credit: string; license: string }

/** A place, route or region, as it is exported. */
export type AtlasRecord = {
  collection: CollectionName
  id: string
  externalId: string | null
  title: string
  description: string
  status: string
  when: string | null
  location: LatLon | null
  /** A place's footprint, a route's path or a region's boundary. */
  shape: Shape | null
  uncertaintyMeters: number | null
  certainty: string | null
  names: Name[]
  types: string[]
  links: string[]
  citations: FullCitation[]
  attributes: JsonObject
  /** Ids of a route's end places. */
  from: string | null
  to: string | null
  dataset: DatasetCredit | null
}

/** What a file says of a record. Whatever it leaves undefined, an update leaves alone. */
export type ImportedRecord = Pick<AtlasRecord, 'collection' | 'title' | 'attributes'> &
  Partial<AtlasRecord>
