import type { AtlasRecord } from '../record.js'
import type { RecordType } from '../../records/record-type.js'

/** What a format's writer is given. `records` may be called again for a second pass. */
export type ExportJob = {
  type: RecordType
  records(): AsyncIterable<AtlasRecord>
  /** Where the admin is served, for formats that identify a record by its address. */
  baseUrl: string
}

export type Writer = (job: ExportJob) => AsyncIterable<string | Buffer>
