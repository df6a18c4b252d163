import {
  makeDefaultValueState,
  serializeValueToOperationItem,
} from '@keystone-6/core/admin-ui/utils'
import type { ListMeta } from '@keystone-6/core/types'
import { flushSync } from 'react-dom'
import {
  afterSave,
  caughtUp,
  clashingKeys,
  type FormState,
  isBehind,
  isLockedOut,
  isUnsaved,
  type Item,
  type Modes,
  valuesOf,
} from './form-state.js'
import { type Refusal, refusalOf } from './refusal.js'
import type { Requests } from './requests.js'
import { createModes, shownFields } from './shown-fields.js'
import type { Finish } from './unfinished-work.js'
import { carryOver, omit, type Values } from './values.js'

/** What "Save and add another" passes on to the next record. */
export const keysKeptForNext = ['dataset']

export const listFormat = new Intl.ListFormat('en-GB')

/**
 * One item being edited. It lives outside React because a save spans several waits, and must see
 * at each step what has been typed by then.
 */
export class ItemForm {
  state: FormState
  private readonly listeners = new Set<() => void>()
  private readonly unfinished = new Map<Finish, string>()
  /** Counts reads and writes, so that a slow answer never replaces a later one. */
  private turn = 0
  private savesAgain = false

  constructor(
    readonly list: ListMeta,
    readonly requests: Requests,
    readonly hasHistory: boolean,
    opened?: { item: Item; modes: Modes },
  ) {
    const base = opened?.item.values ?? makeDefaultValueState(list.fields)
    this.state = { modes: createModes(list), ...opened, base, edits: {}, resets: 0 }
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  get isUnsaved(): boolean {
    return isUnsaved(this.list.fields, this.state)
  }

  edit(key: string, value: unknown): void {
    this.set({ edits: { ...this.state.edits, [key]: value } })
  }

  announceUnfinished(key: string, finish: Finish): () => void {
    this.unfinished.set(finish, key)
    this.set({ hasUnfinishedWork: true })
    return () => {
      this.unfinished.delete(finish)
      this.set({ hasUnfinishedWork: this.unfinished.size > 0 })
    }
  }

  /** Drops every edit, and shows the item as it was last read. */
  reset(base = this.state.item?.values ?? this.state.base): void {
    this.unfinished.clear()
    const resets = this.state.resets + 1
    this.set({ base, edits: {}, hasUnfinishedWork: false, refusal: undefined, resets })
  }

  keepMine(): void {
    this.set({ ...caughtUp(this.list.fields, this.state), refusal: undefined })
  }

  takeTheirs(key: string): void {
    const { base, edits, item } = this.state
    this.set({ base: { ...base, [key]: item!.values[key] }, edits: omit(edits, [key]) })
    if (!this.isUnsaved) this.keepMine()
  }

  /** Takes up edits from an earlier visit, with the values that they were made to. */
  resume(base: Values, edits: Values): void {
    const { fields } = this.list
    this.set({ base: { ...this.state.base, ...base }, edits: { ...this.state.edits, ...edits } })
    if (!isLockedOut(fields, this.state) && clashingKeys(fields, this.state).length === 0)
      this.keepMine()
  }

  /** Reads the item again. Edits stay, and someone else's save is taken up only if there are none. */
  async refresh(): Promise<void> {
    if (!this.state.item) return
    const turn = ++this.turn
    const { item, modes } = await this.requests.read(this.state.item.id)
    if (turn !== this.turn) return
    if (!item) return this.set({ isGone: true })
    const read = { ...this.state, item, modes, isGone: false }
    const { fields } = this.list
    this.set(this.isUnsaved && isBehind(fields, read) ? read : caughtUp(fields, read))
  }

  /** Resolves to whether anything was stored. Asked during a save, it follows on that one. */
  async save(): Promise<boolean> {
    this.savesAgain = true
    if (this.state.isSaving) return false
    this.set({ isSaving: true, refusal: undefined })
    let isStored = false
    try {
      while (this.savesAgain && (this.isUnsaved || !this.state.item)) {
        this.savesAgain = false
        const refusal = (await this.finishWork()) ?? this.findInvalid() ?? (await this.findClash())
        if (refusal) {
          this.set({ refusal })
          break
        }
        await this.send()
        isStored = true
      }
    } catch (error) {
      // The cause may be a colleague's save or deletion, which the page then explains.
      await this.refresh().catch(() => {})
      this.set({ refusal: refusalOf(error, this.list) })
    }
    this.set({ isSaving: false })
    return isStored
  }

  /** Turns the form of an item that was just created into that of the next. */
  startNext(): void {
    const base = makeDefaultValueState(this.list.fields)
    for (const key of keysKeptForNext.filter(key => this.hasHistory && key in base))
      base[key] = carryOver(this.state.base[key], base[key], base[key])
    this.turn++
    this.set({ item: undefined, isGone: false, modes: createModes(this.list) })
    this.reset(base)
  }

  private async finishWork(): Promise<Refusal | undefined> {
    for (const [finish, key] of this.unfinished) {
      const reason = await flushSync(finish)
      if (reason) return { reason, fieldKeys: [key] }
    }
  }

  private findInvalid(): Refusal | undefined {
    const invalid = shownFields(this.list, this.state).filter(shown => shown.isInvalid)
    if (invalid.length === 0) return
    const labels = listFormat.format(invalid.map(({ field }) => `“${field.label}”`))
    return { reason: `Check ${labels}.`, fieldKeys: invalid.map(({ field }) => field.key) }
  }

  /** Where there are versions, the server refuses a stale save by itself. */
  private async findClash(): Promise<Refusal | undefined> {
    if (this.hasHistory) return
    await this.refresh()
    if (isBehind(this.list.fields, this.state))
      return { reason: 'Someone else has changed the same field.', fieldKeys: [] }
  }

  private async send(): Promise<void> {
    const { fields } = this.list
    const { item, base } = this.state
    const sent = valuesOf(this.state)
    this.turn++
    const saved = await (item
      ? this.requests.update(item.id, serializeValueToOperationItem('update', fields, sent, base))
      : this.requests.create(serializeValueToOperationItem('create', fields, sent)))
    this.turn++
    this.set(afterSave(this.state, sent, saved))
  }

  private set(changes: Partial<FormState>): void {
    this.state = { ...this.state, ...changes }
    for (const listener of this.listeners) listener()
  }
}
