import { LimitError } from '../errors/limit-error.js'
import { limits } from './limits.js'
import { Turns, type EndTurn } from './turns.js'

// Always taken in this order, so that no two requests can wait for each other.
const tiers = [new Turns(limits.costlyInAll, limits.costlyPerCaller), new Turns(1)]

/**
 * What the server does for one request. It ends when it is stopped or past its deadline, and once
 * it proves costly it goes on only while it has one of a few turns.
 */
export class Work {
  /**
   * - `streaming`: deadline and turns apply to each read alone, so an export may take as long as it
   *   needs, and a paused download keeps nobody waiting.
   * - `collecting`: all that is read is kept for one answer, as in GraphQL. The deadline covers all
   *   reads together, and turns are kept to the end.
   * - `writing`: like `streaming`, but it waits for no turn, since others may be waiting for it.
   */
  mode: 'streaming' | 'collecting' | 'writing' = 'streaming'
  readonly #controller = new AbortController()
  readonly signal = this.#controller.signal

  readonly #turns: EndTurn[] = []
  #turnsNeeded = 0
  #admission: Promise<void> | undefined
  #busyMs = 0

  #reads = 0
  #spentMs = 0
  #clock: { since: number; timer: NodeJS.Timeout; onIdle: (() => void)[] } | undefined
  #lastStep: Promise<unknown> = Promise.resolve()

  /** `caller` is a user or an address. */
  constructor(
    public caller: string,
    private readonly deadlineSeconds: number,
  ) {}

  /** How much of its deadline it has used. */
  get readingMs(): number {
    return this.#spentMs + (this.#clock ? performance.now() - this.#clock.since : 0)
  }

  stop(reason: LimitError): void {
    this.#controller.abort(reason)
  }

  /** Runs a read, or a part of one, against the deadline. */
  async timed<Result>(read: () => Result | Promise<Result>): Promise<Result> {
    this.signal.throwIfAborted()
    if (this.#reads++ === 0) this.#startClock()
    try {
      return await read()
    } finally {
      if (--this.#reads === 0) this.#stopClock()
    }
  }

  /** Resolves once no read is under way. */
  async idle(): Promise<void> {
    while (this.#clock) await new Promise<void>(resolve => this.#clock!.onIdle.push(resolve))
  }

  /** Runs steps one after another, so that a request never occupies more than one connection. */
  inTurn<Result>(step: () => Promise<Result>): Promise<Result> {
    const result = this.#lastStep.then(step)
    this.#lastStep = result.then(
      () => {},
      () => {},
    )
    return result
  }

  /** Counts time in which it was worked on, as against waiting. */
  noteBusy(ms: number): void {
    this.#busyMs += ms
    if (this.#busyMs >= limits.costlyMs) this.noteCostly()
  }

  noteCostly(): void {
    this.#turnsNeeded ||= 1
  }

  noteHolding(bytes: number): void {
    if (bytes > limits.costlyMegabytes * 1e6) this.noteCostly()
    if (bytes > limits.largeMegabytes * 1e6) this.#turnsNeeded = tiers.length
  }

  /** Takes the turns that it needs by now, and tells whether they were free. */
  tryToGoOn(): boolean {
    if (this.mode === 'writing') return true
    while (this.#turns.length < this.#turnsNeeded) {
      const turn = !this.#admission && tiers[this.#turns.length].tryTake(this.caller)
      if (!turn) return false
      this.#turns.push(turn)
    }
    return true
  }

  /** Waits for the turns that it needs by now. */
  async goOn(): Promise<void> {
    this.signal.throwIfAborted()
    if (this.#turns.length >= this.#turnsNeeded) return
    await this.timed(() => {
      if (this.tryToGoOn()) return
      this.#admission ??= this.#waitForTurns().finally(() => (this.#admission = undefined))
      return this.#admission
    })
  }

  /** Call it when the answer has gone. Turns are given up as soon as nothing is being read. */
  finish(): void {
    this.mode = 'streaming'
    if (this.#reads === 0) this.#endTurns()
  }

  async #waitForTurns(): Promise<void> {
    while (this.#turns.length < this.#turnsNeeded) {
      this.#turns.push(await tiers[this.#turns.length].take(this.caller, this.signal))
    }
  }

  #endTurns(): void {
    for (const endTurn of this.#turns.splice(0)) endTurn()
    this.#turnsNeeded = Math.min(this.#turnsNeeded, 1)
  }

  #startClock(): void {
    const leftMs = Math.max(this.deadlineSeconds * 1000 - this.#spentMs, 0)
    const timer = setTimeout(() => this.stop(this.#lateness()), leftMs)
    this.#clock = { since: performance.now(), timer, onIdle: [] }
  }

  #stopClock(): void {
    const { since, timer, onIdle } = this.#clock!
    this.#clock = undefined
    clearTimeout(timer)
    if (this.mode === 'collecting') this.#spentMs += performance.now() - since
    else this.#endTurns()
    for (const resolve of onIdle) resolve()
  }

  #lateness(): LimitError {
    const deadline = `its deadline of ${this.deadlineSeconds} seconds`
    if (!this.#admission) {
      return new LimitError(
        `The request was stopped at ${deadline}. Use a simpler filter, or ask for less at a time.`,
      )
    }
    return new LimitError(
      `The request waited for other costly requests until ${deadline}. One caller may run ${limits.costlyPerCaller} at once, and all callers ${limits.costlyInAll}. Try again later.`,
      429,
    )
  }
}
