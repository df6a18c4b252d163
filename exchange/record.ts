import type { LatLon } from '../geo/position.js'
import type { Shape } from '../geo/shape/shape.js'
import type { Name } from '../fields/record/values.js'
import type { JsonObject } from './formats/file-contents.js'
import type { RecordType, Row } from '../records/record-type.js'

export const sourceFields = ['title', 'author', 'year', 'publication', 'url'] as const

/** A citation with its source spelled out, so that it means something in another database. */
export type FullCitation = Partial<Record<(typeof sourceFields)[number] | 'locator', string>>

export type DatasetCredit = { title: string; credit: string; license: string }

/** A record of any kind, as it is exported. What its list has no field for is null or empty. */
export type AtlasRecord = {
  type: RecordType
  id: string
  version: number | null
  externalId: string | null
  title: string
  description: string
  status: string
  when: string | null
  location: LatLon | null
  shape: Shape | null
  uncertaintyMeters: number | null
  names: Name[]
  types: string[]
  links: string[]
  citations: FullCitation[]
  attributes: JsonObject
  /** By key, the layout's `others` as GraphQL gives them. A relationship gives ids. */
  fields: JsonObject
  /** The keys of the fields of which the reader may be missing something. */
  withheld?: string[]
  dataset: DatasetCredit | null
}

/** Where an export's row says that it is. Each part is undefined when the file has no place for it. */
export type StatedPosition = {
  coordinates?: Partial<LatLon> | null
  footprint?: Shape | null
  /** The `WKT` column, or a feature's own geometry. */
  geometry?: { location: LatLon | null; shape: Shape | null }
}

/** What ties a row to the record that it was exported from, and what only an update needs. */
export type Origin = {
  id?: string
  version?: number
  externalId?: string | null
  position?: StatedPosition
  hasTwoPositions?: boolean
  withheld?: string[]
  /** The row has the cell for attributes that have no column. */
  hasOtherAttributes?: boolean
  /** These are written for the reader's sake, and read only to see whether they were edited. */
  credit?: Partial<DatasetCredit>
  years?: Partial<Record<'start' | 'end', string>>
}

/** What a file says of a record. Whatever it leaves undefined, an update leaves alone. */
export type ImportedRecord = Pick<AtlasRecord, 'title' | 'attributes'> &
  Partial<Omit<AtlasRecord, 'version' | 'type' | 'fields' | 'withheld'>> & {
    /** The name of its list. */
    collection: string
    fields?: Row
    origin?: Origin
    /** The title is a default, which only a new record gets. */
    isUntitled?: boolean
    /** Nothing in the row fixes its list, so the record that it updates may be in another. */
    mayMove?: boolean
  }
