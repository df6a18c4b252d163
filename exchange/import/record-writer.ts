import { randomBytes } from 'node:crypto'
import type { KeystoneContext } from '@keystone-6/core/types'
import { withDerivedColumns } from '../../store/derived-columns.js'
import { revisionRow, type Row } from '../../store/history/revision-row.js'
import { writeAttributes } from '../../records/values.js'
import { refusedAmong, type Change } from '../../store/write-access.js'
import { collectionNames, collections } from '../collections.js'
import type { Notes } from '../notes.js'
import { TOO_LONG } from '../record-cells.js'
import type { DatasetCredit } from '../record.js'
import { insertRows, updateRows } from '../../store/bulk-sql.js'
import type { Entry } from './entry.js'
import { References } from './references.js'

export type Outcome = 'created' | 'updated' | 'unchanged' | 'forbidden'

export type WriteRules = {
  /** Absent when each record names its own. */
  dataset?: DatasetCredit
  publish: boolean
  /** The attributes that the file speaks for. Others were added by hand, and an update keeps them. */
  fileColumns: Set<string>
  notes: Notes
}

type Step = Change & { outcome: Outcome }

/** Matches an import's records with those that exist, and says or does what follows. */
export class RecordWriter {
  private readonly references: References
  private readonly newId = idSequence()
  private datasetId?: string
  private readonly emptyDatasets = new Map<string, boolean>()

  constructor(
    private readonly context: KeystoneContext,
    private readonly rules: WriteRules,
    isDryRun: boolean,
  ) {
    this.references = new References(context, isDryRun)
  }

  /** One step for each entry, in their order. */
  async plan(entries: Entry[]): Promise<Step[]> {
    if (this.rules.dataset)
      this.datasetId ??= await this.references.datasetId(this.rules.dataset, true)
    await this.resolveReferences(entries)
    const steps = new Map<Entry, Step>()
    for (const collection of collectionNames) {
      const group = entries.filter(entry => entry.collection === collection)
      if (group.length === 0) continue
      const { listKey } = collections[collection]
      const find = await this.findExisting(listKey, group)
      for (const entry of group) steps.set(entry, this.step(listKey, entry, find(entry)))
    }
    const writes = [...steps.values()].filter(step => step.after)
    for (const step of await refusedAmong(this.context, writes)) step.outcome = 'forbidden'
    return entries.map(entry => steps.get(entry)!)
  }

  private async resolveReferences(entries: Entry[]): Promise<void> {
    const places = await this.references.existingEnds(entries)
    for (const entry of entries) {
      const { columns, dataset, citations } = entry
      columns.datasetId =
        this.datasetId ?? (dataset ? await this.references.datasetId(dataset) : null)
      if (citations) columns.citations = await this.references.citationsColumn(citations)
      for (const end of entry.collection === 'routes' ? (['from', 'to'] as const) : []) {
        const id = entry[end]
        if (id === null || (id && places.has(id))) columns[`${end}Id`] = id
        else if (id)
          this.rules.notes.warn(
            'Some routes end at places that are not here. Import the places, then the routes again.',
          )
      }
    }
  }

  private async findExisting(
    listKey: string,
    entries: Entry[],
  ): Promise<(entry: Entry) => Row | undefined> {
    const table = this.context.prisma[listKey]
    if (this.datasetId) {
      // A first import has nothing to look up: its own ids never repeat.
      if (!this.emptyDatasets.has(listKey)) {
        this.emptyDatasets.set(
          listKey,
          !(await table.findFirst({ where: { datasetId: this.datasetId } })),
        )
      }
      if (this.emptyDatasets.get(listKey)) return () => undefined
    }
    const datasetIds = new Set(entries.map(({ columns }) => columns.datasetId))
    const externalIds = (datasetId: unknown) =>
      entries.flatMap(
        ({ columns }) => (columns.datasetId === datasetId && columns.externalId) || [],
      )
    const conditions = [
      { id: { in: entries.flatMap(({ id }) => id ?? []) } },
      ...[...datasetIds].map(datasetId => ({
        datasetId,
        externalId: { in: externalIds(datasetId) },
      })),
    ]
    const rows: Row[] = []
    for (const where of conditions) rows.push(...(await table.findMany({ where })))
    const keyOf = ({ datasetId, externalId }: Row) => `${datasetId} ${externalId}`
    const byId = new Map(rows.map(row => [row.id, row]))
    const byExternalId = new Map(rows.filter(row => row.externalId).map(row => [keyOf(row), row]))
    return ({ id, columns }) =>
      byId.get(id) ?? (columns.externalId ? byExternalId.get(keyOf(columns)) : undefined)
  }

  private step(listKey: string, entry: Entry, before: Row | undefined): Step {
    const { id, columns } = entry
    // Publishing one of our own exports leaves its drafts as drafts.
    const status = this.rules.publish ? (entry.status ?? 'published') : (before?.status ?? 'draft')
    if (!before) {
      columns.description ??= ''
      const createdById = this.context.session.itemId || null
      const after = Object.assign(columns, {
        id: id ?? this.newId(),
        status,
        version: 1,
        createdById,
      })
      return { outcome: 'created', listKey, after }
    }
    const attributes = this.mergeAttributes(before.attributes, columns.attributes)
    const merged: Row = { ...before }
    for (const key in columns) if (columns[key] !== undefined) merged[key] = columns[key]
    Object.assign(merged, { attributes, status })
    if (!revisionRow({ listKey, before, after: merged, at: new Date() }))
      return { outcome: 'unchanged', listKey }
    return { outcome: 'updated', listKey, before, after: nextVersion(listKey, merged) }
  }

  private mergeAttributes(stored: unknown, given: unknown): unknown {
    if (stored === null || stored === given) return given
    const [old, fresh] = [stored, given].map(
      text => new Map(Object.entries(JSON.parse(String(text ?? '{}')))),
    )
    for (const key of old.keys())
      if (this.rules.fileColumns.has(key) && !fresh.has(key)) old.delete(key)
    for (const [key, value] of fresh) if (value !== TOO_LONG) old.set(key, value)
    return writeAttributes(Object.fromEntries(old))
  }
}

/** A whole row as it is stored after a change to its content. */
export function nextVersion(listKey: string, row: Row): Row {
  const next = withDerivedColumns(listKey, row)
  delete next.createdAt // never changes, and a time cannot travel as JSON
  return { ...next, version: Number(row.version) + 1 }
}

/** Applies creations, updates and deletions in bulk, each with its revision. */
export async function applyChanges(
  transaction: KeystoneContext,
  changes: Change[],
  importId: string,
): Promise<void> {
  const at = new Date()
  for (const { listKey } of Object.values(collections)) {
    const ours = changes.filter(change => change.listKey === listKey)
    const created = ours.flatMap(({ before, after }) => (!before && after ? [after] : []))
    const updated = ours.flatMap(({ before, after }) => (before && after ? [after] : []))
    const deleted = ours.flatMap(({ before, after }) => (after ? [] : [before!.id]))
    await insertRows(transaction, listKey, created, { createdAt: at, updatedAt: at })
    await updateRows(transaction, listKey, updated, { updatedAt: at })
    if (deleted.length > 0)
      await transaction.prisma[listKey].deleteMany({ where: { id: { in: deleted } } })
  }
  const { id, name } = transaction.session.data
  const author = { id: id || null, name }
  const revisions = changes.flatMap(
    ({ listKey, before, after }) =>
      revisionRow({ listKey, before, after, author, at, importId }) ?? [],
  )
  await insertRows(transaction, 'Revision', revisions, { createdAt: at })
}

/** Ids that rise, so that each goes at the end of its index and an export keeps the file's order. */
function idSequence(): () => string {
  const prefix = `c${Date.now().toString(36)}${randomBytes(5).toString('hex')}`
  let count = 0
  return () => prefix + (count++).toString(36).padStart(6, '0')
}
