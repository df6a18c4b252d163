import type { KeystoneContext } from '@keystone-6/core/types'
import { quote } from '../../../errors/quote.js'
import type { Notes } from '../../notes.js'
import { readingsOf } from '../earlier-import.js'
import type { Entry } from '../entry.js'
import type { ImportRules } from '../planner.js'
import type { References } from '../references.js'
import { isDerivedId } from '../rows/identity.js'
import { makersOf, statesOf } from './record-history.js'
import type { RecordType, Row } from '../../../records/record-type.js'
import { readRows } from '../../../store/read-rows.js'

/** The record that a row speaks of. */
export type Match = {
  type: RecordType
  /** Newest first. Only the newest, unless the row may stem from an earlier one. */
  states: Row[]
  isDeleted: boolean
  /** By the record's own id, rather than by its id in a dataset. */
  isById: boolean
}

const ROWS_THAT_TELL_SHEETS_APART = 50

/** Finds the records that rows speak of. A row that only seems to name one gets another external id. */
export class Matcher {
  private readonly emptyDatasets = new Map<string, boolean>()
  private readonly takenIds = new Set<string>()
  private isKnownSheet?: boolean

  constructor(
    private readonly context: KeystoneContext,
    private readonly rules: ImportRules,
    private readonly references: References,
    private readonly notes: Notes,
  ) {}

  async match(entries: Entry[]): Promise<Map<Entry, Match>> {
    const matches = new Map<Entry, Match>()
    // Someone else's file may have made records of its own under our ids. Those go first.
    const ways = [this.byId, this.byExternalId]
    if (!this.rules.isOwnFormat) ways.reverse()
    for (const way of ways) {
      for (const inOtherLists of [false, true]) {
        for (const type of inOtherLists ? this.rules.lists.homes : this.rules.lists.all) {
          const group = entries.filter(
            entry =>
              (entry.collection === type.name ? !inOtherLists : inOtherLists && entry.mayMove) &&
              !matches.has(entry),
          )
          if (group.length === 0) continue
          for (const [entry, match] of await way.call(this, type, group)) matches.set(entry, match)
        }
      }
    }
    return matches
  }

  private async byId(type: RecordType, group: Entry[]): Promise<[Entry, Match][]> {
    const entries = group.filter(({ origin }) => origin?.id)
    if (entries.length === 0) return []
    const { listKey } = type
    const { isOwnFormat, isDatasetChosen, dataset } = this.rules
    const ids = entries.map(({ origin }) => origin!.id)
    const rows = await readRows(this.context, type, { id: { in: ids } })
    const live = new Map(rows.map(row => [row.id, row]))
    const outdated = entries.flatMap(({ origin }) => {
      const row = live.get(origin!.id)
      return !row || (isOwnFormat && row.version !== origin!.version) ? origin!.id! : []
    })
    const histories = await statesOf(this.context, listKey, outdated, live)
    const chosenId = isDatasetChosen && (await this.references.findDataset(dataset!.title))
    return entries.flatMap((entry): [Entry, Match][] => {
      const { id, version } = entry.origin!
      const states = histories.get(id) ?? [live.get(id)!]
      const isAtHome = (state: Row, at: number) =>
        (at === 0 || state.version === version) && (!chosenId || state.datasetId === chosenId)
      if (!states.some(isAtHome)) return []
      return [[entry, { type, states, isDeleted: !live.has(id), isById: true }]]
    })
  }

  private async byExternalId(type: RecordType, entries: Entry[]): Promise<[Entry, Match][]> {
    const { listKey } = type
    if (await this.isDatasetEmpty(listKey)) return []
    const found = await this.lookUp(type, entries)
    if (this.rules.sheets) await this.keepSheetsApart(type, entries, found)
    if (this.rules.joins) await this.keepTwinsApart(type, found)
    // An export that has lost its ids still stems from these records, where a copy does not.
    const exported = [...found].flatMap(([{ origin }, row]) =>
      this.rules.isOwnFormat && !origin?.id ? [[String(row.id), row] as const] : [],
    )
    const live = new Map(exported)
    const histories = await statesOf(this.context, listKey, [...live.keys()], live)
    return [...found].map(([entry, row]) => [
      entry,
      { type, states: histories.get(row.id) ?? [row], isDeleted: false, isById: false },
    ])
  }

  /** A first import has nothing to look up: its own ids never repeat. */
  private async isDatasetEmpty(listKey: string): Promise<boolean> {
    if (!this.rules.dataset) return false
    if (!this.emptyDatasets.has(listKey)) {
      const datasetId = await this.references.findDataset(this.rules.dataset.title)
      const any = await this.context.prisma[listKey].findFirst({ where: { datasetId } })
      this.emptyDatasets.set(listKey, !any)
    }
    return this.emptyDatasets.get(listKey)!
  }

  private async lookUp(
    type: RecordType,
    entries: Entry[],
    idOf = (entry: Entry) => entry.columns.externalId,
  ): Promise<Map<Entry, Row>> {
    const found = new Map<Entry, Row>()
    const titleOf = (entry: Entry) => (this.rules.dataset ?? entry.dataset)?.title
    for (const title of new Set(entries.map(titleOf))) {
      const group = entries.filter(entry => titleOf(entry) === title && entry.columns.externalId)
      const datasetId = title ? await this.references.findDataset(title) : null
      const rows = await readRows(this.context, type, {
        datasetId,
        externalId: { in: group.map(idOf) },
      })
      const byExternalId = new Map(rows.map(row => [row.externalId, row]))
      for (const entry of group) {
        const row = byExternalId.get(idOf(entry))
        if (row) found.set(entry, row)
      }
    }
    return found
  }

  /** Each sheet of a workbook may count from 1. The later ones then get ids such as `Temples:1`. */
  private async keepSheetsApart(type: RecordType, entries: Entry[], found: Map<Entry, Row>) {
    const { chosen, names } = this.rules.sheets!
    const hasOwnId = ({ columns, origin }: Entry) => !origin?.id && !isDerivedId(columns.externalId)
    const qualified = ({ columns }: Entry) => `${chosen}:${columns.externalId}`
    const apart = await this.lookUp(type, entries.filter(hasOwnId), qualified)
    // A sheet without titles can only be adding to records that exist.
    const doubtful = [...found].filter(
      ([entry]) => names.length > 1 && this.rules.hasTitles && hasOwnId(entry) && !apart.has(entry),
    )
    for (const [entry, row] of apart) {
      entry.columns.externalId = row.externalId
      found.set(entry, row)
    }

    const makers = await makersOf(
      this.context,
      doubtful.map(([, row]) => row),
    )
    const readings = await readingsOf(this.context, [...new Set(makers.values())])
    const sheetOf = (row: Row) =>
      names.find(name => name === readings.get(makers.get(row.id))?.sheets?.chosen)
    // Where no import noted its sheet, the records themselves must show whose they are.
    const unnoted = doubtful.filter(([, row]) => !sheetOf(row))
    if (unnoted.length > 0 && this.isKnownSheet === undefined) {
      const first = unnoted.slice(0, ROWS_THAT_TELL_SHEETS_APART)
      const alike = first.filter(pair => likeness(type, ...pair).includes(true))
      this.isKnownSheet = alike.length * 2 > first.length
    }
    for (const [entry, row] of doubtful) {
      const sheet = sheetOf(row)
      if (
        sheet ? sheet === chosen : this.isKnownSheet || !likeness(type, entry, row).includes(false)
      )
        continue
      found.delete(entry)
      entry.columns.externalId = qualified(entry)
      this.notes.warnAt(
        entry.row,
        `another sheet's record has the same id, so this one is kept apart, with ${quote(`${chosen}:`)} before its id.`,
      )
    }
  }

  /** A mended row without an id may now equal a good row of its file, and is a record beside it. */
  private async keepTwinsApart(type: RecordType, found: Map<Entry, Row>) {
    const pairs = [...found].filter(([{ columns }]) => isDerivedId(columns.externalId))
    for (const [entry, twin] of pairs) {
      const [, stem, number = '1'] = /^(.*?)(?:-(\d+))?$/s.exec(String(twin.externalId))!
      let row: Row | undefined = twin
      for (let copy = Number(number) + 1; await this.isTaken(entry, row); copy++) {
        entry.columns.externalId = `${stem}-${copy}`
        row = (await this.lookUp(type, [entry])).get(entry)
      }
      this.takenIds.add(String(entry.columns.externalId))
      if (row) found.set(entry, row)
      else found.delete(entry)
    }
  }

  private async isTaken({ columns }: Entry, row: Row | undefined): Promise<boolean> {
    if (this.takenIds.has(String(columns.externalId))) return true
    return row ? (await makersOf(this.context, [row])).get(row.id) === this.rules.joins : false
  }
}

/** Whether the title agrees, and whether the position does, as far as the row has them. */
function likeness({ point, shape }: RecordType, { columns }: Entry, row: Row): boolean[] {
  return ['title', point?.column ?? '', shape?.column ?? '']
    .filter(column => columns[column])
    .map(column => columns[column] === row[column])
}
