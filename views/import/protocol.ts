/* eslint-disable no-restricted-imports -- types only, so no server code reaches the browser */
export type { Role } from '../../exchange/columns/roles.js'
export type { ImportOptions } from '../../exchange/options.js'
export type { Preview, PreviewRow } from '../../exchange/preview.js'
export type { ColumnReport } from '../../exchange/read-file.js'
export type { ImportEvent, ImportReport, Progress, UndoReport } from '../../exchange/report.js'
