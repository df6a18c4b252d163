import { z } from 'zod'
import { choosableRoles } from './roles.js'

export const importOptionsSchema = z.strictObject({
  /** Title of the dataset to import into. Default: the file's name. */
  dataset: z.string().trim().min(1).max(200).optional(),
  credit: z.string().optional(),
  license: z.string().optional(),
  /** A list's GraphQL plural. Default: points become places, lines routes, and areas regions. */
  list: z.string().max(200).optional(),
  /** Pairs of column name and role. They override the guesses. */
  columns: z.array(z.tuple([z.string(), z.enum(choosableRoles)])).optional(),
  sheet: z.string().optional(),
  /** 0 for a table without a header. */
  headerRow: z.int().min(0).optional(),
  delimiter: z.string().length(1).optional(),
  encoding: z.string().optional(),
  crs: z.string().optional(),
  swap: z.boolean().optional(),
  years: z.enum(['historical', 'iso']).optional(),
  dates: z.enum(['day-first', 'month-first']).optional(),
  /** Values that stand for "unknown" in the date columns, such as 0 or 9999. */
  blank: z.array(z.string().trim().max(100)).max(20).optional(),
  publish: z.boolean().optional(),
  /** Applies a value that has also changed in the collection since the export. */
  overwrite: z.boolean().optional(),
  skipInvalid: z.boolean().optional(),
  dryRun: z.boolean().optional(),
})

export type ImportOptions = z.infer<typeof importOptionsSchema>
export type YearNumbering = NonNullable<ImportOptions['years']>
export type DateOrder = NonNullable<ImportOptions['dates']>
