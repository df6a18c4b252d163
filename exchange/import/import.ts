import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { canContribute, canEdit } from '../../store/access.js'
import { writeTransaction } from '../../store/write-transaction.js'
import { Notes } from '../notes.js'
import type { ImportOptions } from '../../common/import/options.js'
import { readFile, type OpenFile, type ReadRow } from './read-file.js'
import type { ImportedRecord } from '../record.js'
import { fileStem, rejectedFile, type RejectedFile, type RejectedRow } from './rejected-file.js'
import type { ImportReport, Progress } from '../../common/import/report.js'
import { Spool } from './spool.js'
import { toEntry, type Entry } from './entry.js'
import { applyChanges, RecordWriter, type WriteRules } from './record-writer.js'

export type ImportJob = {
  path: string
  /** What its user calls the file. */
  name: string
  options: ImportOptions
  /** Stops the import, and takes back what it has written, at any time before it commits. */
  signal?: AbortSignal
  onProgress?(progress: Progress): void
  onRecord?(record: ImportedRecord, row: number): void
  /** Called before anything is written, so that failing to keep these rows stops the import. */
  onRejected?(file: RejectedFile): Promise<void>
}

const CHECKED_AT_ONCE = 200
const REPORTED_PROBLEMS = 1000

/** Why the caller may not run this import, if they may not. */
export function refusalToImport(
  context: KeystoneContext,
  options: ImportOptions,
): string | undefined {
  if (!canContribute(context)) return 'Only contributors, editors and admins can import.'
  if (options.publish && !canEdit(context))
    return 'Only editors and admins can publish. Import drafts instead.'
}

/**
 * Imports a file under the role of the context's session. It is read and checked whole before the
 * write lock is taken, and then written in one transaction.
 */
export async function runImport(context: KeystoneContext, job: ImportJob): Promise<ImportReport> {
  const { options } = job
  const refusal = refusalToImport(context, options)
  if (refusal) throw new InputError(refusal)
  const notes = new Notes()
  const [entries, rejected] = [new Spool<Entry>(), new Spool<RejectedRow>()]
  const releases: (() => unknown)[] = [() => entries.close(), () => rejected.close()]
  try {
    const file = await readFile(job.path, job.name, {
      options,
      notes,
      onClose: release => releases.unshift(release),
    })
    const title = options.dataset ?? (file.isOwnFormat ? undefined : fileStem(job.name))
    const rules: WriteRules = {
      dataset: title
        ? { title, credit: options.credit ?? '', license: options.license ?? '' }
        : undefined,
      publish: options.publish ?? false,
      fileColumns: new Set(file.columns.map(column => column.name)),
      notes,
    }
    const report = emptyReport(job.name, file, title)
    await checkRows(context, { job, file, rules, report, entries, rejected })
    report.notes = notes.readings
    report.rejected = rejected.length
    if (rejected.length > 0 && options.skipInvalid)
      await job.onRejected?.(rejectedFile(job.name, file.source, rejected))

    const noun = file.source.kind === 'table' ? 'row' : 'feature'
    if (rejected.length > 0 && (!options.skipInvalid || entries.length === 0))
      report.outcome = 'refused'
    if (!options.dryRun) report.created = report.updated = report.unchanged = 0
    if (!options.dryRun && report.outcome !== 'refused') {
      job.onProgress?.({ phase: 'waiting', done: 0 })
      await writeTransaction(context, transaction =>
        write(transaction, { job, rules, report, entries }),
      )
    }
    return { ...report, warnings: notes.warnings(noun) }
  } finally {
    for (const release of releases) await release()
  }
}

type Work = { job: ImportJob; rules: WriteRules; report: ImportReport; entries: Spool<Entry> }

async function checkRows(
  context: KeystoneContext,
  {
    job,
    file,
    rules,
    report,
    entries,
    rejected,
  }: Work & { file: OpenFile; rejected: Spool<RejectedRow> },
): Promise<void> {
  const { dryRun } = job.options
  // An editor is seldom refused, so their real import is checked only as it is written.
  const planner = dryRun || !canEdit(context) ? new RecordWriter(context, rules, true) : undefined

  async function checkBatch(batch: ReadRow[]) {
    job.signal?.throwIfAborted()
    const made = batch.map(({ check, record }) => record && check.read([], () => toEntry(record)))
    const copies =
      planner && made.flatMap(entry => (entry ? { ...entry, columns: { ...entry.columns } } : []))
    const steps = copies && (await planner.plan(copies))
    for (const [at, { check, record }] of batch.entries()) {
      const entry = made[at]
      const step = entry && steps?.shift()
      if (step?.outcome === 'forbidden') check.refuse([], forbidden(step.before))
      else if (step) report[step.outcome]++
      if (entry && record && check.problems.length === 0) {
        report.records[record.collection]++
        if (record.location || record.shape) report.located++
        job.onRecord?.(record, check.row.number)
        if (dryRun) entries.length++
        else await entries.push(entry)
      } else {
        const { row, problems } = check
        if (report.problems.length < REPORTED_PROBLEMS) report.problems.push(...problems)
        await rejected.push({ values: [...row.values], geometry: row.geometry, problems })
      }
    }
    report.rows += batch.length
    job.onProgress?.({ phase: 'reading', done: report.rows })
  }

  const batch: ReadRow[] = []
  for await (const row of file.rows) {
    if (batch.push(row) === CHECKED_AT_ONCE) await checkBatch(batch.splice(0))
  }
  await checkBatch(batch)
}

const forbidden = (existing: object | undefined) =>
  existing
    ? 'This would change a record that you may not edit. Contributors change only their own drafts.'
    : 'The access rules do not let you create this record.'

async function write(
  transaction: KeystoneContext,
  { job, rules, report, entries }: Work,
): Promise<void> {
  const { Import, Revision } = transaction.prisma
  const lastRevisionId = async () => (await Revision.aggregate({ _max: { id: true } }))._max.id ?? 0
  const { id: authorId, name: authorName } = transaction.session.data
  const { id } = await Import.create({
    data: {
      fileName: job.name,
      dataset: report.dataset ?? '',
      authorId,
      authorName,
      afterRevisionId: await lastRevisionId(),
    },
  })
  const writer = new RecordWriter(transaction, rules, false)
  let done = 0
  for await (const batch of entries.batches()) {
    const steps = await writer.plan(batch)
    for (const { outcome, before } of steps) {
      if (outcome === 'forbidden') throw new InputError(forbidden(before))
      report[outcome]++
    }
    await applyChanges(
      transaction,
      steps.filter(step => step.after),
      id,
    ).catch(explainClash)
    done += batch.length
    job.onProgress?.({ phase: 'writing', done, total: entries.length })
    job.signal?.throwIfAborted()
  }
  const { created, updated, unchanged, rejected } = report
  await Import.update({
    where: { id },
    data: { created, updated, unchanged, rejected, lastRevisionId: await lastRevisionId() },
  })
  report.outcome = 'imported'
  report.importId = id
}

/** Only an edited export can do this, by moving a record onto another's dataset and id. */
function explainClash(error: Error): never {
  if (!/unique constraint/i.test(error.message)) throw error
  throw new InputError(
    'Two records would have the same external_id in one dataset. Change or blank one of them.',
  )
}

function emptyReport(
  name: string,
  { source, years, columns }: OpenFile,
  dataset: string | undefined,
): ImportReport {
  return {
    outcome: 'checked',
    importId: null,
    file: name,
    format: source.format,
    kind: source.kind,
    sheets: source.sheets ?? null,
    dataset: dataset ?? null,
    years,
    columns,
    rows: 0,
    records: { places: 0, routes: 0, regions: 0 },
    located: 0,
    created: 0,
    updated: 0,
    unchanged: 0,
    rejected: 0,
    problems: [],
    notes: [],
    warnings: [],
  }
}
