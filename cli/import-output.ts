import type { ImportOptions } from '../common/import/options.js'
import type { ImportReport, Progress, UndoReport } from '../common/import/report.js'
import { quote } from '../errors/quote.js'
import type { RecordType } from '../records/record-type.js'

const figure = (count: number) => count.toLocaleString('en')
const counted = (count: number, noun: string) => `${figure(count)} ${noun}${count === 1 ? '' : 's'}`

export function describeImport(
  report: ImportReport,
  { dryRun, skipInvalid }: ImportOptions,
  rejectsFile: string | null,
  types: RecordType[],
): string {
  const noun = report.kind === 'table' ? 'row' : 'feature'
  const mapped = report.columns.filter(({ role }) => role !== 'attribute' && role !== 'field')
  const attributes = report.columns.filter(
    ({ role, examples }) => role === 'attribute' && examples.length > 0,
  )
  const records = types.flatMap(({ name, labels }) => {
    const count = report.records[name]
    return count > 0
      ? `${figure(count)} ${(count === 1 ? labels.one : labels.many).toLowerCase()}`
      : []
  })
  const counts = `${figure(report.created)} new, ${figure(report.updated)} updated, ${figure(report.unchanged)} unchanged`
  const target = report.dataset ? ` into the dataset ${quote(report.dataset)}` : ''
  const summary = `${records.join(', ')} (${figure(report.located)} located)${target}: ${counts}.`

  const lines = [
    `${report.file}: ${report.format}, ${counted(report.rows, noun)}`,
    ...mapped.map(({ name, role }) => `  ${role.padEnd(13)}${name}`),
    attributes.length > 0 &&
      `  ${'attributes'.padEnd(13)}${attributes.map(({ name }) => name).join(', ')}`,
    ...report.notes,
    ...describeChanges(report, dryRun),
    ...report.warnings.map(warning => `Warning: ${warning}`),
    ...report.problems.map(({ row, column, value, cause }) => {
      const where = [
        `${noun === 'row' ? 'Row' : 'Feature'} ${row}`,
        column && `column ${column}`,
        value && `value ${quote(value)}`,
      ]
      return `${where.filter(Boolean).join(', ')}: ${cause}`
    }),
    report.rejected > report.problems.length && 'Only the first problems are listed.',
    report.rejected > 0 &&
      `Rejected ${counted(report.rejected, noun)}${rejectsFile ? `; see ${rejectsFile}` : '.'}`,
    report.outcome === 'refused' &&
      !skipInvalid &&
      'Correct them, or take the rest with --skip-invalid.',
    dryRun &&
      records.length > 0 &&
      `Dry run: nothing was written. The good ${noun}s are ${summary}`,
    report.outcome === 'imported' && `Imported ${summary}`,
    report.created + report.updated > 0 &&
      report.importId &&
      `To undo: keystone-atlas import --undo ${report.importId}`,
  ]
  // A cell must not be able to send the terminal commands.
  return lines.flatMap(line => (line ? line.replace(/\p{Cc}/gu, ' ') : [])).join('\n')
}

/** A dry run lists the changes. An import lists only those that need a second look. */
function describeChanges({ changes, kind, updated, overwrites }: ImportReport, dryRun = false) {
  const shown = changes.filter(
    ({ fields, isProbablyAnother }) =>
      dryRun || isProbablyAnother || fields.some(({ isConflict }) => isConflict),
  )
  const value = (text: string) => (text === '' ? '(blank)' : `"${text}"`)
  const lines = shown.flatMap(({ row, title, fields, isDeleted, isProbablyAnother }) => [
    `${kind === 'table' ? 'Row' : 'Feature'} ${row}, ${quote(title)}` +
      (isDeleted ? ' (deleted here)' : isProbablyAnother ? ' (probably another thing)' : ''),
    ...fields.map(({ field, before, after, isConflict }) =>
      isConflict && !overwrites
        ? `  ${field}: conflict, ${value(before)} stays and your ${value(after)} is left out`
        : `  ${field}: ${value(before)} → ${value(after)}${isConflict ? ' (conflict, overwritten)' : ''}`,
    ),
  ])
  return dryRun && updated > changes.length
    ? [...lines, 'Only the first changes are listed.']
    : lines
}

export const describeUndo = ({ deleted, reverted, spared }: UndoReport): string =>
  `Deleted ${counted(deleted, 'record')}, reverted ${figure(reverted)}, and spared ${figure(spared)} edited or used since.`

/** One line that rewrites itself on a terminal; elsewhere, a line for every 10,000 rows. */
export function progressPrinter() {
  const { stderr } = process
  let lastStage = 'reading 0'
  return {
    show({ phase, done, total }: Progress): void {
      const text =
        phase === 'reading'
          ? `Read ${figure(done)}`
          : phase === 'writing'
            ? `Wrote ${figure(done)} of ${figure(total!)}`
            : 'Waiting to write'
      const stage = `${phase} ${Math.floor(done / 10_000)}`
      if (stderr.isTTY) stderr.write(`\r\x1b[K${text}`)
      else if (stage !== lastStage && phase !== 'waiting') stderr.write(`${text}\n`)
      lastStage = stage
    },
    end(): void {
      if (stderr.isTTY) stderr.write('\r\x1b[K')
    },
  }
}
