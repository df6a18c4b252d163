import { AsyncResource } from 'node:async_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import { logFault } from './faults.js'

const patienceMs = 500
const retryMs = 2000

type Prisma = KeystoneContext['prisma']

/**
 * Small writes that must count at once, even while an import holds the write lock or the disk is
 * full. A row stays in `unsaved` until the database has it, so its readers look in both places.
 */
export class WriteBehind<Row extends { id: string }> {
  readonly unsaved = new Map<string, Row>()
  #saving: Promise<void> | undefined
  // The saving outlives the request that began it, and must not share that request's deadline.
  readonly #scope = new AsyncResource('WriteBehind')

  /** `save` may be given the same row twice. */
  constructor(private readonly save: (prisma: Prisma, row: Row) => Promise<unknown>) {}

  /** Never fails. Resolves once the row is saved, and other servers see it, or after a moment. */
  add(prisma: Prisma, row: Row): Promise<void> {
    this.unsaved.set(row.id, row)
    this.#saving ??= this.#scope.runInAsyncScope(() => this.#saveAll(prisma))
    return Promise.race([this.#saving, sleep(patienceMs, undefined, { ref: false })])
  }

  async #saveAll(prisma: Prisma): Promise<void> {
    let hasLogged = false
    // A Map's iterator also reaches the rows that are added meanwhile.
    for (const id of this.unsaved.keys()) {
      for (let row; (row = this.unsaved.get(id));) {
        try {
          await this.save(prisma, row)
          if (this.unsaved.get(id) === row) this.unsaved.delete(id)
        } catch (error) {
          if (!hasLogged) logFault(error)
          hasLogged = true
          await sleep(retryMs, undefined, { ref: false })
        }
      }
    }
    this.#saving = undefined
  }
}
