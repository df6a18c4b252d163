import type { CollectionName } from '../collections.js'
import type { AtlasRecord } from '../record.js'

/** What a format's writer is given. `records` may be called again for a second pass. */
export type ExportJob = {
  collection: CollectionName
  records(): AsyncIterable<AtlasRecord>
  /** Where the admin is served, for formats that identify a record by its address. */
  baseUrl: string
}

export type Writer = (job: ExportJob) => AsyncIterable<string | Buffer>
