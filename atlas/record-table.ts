import type { Square } from './unit-square.js'

/** What records are filtered and coloured by. Many records share one combination. */
export type FacetValues = {
  types: { key: string; label: string }[]
  dataset: string | null
  /** The values of its `select` fields, by the key of their colouring. */
  choices: Record<string, string>
  status: string | null
  /** Pairs of historical years, between which a set of periods leaves off. */
  gaps?: [after: number, before: number][]
}

export type IndexedRecord = {
  id: string
  square: Square
  /** Historical years, infinite for an open end. */
  years: { first: number; last: number } | null
  /** Equal for equal facet values, which are then read only once. */
  facetKey: string
  readFacetValues(): FacetValues
}

export const openStart = -(2 ** 31) + 1
export const openEnd = 2 ** 31 - 1
/** In `firstYear`, for a record with no period. */
export const undated = -(2 ** 31)

/**
 * The located records of one list, in columns of typed arrays: about 65 bytes for a place, and
 * nothing for the garbage collector to trace. Rows have no order, so an edit touches one row, and
 * a request is a scan. Row numbers change when rows are removed: never keep one across an await.
 */
export class RecordTable {
  size = 0
  left = new Float64Array(0)
  top = new Float64Array(0)
  /** For points these two are `left` and `top` again. */
  right = this.left
  bottom = this.top
  firstYear = new Int32Array(0)
  lastYear = new Int32Array(0)
  /** Indexes `combinations` and `combinationCounts`. */
  combinationNumber = new Uint32Array(0)
  readonly combinations: FacetValues[] = []
  readonly combinationCounts: number[] = []

  private readonly numbersByKey = new Map<string, number>()
  private idHash = new Uint32Array(0)
  private idStart = new Uint32Array(0)
  private idLength = new Uint16Array(0)
  private idBytes = Buffer.alloc(0)
  private idBytesUsed = 0

  constructor(private readonly holds: 'points' | 'shapes') {}

  idAt(row: number): string {
    return this.idBytes.toString('utf8', this.idStart[row], this.idStart[row] + this.idLength[row])
  }

  add(record: IndexedRecord): void {
    if (this.size === this.left.length) this.grow()
    const row = this.size++
    const { square, years } = record
    this.right[row] = square.right
    this.bottom[row] = square.bottom
    this.left[row] = square.left
    this.top[row] = square.top
    this.firstYear[row] = years ? clampYear(years.first) : undated
    this.lastYear[row] = years ? clampYear(years.last) : undated
    this.combinationNumber[row] = this.numberCombination(record)
    this.combinationCounts[this.combinationNumber[row]]++
    this.storeId(row, record.id)
  }

  /** One pass for any number of ids, which spares a million-entry map from id to row. */
  remove(ids: ReadonlySet<string>): void {
    const mayHold = new Uint8Array(2 ** 16)
    const hashes = new Set([...ids].map(hashOf))
    for (const hash of hashes) mayHold[hash & 0xffff] = 1
    for (let row = this.size - 1; row >= 0; row--) {
      const hash = this.idHash[row]
      if (!mayHold[hash & 0xffff] || !hashes.has(hash) || !ids.has(this.idAt(row))) continue
      this.combinationCounts[this.combinationNumber[row]]--
      const last = --this.size
      for (const column of this.columns()) column[row] = column[last]
    }
  }

  private columns() {
    const { left, top, right, bottom, firstYear, lastYear, combinationNumber } = this
    const ids = [this.idHash, this.idStart, this.idLength]
    return [left, top, right, bottom, firstYear, lastYear, combinationNumber, ...ids]
  }

  private numberCombination({ facetKey, readFacetValues }: IndexedRecord): number {
    let number = this.numbersByKey.get(facetKey)
    if (number === undefined) {
      number = this.combinations.push(readFacetValues()) - 1
      this.combinationCounts.push(0)
      this.numbersByKey.set(facetKey, number)
    }
    return number
  }

  private storeId(row: number, id: string): void {
    const needed = this.idBytesUsed + Buffer.byteLength(id)
    if (needed > this.idBytes.length) {
      this.idBytes = Buffer.concat([this.idBytes], roomFor(needed))
    }
    this.idHash[row] = hashOf(id)
    this.idStart[row] = this.idBytesUsed
    this.idLength[row] = this.idBytes.write(id, this.idBytesUsed)
    this.idBytesUsed = needed
  }

  private grow(): void {
    const capacity = roomFor(this.size)
    this.left = copied(this.left, new Float64Array(capacity))
    this.top = copied(this.top, new Float64Array(capacity))
    const isPoints = this.holds === 'points'
    this.right = isPoints ? this.left : copied(this.right, new Float64Array(capacity))
    this.bottom = isPoints ? this.top : copied(this.bottom, new Float64Array(capacity))
    this.firstYear = copied(this.firstYear, new Int32Array(capacity))
    this.lastYear = copied(this.lastYear, new Int32Array(capacity))
    this.combinationNumber = copied(this.combinationNumber, new Uint32Array(capacity))
    this.idHash = copied(this.idHash, new Uint32Array(capacity))
    this.idStart = copied(this.idStart, new Uint32Array(capacity))
    this.idLength = copied(this.idLength, new Uint16Array(capacity))
  }
}

function roomFor(count: number): number {
  return Math.ceil(count * 1.4) + 256
}

function copied<Column extends { set(from: ArrayLike<number>): void }>(
  from: ArrayLike<number>,
  to: Column,
): Column {
  to.set(from)
  return to
}

function clampYear(year: number): number {
  return Math.min(openEnd, Math.max(openStart, year))
}

/** 32-bit FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193)
  return hash >>> 0
}
