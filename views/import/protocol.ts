/* eslint-disable no-restricted-imports -- types only, so no server code reaches the browser */
export type { Role } from '../../exchange/import/columns/roles.js'
export type { ImportOptions } from '../../exchange/import/options.js'
export type { Preview, PreviewRow } from '../../exchange/import/preview.js'
export type { ColumnReport } from '../../exchange/import/read-file.js'
export type {
  ImportEvent,
  ImportReport,
  Progress,
  UndoReport,
} from '../../exchange/import/report.js'
