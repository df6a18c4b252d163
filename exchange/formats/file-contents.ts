import type { Readable } from 'node:stream'
import type { Notes } from '../notes.js'
import type { ImportOptions, YearNumbering } from '../../common/import/options.js'
import type { RecordType } from '../../records/record-type.js'

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json }
export type JsonObject = { [key: string]: Json }

export const isJsonObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Bytes that can be read more than once: a file on disk, or one inside a zip archive. */
export type InputFile = { name: string; size: number; open(): Promise<Readable> }

/** A table's row or a map's feature, before anything in it is interpreted. */
export type FileRow = {
  /** The row number that a spreadsheet shows, or the feature's place in the file, from 1. */
  number: number
  /** A Map, because a column may be called anything, `__proto__` included. */
  values: Map<string, Json>
  /** Unchecked GeoJSON in the file's own coordinate system. */
  geometry?: Json
  /** Where the format says that the row belongs, whatever its geometry. */
  drawnAs?: RecordType['drawnAs']
  /** Why the row could not be read whole. */
  fault?: string
}

/** What every format's reader gives. */
export type FileContents = {
  format: string
  kind: 'table' | 'features'
  /** A table's header. Features have whatever properties turn up in them. */
  columns?: string[]
  /** An EPSG code or the text of a `.prj` file. */
  crs?: string
  years?: YearNumbering
  /** The sheets or layers to choose from, and the one that was read. */
  sheets?: { names: string[]; chosen: string }
  rows: AsyncIterable<FileRow>
}

export type ReadContext = {
  options: ImportOptions
  notes: Notes
  /** Registers something to release when the import is over. */
  onClose(release: () => void): void
}
