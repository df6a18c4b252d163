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
import { keepRejected, recallFrom } from './earlier-import.js'
import { idSequence, Planner, type ImportRules, type Step } from './planner.js'
import { recordTypes } from '../../records/describe.js'
import type { RecordType } from '../../records/record-type.js'
import { formIdOf } from '../../records/answers.js'
import { hasForms } from '../../store/answers/forms.js'
import { runsHooks } from '../../store/check-change.js'
import {
  checkChanges,
  describeFaults,
  isIdle,
  writeChanges,
  type Refusal,
} from '../../store/write.js'
import { Lists } from './lists.js'
import { missingEndIn } from './update/missing-end.js'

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
const REPORTED_CHANGES = 1000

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
    const onClose = (release: () => unknown) => releases.unshift(release)
    const lists = new Lists(recordTypes(context))
    const file = await readFile(
      job.path,
      job.name,
      { options, notes, onClose },
      lists,
      recallFrom(context),
    )
    if (!file.isOwnFormat) file.reading.defaultDataset ??= fileStem(job.name)
    const rules = importRules(file, options, lists)
    const report = emptyReport(job.name, file, rules)
    const work = { job, file, rules, notes, report, entries, rejected }
    await checkRows(context, work)
    report.notes = notes.readings
    report.rejected = rejected.length

    const noun = file.source.kind === 'table' ? 'row' : 'feature'
    if (rejected.length > 0 && (!options.skipInvalid || entries.length === 0))
      report.outcome = 'refused'
    const importId = options.dryRun || report.outcome === 'refused' ? undefined : idSequence()()
    const rejects = () => rejectedFile(job.name, file.source, rejected, file.joins ?? importId)
    if (rejected.length > 0 && options.skipInvalid) await job.onRejected?.(rejects())
    if (importId) {
      job.onProgress?.({ phase: 'waiting', done: 0 })
      await writeTransaction(context, async transaction => {
        await write(transaction, work, importId)
        if (rejected.length > 0) await keepRejected(transaction, importId, rejects())
      })
    }
    return { ...report, warnings: notes.warnings(noun) }
  } finally {
    for (const release of releases) await release()
  }
}

function importRules(file: OpenFile, options: ImportOptions, lists: Lists): ImportRules {
  const { source, reading, isOwnFormat, hasTitles, joins } = file
  const title = reading.dataset ?? reading.defaultDataset
  const { credit = '', license = '', publish = false, overwrite = false } = options
  return {
    dataset: title ? { title, credit, license } : undefined,
    isDatasetChosen: reading.dataset !== undefined,
    ...{ lists, publish, overwrite, isOwnFormat, hasTitles, joins },
    isExact: !isOwnFormat || /^(CSV|TSV|GeoJSON|GeoPackage)$/.test(source.format),
    hasTypedValues: source.format === 'GeoJSON',
    fileColumns: new Set(file.columns.map(column => column.name)),
    missingEnd: missingEndIn(file.columns),
    sheets: reading.sheets,
  }
}

type Work = {
  job: ImportJob
  file: OpenFile
  rules: ImportRules
  notes: Notes
  report: ImportReport
  entries: Spool<Entry>
  rejected: Spool<RejectedRow>
}

async function checkRows(context: KeystoneContext, work: Work): Promise<void> {
  const { job, file, rules, notes, report, entries, rejected } = work
  const { dryRun } = job.options
  // An editor's rows are seldom refused unless they are an export's or meet a project's rules or
  // forms, so the others are planned only as they are written.
  // A real import reports what it finds then.
  const isRehearsed = dryRun || file.isOwnFormat || !canEdit(context) || (await hasForms(context))
  const hasRules = (type: RecordType) =>
    runsHooks(type, true) || type.fields.some(field => field.isProjects)
  const withRules = new Set(rules.lists.all.filter(hasRules).map(({ name }) => name))
  const planner = new Planner(context, rules, dryRun ? notes : new Notes(), true)
  const tally = dryRun ? stepCounter(report) : undefined

  async function checkBatch(batch: ReadRow[]) {
    job.signal?.throwIfAborted()
    const made = batch.map(
      ({ check, record }) =>
        record &&
        check.read([], () =>
          toEntry(rules.lists.named(record.collection), record, check.row.number),
        ),
    )
    const copies =
      (isRehearsed ||
        made.some(
          entry =>
            entry && (withRules.has(entry.collection) || (entry.mayMove && withRules.size > 0)),
        )) &&
      made.flatMap(entry => (entry ? { ...entry, columns: { ...entry.columns } } : []))
    const steps = copies ? await planner.plan(copies) : undefined
    if (steps) settle(steps, await checkChanges(context, writesAmong(steps), { isImport: true }))
    await tally?.(steps!.filter(step => !step.refusal))
    for (const [at, { check, record, first }] of batch.entries()) {
      const entry = made[at]
      const step = entry && steps?.shift()
      if (step?.refusal) check.refuse([], step.refusal)
      if (entry && record && check.problems.length === 0) {
        if (record.location || record.shape) report.located++
        job.onRecord?.(record, check.row.number)
        if (dryRun) entries.length++
        else await entries.push(entry)
        if (!tally) report.records[record.collection]++
      } else {
        const { row, problems } = check
        if (report.problems.length < REPORTED_PROBLEMS) report.problems.push(...problems)
        await rejected.push({ ...first, values: [...row.values], geometry: row.geometry, problems })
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

const mayBeTidied = ({ type, before }: Step) => runsHooks(type, true) || formIdOf(type, before)

const writesAmong = (steps: Step[]) => steps.filter(step => step.after && !step.refusal)

/** Notes on the steps what the store made of them. */
function settle(steps: Step[], refused: Map<Step, Refusal>): void {
  for (const step of steps) {
    const refusal = refused.get(step)
    if (refusal === 'forbidden') {
      step.refusal = step.before
        ? 'This would change a record that you may not edit. Contributors change only their own drafts.'
        : 'The access rules do not let you create this record.'
    } else if (refusal) step.refusal = describeFaults(refusal)
    else if (step.before && !step.isBlind && mayBeTidied(step) && isIdle(step)) {
      step.outcome = 'unchanged'
      if (!step.hasConflict) step.describe = undefined
    }
  }
}

/** Adds steps to a report. Those that need a second look are listed however many others there are. */
function stepCounter(report: ImportReport): (steps: Step[]) => Promise<void> {
  const listed = { plain: 0, doubtful: 0 }
  // Only a step knows the list of a row without a position.
  for (const name in report.records) report.records[name] = 0
  return async steps => {
    for (const {
      outcome,
      type,
      hasConflict,
      isProbablyAnother,
      isDeletedSince,
      describe,
    } of steps) {
      report[outcome]++
      report.records[type.name]++
      if (hasConflict) report.conflicts++
      if (isDeletedSince) report.deletedSince++
      const kind = hasConflict || isProbablyAnother ? 'doubtful' : 'plain'
      if (describe && listed[kind]++ < REPORTED_CHANGES) report.changes.push(await describe())
    }
  }
}

async function write(
  transaction: KeystoneContext,
  { job, file, rules, notes, report, entries }: Work,
  id: string,
): Promise<void> {
  const { Import, Revision } = transaction.prisma
  const lastRevisionId = async () => (await Revision.aggregate({ _max: { id: true } }))._max.id ?? 0
  const { id: authorId, name: authorName } = transaction.session.data
  await Import.create({
    data: {
      id,
      fileName: job.name,
      dataset: report.dataset ?? '',
      authorId,
      authorName,
      afterRevisionId: await lastRevisionId(),
      atlasReading: JSON.stringify(file.reading),
    },
  })
  const planner = new Planner(transaction, rules, notes, false)
  const tally = stepCounter(report)
  let done = 0
  for await (const batch of entries.batches()) {
    const steps = await planner.plan(batch)
    const options = { isImport: true, importId: id }
    settle(steps, await writeChanges(transaction, writesAmong(steps), options).catch(explainClash))
    const at = steps.findIndex(step => step.refusal)
    if (at >= 0) throw new InputError(`Row ${batch[at].row}: ${steps[at].refusal}`)
    await tally(steps)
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

/** A project's unique field can do this, or a new row that takes the id of one that its file moves. */
function explainClash(error: Error): never {
  if (!/unique constraint/i.test(error.message)) throw error
  throw new InputError(
    /externalId/.test(error.message)
      ? 'Two records would have the same external_id in one dataset. Change or blank one of them.'
      : `Two records would have the same value in a field that must be unique, so nothing was written. ${/unique constraint.*/i.exec(error.message)![0]}`,
  )
}

function emptyReport(
  name: string,
  { source, years, columns, reading }: OpenFile,
  { dataset, overwrite, lists }: ImportRules,
): ImportReport {
  return {
    outcome: 'checked',
    importId: null,
    file: name,
    format: source.format,
    kind: source.kind,
    sheets: source.sheets ?? null,
    dataset: dataset?.title ?? null,
    years,
    columns,
    rows: 0,
    records: Object.fromEntries(lists.all.map(({ name }) => [name, 0])),
    located: 0,
    created: 0,
    updated: 0,
    unchanged: 0,
    rejected: 0,
    conflicts: 0,
    overwrites: overwrite,
    deletedSince: 0,
    changes: [],
    isSwapped: reading.swap ?? false,
    problems: [],
    notes: [],
    warnings: [],
  }
}
