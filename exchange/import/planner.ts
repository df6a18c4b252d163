import { randomBytes } from 'node:crypto'
import type { KeystoneContext } from '@keystone-6/core/types'
import type { RecordChange } from '../../common/import/report.js'
import { quote } from '../../errors/quote.js'
import { hiddenFields, visibleIds } from '../export/read-records.js'
import type { Notes } from '../notes.js'
import type { DatasetCredit } from '../record.js'
import type { Entry } from './entry.js'
import { References } from './references.js'
import { compare, possibleBases, repeats } from './update/compare.js'
import { describeEdit } from './update/describe-edit.js'
import { doubts, hasEditedYears, replacesTitleAndPosition } from './update/doubts.js'
import { Matcher, type Match } from './update/matcher.js'
import { editedColumns, fieldOfCell } from './update/merge.js'
import { hasMisfitWording } from './update/wordings.js'
import {
  fieldByKey,
  type RecordField,
  type RecordType,
  type Row,
} from '../../records/record-type.js'
import type { Change } from '../../store/change.js'
import { mendReferences } from '../../store/history/references.js'
import { listsOf } from '../../keystone/internals.js'
import { layoutOf } from '../layout.js'
import type { Lists } from './lists.js'
import { RelatedItems } from './related-items.js'
import type { PeriodEnd } from './update/missing-end.js'

export type ImportRules = {
  lists: Lists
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
  missingEnd?: PeriodEnd
  sheets?: { names: string[]; chosen: string }
  /** The import whose rejected rows these are. */
  joins?: string
}

/** What one row does. */
export type Step = Change & {
  outcome: 'created' | 'updated' | 'unchanged'
  /** Why the row cannot be imported after all. */
  refusal?: string
  /** It writes a field that the caller may not read, so even a value that is there counts as a change. */
  isBlind?: boolean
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
  private readonly related: RelatedItems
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
    this.related = new RelatedItems(context)
    this.matcher = new Matcher(context, rules, this.references, notes)
  }

  /** One step for each entry, in their order. It takes the entries' columns for its own. */
  async plan(entries: Entry[]): Promise<Step[]> {
    const { references, rules } = this
    if (rules.dataset) await references.setCredit(rules.dataset)
    const matches = await this.matcher.match(entries)
    await this.related.prepare(
      entries.flatMap(entry => (entry.related ? this.relatedBy(entry) : [])),
    )
    const differing = new Map([...matches].filter(pair => rules.publish || !repeats(...pair)))
    const visible = new Set<string>()
    for (const type of rules.lists.all) {
      const ids = [...differing.values()].flatMap(one =>
        one.type === type ? String(one.states[0].id) : [],
      )
      for (const id of await visibleIds(this.context, type.listKey, ids)) visible.add(id)
    }

    const hasNew = matches.size < entries.length
    const datasetId = hasNew && rules.dataset && (await references.datasetId(rules.dataset))
    const steps: Step[] = []
    for (const entry of entries) {
      const match = matches.get(entry)
      if (match && !differing.has(entry)) steps.push({ outcome: 'unchanged', type: match.type })
      else if (match)
        steps.push(await this.update(entry, match, visible.has(String(match.states[0].id))))
      else {
        const type = rules.lists.named(entry.collection)
        if (datasetId) entry.columns.datasetId = datasetId
        // A plain table needs nothing looked up, and is spared a promise for each row.
        if (rules.isOwnFormat) await this.resolveNew(type, entry)
        const refusal = entry.related && (await this.relate(entry, entry.columns, []))
        steps.push(this.create(type, entry, refusal))
      }
    }
    return steps
  }

  private async resolveNew(type: RecordType, entry: Entry): Promise<void> {
    const { columns, dataset, origin, citations } = entry
    if (!this.rules.dataset)
      columns.datasetId = dataset ? await this.references.datasetId(dataset) : null
    if (citations) columns.citations = await this.references.citationsColumn(citations, [])
    if (origin?.hasTwoPositions) this.notes.warnAt(entry.row, doubts.twoPositions)
    if (hasEditedYears(type, entry, undefined))
      this.notes.warnAt(entry.row, doubts.years(layoutOf(type).parts.period?.heading))
    if (!this.rules.fileColumns.has('id') && !this.rules.isDatasetChosen)
      this.notes.warnAt(entry.row, doubts.noId)
  }

  private create(type: RecordType, entry: Entry, refusal?: string): Step {
    const { id, status, columns, origin, row, isUntitled } = entry
    if (isUntitled) {
      const kind = type.labels.one.toLowerCase()
      this.notes.warnAt(
        row,
        `no title, so the first name or "Untitled ${kind}" with the id or number is used.`,
      )
    }
    const after = Object.assign(columns, {
      id: id ?? this.newId(),
      // Publishing one of our own exports leaves its drafts as drafts.
      status: this.rules.publish ? (status ?? 'published') : 'draft',
      // A record that keeps its id counts on from its version, so later exports still find their base.
      version: (id && origin?.version) || 1,
      createdById: this.context.session.itemId || null,
    })
    return { outcome: 'created', type, after, refusal }
  }

  /** What the row says of a record that exists, by stored column. No default is among it. */
  private async given(entry: Entry, match: Match): Promise<Row> {
    const { dataset, origin, status } = entry
    const given: Row = { ...entry.columns, externalId: undefined }
    if (entry.isUntitled) given.title = undefined
    if (this.rules.publish) given.status = status
    if (!this.rules.isOwnFormat) return given

    const bases = possibleBases(entry, match)
    if (match.isById) given.externalId = origin?.externalId
    if (match.isById && dataset !== undefined && !this.rules.dataset)
      given.datasetId = dataset && (await this.references.datasetId(dataset, bases))
    if (entry.citations)
      given.citations = await this.references.citationsColumn(entry.citations, bases)
    return given
  }

  private relatedBy({ collection, related = {} }: Entry): [RecordField, string[]][] {
    const type = this.rules.lists.named(collection)
    return Object.entries(related).map(([key, names]) => [fieldByKey(type, key)!, names])
  }

  /** Gives a row the ids of the items that it names. Returns why it cannot, if it cannot. */
  private async relate(entry: Entry, row: Row, bases: Row[]): Promise<string | undefined> {
    for (const [field, names] of this.relatedBy(entry)) {
      const { value, missing, refusal } = await this.related.resolve(field, names, bases)
      if (refusal) return refusal
      row[field.column] = value
      if (missing.length === 0) continue
      const { singular, plural } = listsOf(this.context)[field.relation!.listKey].ui.labels
      const [item, items] = [singular.toLowerCase(), plural.toLowerCase()]
      // An export may arrive before the export of the list that it refers to.
      if (!this.rules.isOwnFormat)
        return `${field.label}: no ${item} is called ${quote(missing[0])}, or has that id.`
      this.notes.warnAt(entry.row, doubts.missingItem(field.key, item, items))
    }
  }

  private async update(entry: Entry, found: Match, isVisible: boolean): Promise<Step> {
    const { type, isDeleted } = found
    const { publish, overwrite } = this.rules
    const [current] = found.states
    // The row is compared with what the caller can see, as their export was blank for the rest.
    const hidden = await hiddenFields(this.context, type, current)
    const blanks = Object.fromEntries(hidden.map(({ column, blank }) => [column, blank ?? null]))
    const match =
      hidden.length > 0
        ? { ...found, states: found.states.map(state => ({ ...state, ...blanks })) }
        : found
    const given = await this.given(entry, match)
    const refusal = await this.relate(entry, given, possibleBases(entry, match))
    const comparison = compare(entry, given, match, this.rules)
    if (refusal || !comparison)
      return { outcome: 'unchanged', type, refusal: refusal ?? TWO_POSITIONS }
    const isHidden = (cell: string) => hidden.includes(fieldOfCell(type, cell))

    const edits = comparison.edits.map(edit => (isDeleted ? { ...edit, isConflict: true } : edit))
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
    const step: Step = { outcome: 'unchanged', type, hasConflict, isProbablyAnother }
    step.isBlind = applied.some(({ cell }) => isHidden(cell))
    step.isDeletedSince = isDeleted && applied.length === 0

    const warn = (doubt: string) => this.notes.warnAt(entry.row, doubt)
    if (isProbablyAnother) warn(doubts.anotherThing)
    if (hasConflict) warn(overwrite ? doubts.overwritten : doubts.conflict)
    if (step.isDeletedSince) warn(doubts.deletedSince)
    else if (!hasConflict && comparison.isOutdated) warn(doubts.changedSince)
    for (const doubt of await this.unreadEdits(type, entry, comparison.base, current)) warn(doubt)

    if (edits.length > 0) {
      step.describe = async () => ({
        row: entry.row,
        list: type.name,
        id: String(current.id),
        title: String(isVisible && !isHidden('title') ? current.title : entry.columns.title),
        isDeleted,
        isProbablyAnother,
        fields: await Promise.all(
          edits.map(edit =>
            describeEdit(
              isDeleted ? { ...edit, current: null } : edit,
              fieldOfCell(type, edit.cell),
              this.references,
              !isDeleted && (!isVisible || isHidden(edit.cell)),
            ),
          ),
        ),
      })
    }
    if (applied.length === 0) return step

    const after: Row = { ...current, ...editedColumns(type, current, applied) }
    step.refusal = await this.refuseTwin(type.listKey, current, after, isDeleted)
    if (!isDeleted) return { ...step, outcome: 'updated', before: current, after }
    after.version = Number(after.version) + 2 // the deletion took one
    after.createdById = this.context.session.itemId || null
    await mendReferences(this.context, type, after)
    return { ...step, outcome: 'created', after }
  }

  /** The warnings for cells that were edited, but that an import does not read. */
  private async unreadEdits(
    type: RecordType,
    entry: Entry,
    base: Row,
    current: Row,
  ): Promise<string[]> {
    const { status, origin, isUntitled } = entry
    const found = []
    if (isUntitled && this.rules.hasTitles && current.title !== entry.columns.title)
      found.push(doubts.blankTitle)
    if (!origin) return found
    if (status && !this.rules.publish && status !== base.status && status !== current.status)
      found.push(doubts.status)
    if (hasEditedYears(type, entry, base))
      found.push(doubts.years(layoutOf(type).parts.period?.heading))
    if (hasMisfitWording(type, entry, base)) found.push(doubts.wording)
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
