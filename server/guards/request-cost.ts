import { LimitError } from '../../errors/limit-error.js'
import { limits, written } from '../../work/limits.js'
import { forEachPaced, isPauseDue, pause } from '../../work/pace.js'
import { sizeOf } from '../../work/size.js'
import type { Work } from '../../work/work.js'

/** Measured: a field's place in its object, its name in the text, and a share of the object. */
const BYTES_PER_FIELD = 100
const FIELDS_PER_STRETCH = 2000

type WaitingList = {
  /** Hands GraphQL the next item, and returns false after the last. */
  release(): boolean
  fail(reason: unknown): void
  fieldsPerItem: number
}

/**
 * What one GraphQL request over HTTP has cost so far. It is the root value of such a request, so
 * queries that the server makes itself, as for an export, have none and are not counted.
 */
export class RequestCost {
  #items = 0
  #lookups = 0
  #bytes = 0
  #refusal: unknown
  #lanes: Promise<unknown>[] = Array.from({ length: 3 }, () => Promise.resolve())
  #answers = new Map<object, Map<unknown, unknown>>()
  #waiting: WaitingList[] = []
  #fieldsThisStretch = 0
  #isReleasing = false

  constructor(readonly work: Work) {}

  get itemsLeft(): number {
    return limits.itemsPerRequest - this.#items
  }

  /** GraphQL starts all sibling fields at once. A few at a time lets the limits stop the rest. */
  lookUp(read: () => unknown): Promise<unknown> {
    this.work.mode = 'collecting' // a mutation has saved by now, and this is for its answer
    const turn = this.#lookups++
    if (turn >= limits.lookupsPerRequest) this.#refuse(tooMany)
    const lane = turn % this.#lanes.length
    const previous = this.#lanes[lane]
    const result = this.work.timed(async () => {
      await previous
      if (turn >= this.#lanes.length && isPauseDue()) await pause()
      if (this.#refusal) throw this.#refusal
      const found = await read()
      await forEachPaced(Array.isArray(found) ? found : [found], item => this.hold(sizeOf(item)))
      return found
    })
    this.#lanes[lane] = result.catch(() => {})
    return result
  }

  /** Many items lead to the same one, as places do to their dataset. It is asked only once. */
  once(question: object, key: unknown, ask: () => unknown): unknown {
    const answers = this.#answers.get(question) ?? new Map<unknown, unknown>()
    this.#answers.set(question, answers)
    if (!answers.has(key)) answers.set(key, ask())
    return answers.get(key)
  }

  countItems(count: number): void {
    this.#items += count
    if (this.itemsLeft < 0) this.#refuse(tooMany)
  }

  hold(bytes: number): void {
    this.#bytes += bytes
    if (this.#bytes > limits.answerMegabytes * 1e6) this.#refuse(tooLarge)
    this.work.noteHolding(this.#bytes)
  }

  holdFields(count: number): void {
    this.hold(count * BYTES_PER_FIELD)
  }

  /** Runs a step that may be slow, once others have had their turn. */
  inPace(step: () => unknown): unknown {
    if (this.#refusal) throw this.#refusal
    return isPauseDue() ? pause().then(() => this.inPace(step)) : step()
  }

  /**
   * GraphQL works through a whole list without a pause, and begins every item before it finishes
   * one. Given promises, it takes the items as they are released, a few at a time.
   */
  spread(items: unknown[], fieldsPerItem: number, mayHoldNull: boolean): unknown[] {
    if (this.#refusal) throw this.#refusal
    const fields = items.length * fieldsPerItem
    this.holdFields(fields)
    if (fields === 0 || this.#fieldsThisStretch + fields <= FIELDS_PER_STRETCH) {
      this.#fieldsThisStretch += fields
      return items
    }
    const resolvers: ((item: unknown) => void)[] = []
    const promised = items.map(item => {
      if (item instanceof Promise) item.catch(() => {}) // GraphQL reports it, but only later
      return new Promise(resolve => resolvers.push(resolve))
    })
    let next = 0
    this.#waiting.push({
      fieldsPerItem,
      release() {
        resolvers[next](items[next])
        return ++next < items.length
      },
      // One error says it all, and ends a list that may hold no null.
      fail(reason) {
        resolvers[next](reason)
        if (mayHoldNull) for (const resolve of resolvers) resolve(null)
      },
    })
    if (!this.#isReleasing) void this.#release()
    return promised
  }

  /** The newest list goes first, so that items which are begun get finished. */
  async #release(): Promise<void> {
    this.#isReleasing = true
    try {
      while (this.#waiting.length > 0) {
        await this.work.idle()
        await pause()
        if (this.#refusal) throw this.#refusal
        this.#fieldsThisStretch = 0
        // The other half is left for the lists within these items.
        while (this.#waiting.length > 0 && this.#fieldsThisStretch < FIELDS_PER_STRETCH / 2) {
          const list = this.#waiting.at(-1)!
          this.#fieldsThisStretch += list.fieldsPerItem
          if (!list.release()) this.#waiting.pop()
        }
      }
    } catch (reason) {
      this.#refusal ??= reason
      for (const list of this.#waiting.splice(0)) list.fail(reason)
    }
    this.#isReleasing = false
  }

  #refuse(message: string): never {
    throw (this.#refusal ??= new LimitError(message))
  }
}

const tooMany = `The query costs too much: one request may read ${written(limits.itemsPerRequest)} items in ${written(limits.lookupsPerRequest)} lookups. Ask for smaller pages or fewer nested lists.`

const tooLarge = `The answer would take more than ${limits.answerMegabytes} MB of memory. Ask for smaller pages or fewer fields, or use an export.`
