export type EndTurn = () => void

type Waiter = { caller: string; begin(): void }

/** Lets a few tasks run at once. A free turn goes to the caller who has the fewest. */
export class Turns {
  readonly #held = new Map<string, number>()
  readonly #waiting = new Set<Waiter>()
  #free: number

  constructor(
    inAll: number,
    private readonly perCaller = inAll,
  ) {
    this.#free = inAll
  }

  /** A turn, if one is to be had without waiting. */
  tryTake(caller: string): EndTurn | undefined {
    if (this.#free === 0 || this.#heldBy(caller) >= this.perCaller) return undefined
    this.#free--
    this.#held.set(caller, this.#heldBy(caller) + 1)
    return () => {
      this.#free++
      this.#held.set(caller, this.#heldBy(caller) - 1)
      if (this.#heldBy(caller) === 0) this.#held.delete(caller)
      this.#next()?.begin()
    }
  }

  /** Waits for a turn, or rejects with the signal's reason. */
  async take(caller: string, signal: AbortSignal): Promise<EndTurn> {
    signal.throwIfAborted()
    return (
      this.tryTake(caller) ??
      new Promise((resolve, reject) => {
        const leave = () => this.#waiting.delete(waiter) && reject(signal.reason)
        const begin = () => {
          this.#waiting.delete(waiter)
          signal.removeEventListener('abort', leave)
          resolve(this.tryTake(caller)!)
        }
        const waiter = { caller, begin }
        this.#waiting.add(waiter)
        signal.addEventListener('abort', leave, { once: true })
      })
    )
  }

  #heldBy(caller: string): number {
    return this.#held.get(caller) ?? 0
  }

  #next(): Waiter | undefined {
    let next: Waiter | undefined
    let fewest = this.perCaller
    for (const waiter of this.#waiting) {
      const held = this.#heldBy(waiter.caller)
      if (held < fewest) [next, fewest] = [waiter, held]
    }
    return next
  }
}
