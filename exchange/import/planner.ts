import { randomBytes } from 'node:crypto'
import type { KeystoneContext } from '@keystone-6/core/types'
import type { RecordChange } from '../../common/import/report.js'
import { quote } from '../../errors/quote.js'
import { collectionNames, collections, type CollectionName } from '../collections.js'
import { findReadable } from '../export/read-records.js'
import type { Notes } from '../notes.js'
import type { DatasetCredit } from '../record.js'
import type { Entry } from './entry.js'
import { References } from './references.js'
import { withoutLostReferences } from './undo.js'
import { compare, possibleBases, repeats, type Comparison } from './update/compare.js'
import { describeEdit } from './update/describe-edit.js'
import { doubts, hasEditedYears, replacesTitleAndPosition } from './update/doubts.js'
import { Matcher, type Match } from './update/matcher.js'
import { columnOf, withEdits } from './update/merge.js'
import { type Row, refusedAmong, type Change, nextVersion } from './store-bridge.js'

export type ImportRules = {
  /** Absent when each record names its own. */
  dataset?: DatasetCredit
  /** The user named the dataset, so a record from another one is copied into it. */
  isDatasetChosen: boolean
  publish: boolean
  overwrite: boolean
  isOwnFormat: boolean
  /** The format gives text back character for character. */
  isExact: boolean
  /** The format's values are JSON, where a table's are text. */
  hasTypedValues: boolean
  hasTitles: boolean
  /** The attributes that the file speaks for. Others were added by hand, and an update keeps them. */
  fileColumns: Set<string>
  sheets?: { names: string[]; chosen: string }
  /** The import whose rejected rows these are. */
  joins?: string
}

/** What one row does. */
export type Step = Change & {
  outcome: 'created' | 'updated' | 'unchanged'
  collection: CollectionName
  /** Why the row cannot be imported after all. */
  refusal?: string
  hasConflict?: boolean
  isProbablyAnother?: boolean
  isDeletedSince?: boolean
  /** Present when the row differs from its record. */
  describe?(): Promise<RecordChange>
}

const TWO_POSITIONS =
  'The coordinates and the geometry (WKT or footprint) do not give one position. Make them agree, or edit only one.'

/** Says what each row of an import does to the collection as it is now. */
export class Planner {
  private readonly references: References
  private readonly matcher: Matcher
  private readonly newId = idSequence()
  private readonly movedTo = new Set<string>()

  constructor(
    private readonly context: KeystoneContext,
    private readonly rules: ImportRules,
    private readonly notes: Notes,
    isDryRun: boolean,
  ) {
    this.references = new References(context, isDryRun)
    this.matcher = new Matcher(context, rules, this.references, notes)
  }

  /** One step for each entry, in their order. It takes the entries' columns for its own. */
  async plan(entries: Entry[]): Promise<Step[]> {
    const { references, rules } = this
    if (rules.dataset) await references.setCredit(rules.dataset)
    const matches = await this.matcher.match(entries)
    const places = await references.existingEnds(entries)

    const comparisons = new Map<Entry, Comparison | undefined>()
    for (const [entry, match] of matches) {
      if (!rules.publish && repeats(entry, match)) continue
      comparisons.set(entry, compare(entry, await this.given(entry, match, places), match, rules))
    }
    const readable = await this.readable(
      [...matches].flatMap(([entry, match]) => (comparisons.get(entry)?.edits.length ? match : [])),
    )

    const hasNew = matches.size < entries.length
    const datasetId = hasNew && rules.dataset && (await references.datasetId(rules.dataset))
    const steps: Step[] = []
    for (const entry of entries) {
      const match = matches.get(entry)
      if (match && comparisons.has(entry))
        steps.push(await this.update(entry, match, comparisons.get(entry), readable))
      else if (match) {
        const { collection } = match
        steps.push({ outcome: 'unchanged', collection, listKey: collections[collection].listKey })
      } else {
        if (datasetId) entry.columns.datasetId = datasetId
        // A plain table needs nothing looked up, and is spared a promise for each row.
        if (rules.isOwnFormat) await this.resolveNew(entry, places)
        steps.push(this.create(entry))
      }
    }
    const writes = steps.filter(step => step.after)
    for (const step of await refusedAmong(this.context, writes)) {
      step.refusal = step.before
        ? 'This would change a record that you may not edit. Contributors change only their own drafts.'
        : 'The access rules do not let you create this record.'
    }
    return steps
  }

  private async resolveNew(entry: Entry, places: Set<string>): Promise<void> {
    const { columns, dataset, origin } = entry
    if (!this.rules.dataset)
      columns.datasetId = dataset ? await this.references.datasetId(dataset) : null
    await this.resolve(entry, columns, [], places)
    if (origin?.hasTwoPositions) this.notes.warnAt(entry.row, doubts.twoPositions)
    if (hasEditedYears(entry, undefined)) this.notes.warnAt(entry.row, doubts.years)
    if (!this.rules.fileColumns.has('id') && !this.rules.isDatasetChosen)
      this.notes.warnAt(entry.row, doubts.noId)
  }

  private create({ collection, id, status, columns, origin, row, isUntitled }: Entry): Step {
    if (isUntitled) {
      const kind = collection.slice(0, -1)
      this.notes.warnAt(
        row,
        `no title, so the first name or "Untitled ${kind}" with the id or number is used.`,
      )
    }
    columns.description ??= ''
    const after = Object.assign(columns, {
      id: id ?? this.newId(),
      // Publishing one of our own exports leaves its drafts as drafts.
      status: this.rules.publish ? (status ?? 'published') : 'draft',
      // A record that keeps its id counts on from its version, so later exports still find their base.
      version: (id && origin?.version) || 1,
      createdById: this.context.session.itemId || null,
    })
    return { outcome: 'created', collection, listKey: collections[collection].listKey, after }
  }

  /** What the row says of a record that exists, by stored column. No default is among it. */
  private async given(entry: Entry, match: Match, places: Set<string>): Promise<Row> {
    const { dataset, origin, status } = entry
    const given: Row = { ...entry.columns, externalId: undefined }
    if (entry.isUntitled) given.title = undefined
    if (this.rules.publish) given.status = status
    if (!this.rules.isOwnFormat) return given

    const bases = possibleBases(entry, match)
    if (match.isById) given.externalId = origin?.externalId
    if (match.isById && dataset !== undefined && !this.rules.dataset)
      given.datasetId = dataset && (await this.references.datasetId(dataset, bases))
    await this.resolve(entry, given, bases, places)
    return given
  }

  private async resolve(entry: Entry, row: Row, bases: Row[], places: Set<string>): Promise<void> {
    if (entry.citations)
      row.citations = await this.references.citationsColumn(entry.citations, bases)
    for (const end of entry.collection === 'routes' ? (['from', 'to'] as const) : []) {
      const [id, column] = [entry[end], `${end}Id`]
      if (id === null || (id && places.has(id))) row[column] = id
      else if (id && !bases.some(base => base[column] === id))
        this.notes.warnAt(entry.row, doubts.missingEnd)
    }
  }

  /** These records as the caller may see them, by id. */
  private async readable(matches: Match[]): Promise<Map<unknown, Row>> {
    const rows: Row[] = []
    for (const name of collectionNames) {
      const ids = matches.filter(one => one.collection === name).map(one => one.states[0].id)
      if (ids.length === 0) continue
      const query = { where: { id: { in: ids } }, take: ids.length }
      rows.push(...(await findReadable(this.context, collections[name].listKey, query)))
    }
    return new Map(rows.map(row => [row.id, row]))
  }

  private async update(
    entry: Entry,
    match: Match,
    comparison: Comparison | undefined,
    readable: Map<unknown, Row>,
  ): Promise<Step> {
    const { collection, isDeleted } = match
    const { listKey } = collections[collection]
    if (!comparison) return { outcome: 'unchanged', collection, listKey, refusal: TWO_POSITIONS }
    const { publish, overwrite } = this.rules
    const [current] = match.states
    const visible = readable.get(current.id)
    const isHidden = (cell: string) =>
      (visible?.[columnOf(cell)] ?? null) !== (current[columnOf(cell)] ?? null)

    // A field that the caller may not read was blank in their export already.
    const edits = comparison.edits
      .filter(({ cell, theirs }) => !(visible && isHidden(cell) && (theirs ?? '') === ''))
      .map(edit => (isDeleted ? { ...edit, isConflict: true } : edit))
    if (publish && !entry.status && !isDeleted && current.status !== 'published')
      edits.push({
        cell: 'status',
        current: current.status,
        theirs: 'published',
        isConflict: false,
      })
    const applied = overwrite ? edits : edits.filter(({ isConflict }) => !isConflict)
    const hasConflict = edits.some(({ isConflict }) => isConflict)
    const isProbablyAnother = replacesTitleAndPosition(applied, match)
    const step: Step = { outcome: 'unchanged', collection, listKey, hasConflict, isProbablyAnother }
    step.isDeletedSince = isDeleted && applied.length === 0

    const warn = (doubt: string) => this.notes.warnAt(entry.row, doubt)
    if (isProbablyAnother) warn(doubts.anotherThing)
    if (hasConflict) warn(overwrite ? doubts.overwritten : doubts.conflict)
    if (step.isDeletedSince) warn(doubts.deletedSince)
    else if (!hasConflict && comparison.isOutdated) warn(doubts.changedSince)
    for (const doubt of await this.unreadEdits(entry, comparison.base, current)) warn(doubt)

    if (edits.length > 0) {
      step.describe = async () => ({
        row: entry.row,
        list: collection,
        id: String(current.id),
        title: String(visible?.title ?? entry.columns.title),
        isDeleted,
        isProbablyAnother,
        fields: await Promise.all(
          edits.map(edit =>
            describeEdit(
              isDeleted ? { ...edit, current: null } : edit,
              this.references,
              !isDeleted && isHidden(edit.cell),
            ),
          ),
        ),
      })
    }
    if (applied.length === 0) return step

    const after = nextVersion(listKey, withEdits(current, applied))
    step.refusal = await this.refuseTwin(listKey, current, after, isDeleted)
    if (!isDeleted) return { ...step, outcome: 'updated', before: current, after }
    after.version = Number(after.version) + 1 // the deletion took one
    after.createdById = this.context.session.itemId || null
    return { ...step, outcome: 'created', after: await withoutLostReferences(this.context, after) }
  }

  /** The warnings for cells that were edited, but that an import does not read. */
  private async unreadEdits(entry: Entry, base: Row, current: Row): Promise<string[]> {
    const { status, origin, isUntitled } = entry
    const found = []
    if (isUntitled && this.rules.hasTitles && current.title !== entry.columns.title)
      found.push(doubts.blankTitle)
    if (!origin) return found
    if (status && !this.rules.publish && status !== base.status && status !== current.status)
      found.push(doubts.status)
    if (hasEditedYears(entry, base)) found.push(doubts.years)
    const datasetIds = [base.datasetId, current.datasetId]
    if (origin.credit && !(await this.references.hasHadCredit(datasetIds, origin.credit)))
      found.push(doubts.credit)
    return found
  }

  /** An edited export can move a record onto another's dataset and id. */
  private async refuseTwin(listKey: string, current: Row, after: Row, isReturning: boolean) {
    const { id, datasetId, externalId } = after
    const isMoved = datasetId !== current.datasetId || externalId !== current.externalId
    if (!datasetId || !externalId || !(isMoved || isReturning)) return undefined
    const key = JSON.stringify([listKey, datasetId, externalId])
    const where = { datasetId, externalId, id: { not: id } }
    if (this.movedTo.has(key) || (await this.context.prisma[listKey].count({ where })) > 0)
      return `Another record of the dataset has the external_id ${quote(String(externalId))}. Change or blank it.`
    this.movedTo.add(key)
  }
}

/** Ids that rise, so that each goes at the end of its index and an export keeps the file's order. */
export function idSequence(): () => string {
  const prefix = `c${Date.now().toString(36)}${randomBytes(5).toString('hex')}`
  let count = 0
  return () => prefix + (count++).toString(36).padStart(6, '0')
}
