import type { AnswerTest } from '../../forms/compare.js'
import { isAnswered, type Answers } from '../../forms/question.js'

export type AnsweredRecord = { id: string; answers: Answers; teamKeys: string[] }

/** The answers under one key. Each distinct value is kept, and so tested, once. */
class Column {
  readonly values: unknown[] = []
  /** Pairs of a record's slot and the index of its value. */
  pairs = new Int32Array(8)
  length = 0
  private readonly plainIndexes = new Map<unknown, number>()
  private readonly jsonIndexes = new Map<unknown, number>()

  add(slot: number, value: unknown): void {
    const isPlain = typeof value !== 'object'
    const indexes = isPlain ? this.plainIndexes : this.jsonIndexes
    const name = isPlain ? value : JSON.stringify(value)
    let index = indexes.get(name)
    if (index === undefined) indexes.set(name, (index = this.values.push(value) - 1))
    if (this.length === this.pairs.length) {
      const longer = new Int32Array(this.length * 2)
      longer.set(this.pairs)
      this.pairs = longer
    }
    this.pairs[this.length++] = slot
    this.pairs[this.length++] = index
  }
}

/** A removed record leaves its slot empty. The table is packed when most are. */
const FEWEST_SLOTS_TO_PACK = 1000

/** The attributes of all of a list's records, by key, with the team's apart from the rest. */
export class AnswerTable {
  size = 0
  private ids: (string | null)[] = []
  private open = new Map<string, Column>()
  private team = new Map<string, Column>()

  add({ id, answers, teamKeys }: AnsweredRecord): void {
    const slot = this.ids.push(id) - 1
    this.size++
    for (const key in answers) {
      if (!isAnswered(answers[key])) continue
      const columns = teamKeys.includes(key) ? this.team : this.open
      if (!columns.has(key)) columns.set(key, new Column())
      columns.get(key)!.add(slot, answers[key])
    }
  }

  remove(ids: ReadonlySet<string>): void {
    this.ids.forEach((id, slot) => {
      if (id === null || !ids.has(id)) return
      this.ids[slot] = null
      this.size--
    })
    if (this.ids.length > Math.max(FEWEST_SLOTS_TO_PACK, 2 * this.size)) this.pack()
  }

  /** The records that pass every test. `ids` is for use before the table next changes. */
  match(tests: { key: string; test: AnswerTest }[], withTeam: boolean) {
    const { ids } = this
    const failures = new Int32Array(ids.length)
    // Each record begins as one without answers, and those with one are corrected.
    let failuresWithout = 0
    for (const { key, test } of tests) {
      const unanswered = Number(!test(undefined))
      failuresWithout += unanswered
      for (const { values, pairs, length } of this.columnsOf(key, withTeam)) {
        const corrections = Int8Array.from(values, value => Number(!test(value)) - unanswered)
        for (let at = 0; at < length; at += 2) failures[pairs[at]] += corrections[pairs[at + 1]]
      }
    }
    const passes = (slot: number) => failures[slot] + failuresWithout === 0
    let count = 0
    for (let slot = 0; slot < ids.length; slot++) if (passes(slot) && ids[slot] !== null) count++
    return {
      count,
      ids: (arePassing: boolean) =>
        ids.filter((id, slot): id is string => passes(slot) === arePassing && id !== null),
    }
  }

  /** Every record's id, grouped by its answer. Those without one are under `undefined`. */
  groups(key: string, withTeam: boolean): { answer: unknown; ids: string[] }[] {
    const rest = [...this.ids]
    const groups = this.columnsOf(key, withTeam).flatMap(({ values, pairs, length }) => {
      const own = values.map(answer => ({ answer, ids: [] as string[] }))
      for (let at = 0; at < length; at += 2) {
        if (rest[pairs[at]] !== null) own[pairs[at + 1]].ids.push(rest[pairs[at]]!)
        rest[pairs[at]] = null
      }
      return own
    })
    return [...groups, { answer: undefined, ids: rest.filter(id => id !== null) }]
  }

  /** The records with a team answer that passes. */
  withTeamAnswer(test: AnswerTest): string[] {
    const found = new Set<string | null>()
    for (const { values, pairs, length } of this.team.values()) {
      const passing = values.map(test)
      for (let at = 0; at < length; at += 2)
        if (passing[pairs[at + 1]]) found.add(this.ids[pairs[at]])
    }
    return [...found].filter(id => id !== null)
  }

  private columnsOf(key: string, withTeam: boolean): Column[] {
    return [this.open.get(key) ?? [], (withTeam && this.team.get(key)) || []].flat()
  }

  private pack(): void {
    let next = 0
    const slots = this.ids.map(id => (id === null ? -1 : next++))
    const packed = (columns: Map<string, Column>) => {
      const entries = [...columns].map(([key, { values, pairs, length }]) => {
        const column = new Column()
        for (let at = 0; at < length; at += 2) {
          if (slots[pairs[at]] >= 0) column.add(slots[pairs[at]], values[pairs[at + 1]])
        }
        return [key, column] as const
      })
      return new Map(entries.filter(([, column]) => column.length > 0))
    }
    this.open = packed(this.open)
    this.team = packed(this.team)
    this.ids = this.ids.filter(id => id !== null)
  }
}
