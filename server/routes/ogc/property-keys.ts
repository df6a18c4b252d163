import type { KeystoneContext } from '@keystone-6/core/types'
import { LiveIndex } from '../../../store/live-index.js'
import { scopeOf, type Row } from '../../../store/scope.js'

/** Every feature carries each of these, so their number bounds the size of a page. */
const MAX_KEYS = 500

/** The attribute keys of each record. Records with the same keys share one list of them. */
class KeyTable {
  private readonly lists = new Map<string, { keys: string[]; records: number }>()
  private readonly byRecord = new Map<string, { records: number }>()

  get size(): number {
    return this.byRecord.size
  }

  add({ id, attributes }: Row): void {
    if (!attributes) return
    const keys = Object.keys(JSON.parse(String(attributes)))
    const name = JSON.stringify(keys)
    const list = this.lists.get(name) ?? { keys, records: 0 }
    list.records++
    this.lists.set(name, list)
    this.byRecord.set(id, list)
  }

  remove(ids: ReadonlySet<string>): void {
    for (const id of ids) {
      const list = this.byRecord.get(id)
      if (list) list.records--
      this.byRecord.delete(id)
    }
  }

  keys(): Set<string> {
    const found = new Set<string>()
    for (const { keys, records } of this.lists.values()) {
      if (records > 0) for (const key of keys) if (found.size < MAX_KEYS) found.add(key)
    }
    return found
  }
}

const indexes = new WeakMap<object, LiveIndex<Row, KeyTable>>()

/** The attribute keys of all the records of a list that the caller may read. */
export async function attributeKeys(
  context: KeystoneContext,
  listKey: string,
): Promise<Set<string>> {
  const index = indexes.get(context.prisma) ?? new LiveIndex<Row, KeyTable>(context.prisma)
  indexes.set(context.prisma, index)
  const columns = ['attributes']
  const definition = {
    listKey,
    columns,
    newTable: () => new KeyTable(),
    toRecords: async (rows: Row[]) => rows,
  }
  const scope = await scopeOf(context, listKey, columns)
  return (await index.tableOf(definition, scope, await index.readClock())).keys()
}
