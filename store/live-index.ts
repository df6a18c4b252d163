import { setImmediate as yieldToRequests } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import { asSharedWork } from '../work/current.js'
import { readByIds, type Row, type Scope } from './scope.js'

type Table<Item> = { size: number; add(item: Item): void; remove(ids: ReadonlySet<string>): void }

/** How the rows of one list become a table in memory. */
export type TableDefinition<Item, Kept> = {
  listKey: string
  columns: string[]
  newTable(): Kept
  toRecords(rows: Row[], scope: Scope): Promise<Item[]>
}

/** SQLite answers on the main thread, so a page is as long as another request may have to wait. */
const rowsPerPage = 4000
/** Past this many revisions, looking rows up one by one is no quicker than reading them all. */
const maxRevisions = 20_000
const maxTables = 60
const maxRows = 1_500_000

type Entry<Kept> = { table: Kept | null; clock: number; turn: Promise<unknown> }

/**
 * Keeps a table for each list and scope. Every change to a record leaves a revision, and revision
 * ids are in commit order. So the highest id is a clock that all processes share, and the rows
 * after a table's own clock say what it has missed.
 */
export class LiveIndex<Item, Kept extends Table<Item>> {
  /** Least recently used first. */
  private readonly entries = new Map<string, Entry<Kept>>()

  constructor(private readonly prisma: KeystoneContext['prisma']) {}

  async readClock(): Promise<number> {
    const query = { orderBy: { id: 'desc' }, select: { id: true } }
    return (await this.prisma.Revision.findFirst(query))?.id ?? 0
  }

  /** A table with every change up to `clock` in it. */
  async tableOf(
    definition: TableDefinition<Item, Kept>,
    scope: Scope,
    clock: number,
  ): Promise<Kept> {
    if (scope.key === null) return load(definition, scope)
    const entry = this.entries.get(scope.key) ?? { table: null, clock, turn: Promise.resolve() }
    this.entries.delete(scope.key)
    this.entries.set(scope.key, entry)

    // Requests take turns, so that however many arrive during a load, it happens once.
    const table = entry.turn.then(() =>
      asSharedWork(() => this.bringUpToDate(entry, definition, scope, clock)),
    )
    entry.turn = table.then(
      () => this.evict(entry),
      () => {},
    )
    return table
  }

  private async bringUpToDate(
    entry: Entry<Kept>,
    definition: TableDefinition<Item, Kept>,
    scope: Scope,
    clock: number,
  ) {
    if (entry.table && clock <= entry.clock) return entry.table
    const changed = entry.table && (await this.changedIds(definition.listKey, entry.clock, clock))
    if (entry.table && changed) {
      const rows = await readByIds(scope, definition.columns, [...changed])
      const records = await definition.toRecords(rows, scope)
      // No await from here on: a request never sees half an update.
      if (changed.size > 0) entry.table.remove(changed)
      for (const record of records) entry.table.add(record)
    } else {
      entry.table = null // lets the old one go before the new one grows
      entry.table = await load(definition, scope)
    }
    entry.clock = clock
    return entry.table
  }

  /** `null` when there are too many to list. */
  private async changedIds(listKey: string, after: number, upTo: number) {
    const revisions: { recordId: string }[] = await this.prisma.Revision.findMany({
      where: { id: { gt: after, lte: upTo }, listKey },
      select: { recordId: true },
      take: maxRevisions + 1,
    })
    return revisions.length > maxRevisions ? null : new Set(revisions.map(one => one.recordId))
  }

  private evict(inUse: Entry<Kept>): void {
    const sizeOf = (entry: Entry<Kept>) => entry.table?.size ?? 0
    const entries = [...this.entries.values()]
    let rows = entries.reduce((sum, entry) => sum + sizeOf(entry), 0)
    // The largest table costs the most to load again; searches by name come and go around it.
    const largest = entries.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a), inUse)
    for (const [key, entry] of this.entries) {
      if (this.entries.size <= maxTables && rows <= maxRows) return
      if (entry === inUse || entry === largest) continue
      this.entries.delete(key)
      rows -= sizeOf(entry)
    }
  }
}

/** A row that changes meanwhile has a revision after the table's clock, and is read again then. */
async function load<Item, Kept extends Table<Item>>(
  definition: TableDefinition<Item, Kept>,
  scope: Scope,
): Promise<Kept> {
  const table = definition.newTable()
  for (let where = {}; ; await yieldToRequests()) {
    const rows = await scope.read(definition.columns, { where, take: rowsPerPage })
    for (const record of await definition.toRecords(rows, scope)) table.add(record)
    if (rows.length < rowsPerPage) return table
    where = { id: { gt: rows[rows.length - 1].id } }
  }
}
