import type { KeystoneContext } from '@keystone-6/core/types'
import { quote } from '../../errors/quote.js'
import { listsOf } from '../../keystone/internals.js'
import type { RecordField, Row } from '../../records/record-type.js'
import { existingIds } from '../../store/read-rows.js'
import { visibleIds } from '../export/read-records.js'

/** `value` is undefined where the link stays as it is. */
type Resolution = { value?: string | string[] | null; missing: string[]; refusal?: string }

const idsIn = (stored: unknown): string[] => [stored ?? []].flat().map(String)

/** Finds the items that rows name by id or by label, among those that the caller may read. */
export class RelatedItems {
  private readonly found = new Map<string, string[]>()

  constructor(private readonly context: KeystoneContext) {}

  /** Looks up a batch's names together, where they are ids. Its rows may make what the last lacked. */
  async prepare(wanted: [RecordField, string[]][]): Promise<void> {
    this.found.clear()
    for (const listKey of new Set(wanted.map(([field]) => field.relation!.listKey))) {
      const names = wanted.flatMap(([{ relation }, its]) =>
        relation!.listKey === listKey ? its : [],
      )
      for (const id of await visibleIds(this.context, listKey, names))
        this.found.set(`${listKey} ${id}`, [id])
    }
  }

  /** `bases` are the states of the record that the row may stem from, if it has one. */
  async resolve(field: RecordField, names: string[], bases: Row[]): Promise<Resolution> {
    const { listKey, isMany } = field.relation!
    const linked = bases.flatMap(base => idsIn(base[field.column]))
    const [ids, missing]: string[][] = [[], []]
    for (const name of names) {
      const matches = await this.find(listKey, name)
      if (matches.length > 1) {
        const refusal = `${field.label}: several are called ${quote(name)}. Give the id of one.`
        return { missing, refusal }
      }
      if (matches.length === 1) ids.push(matches[0])
      else if (!linked.includes(name)) missing.push(name)
    }
    const isAsExported = (base: Row) =>
      String(idsIn(base[field.column]).sort()) === String(names.toSorted())
    if (ids.length < names.length && (!isMany || bases.some(isAsExported))) return { missing }

    // A link to an item that the caller may not read was not in their export.
    const others = linked.filter(id => !ids.includes(id))
    const visible = await visibleIds(this.context, listKey, others)
    const hidden = await existingIds(
      this.context,
      listKey,
      others.filter(id => !visible.has(id)),
    )
    if (isMany) return { missing, value: [...new Set([...ids, ...hidden])].sort() }
    return { missing, value: ids[0] ?? (hidden.size > 0 ? undefined : null) }
  }

  private async find(listKey: string, name: string): Promise<string[]> {
    const key = `${listKey} ${name}`
    if (!this.found.has(key)) {
      const where = { [listsOf(this.context)[listKey].ui.labelField]: { equals: name } }
      // A label that the caller may not filter by, or that is not stored, finds nothing.
      const items = await this.context.db[listKey].findMany({ where, take: 2 }).catch(error => {
        if (/PRISMA|SYSTEM/.test(error.extensions?.code)) throw error
        return []
      })
      this.found.set(
        key,
        items.map(({ id }) => String(id)),
      )
    }
    return this.found.get(key)!
  }
}
