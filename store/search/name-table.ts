import type { Row } from '../scope.js'

const ROWS_PER_BLOCK = 250

/**
 * The `search` column of a list, in long strings that V8 scans many times faster than a database
 * scans its table. It only proposes ids, so the old names of an edited record can stay in it.
 */
export class NameTable {
  size = 0
  private readonly blocks: { searches: string; ids: string }[] = []
  private latest: Row[] = []

  add(row: Row): void {
    this.size++
    if (this.latest.push(row) < ROWS_PER_BLOCK) return
    this.blocks.push(pack(this.latest))
    this.latest = []
  }

  remove(): void {}

  /** The ids of all records that may hold the text, or `null` if there are more than `most`. */
  idsHolding(text: string, most: number): string[] | null {
    const found = new Set<string>()
    const sought = asBytes(text)
    for (const block of [...this.blocks, pack(this.latest)]) {
      if (!block.searches.includes(sought)) continue
      const ids = block.ids.split('\0')
      block.searches
        .split('\0')
        .forEach((search, at) => search.includes(sought) && found.add(ids[at]))
      if (found.size > most) return null
    }
    return [...found]
  }
}

/** One Greek letter would otherwise double the size of its whole block. */
const asBytes = (text: string) => Buffer.from(text).toString('latin1')

function pack(rows: Row[]) {
  const column = (name: string) => rows.map(row => row[name]).join('\0')
  return { searches: asBytes(column('search')), ids: column('id') }
}
