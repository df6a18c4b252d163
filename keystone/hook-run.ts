import type { BaseListTypeInfo, KeystoneContext, ListConfig } from '@keystone-6/core/types'
import { listsOf, type Operation } from './internals.js'

type Values = Record<string, unknown>
type Stage = 'resolveInput' | 'validate' | 'beforeOperation' | 'afterOperation'

export type ListHooks = NonNullable<ListConfig<BaseListTypeInfo>['hooks']>

/** Runs one of a list's hooks as it was configured: for all operations, or for each apart. */
export function callHook(hooks: ListHooks, stage: Stage, args: { operation: Operation }): unknown {
  type Hook = (args: object) => unknown
  const hook = hooks[stage] as Hook | Partial<Record<Operation, Hook>> | undefined
  return (typeof hook === 'function' ? hook : hook?.[args.operation])?.(args)
}

type HookedWrite = {
  context: KeystoneContext
  listKey: string
  operation: Operation
  item?: Values
  inputData?: Values
  resolvedData?: Values
}

/**
 * Takes one write through hooks in the order, and with the arguments, of Keystone's mutations. A
 * mutation cannot stop after validating, nor create an item under a given id.
 */
export class HookRun {
  constructor(
    readonly write: HookedWrite,
    private readonly fieldKeys: string[],
    private readonly listHooks: ListHooks,
  ) {}

  async resolveInput(): Promise<void> {
    if (this.write.operation === 'delete') return
    const resolvedData = { ...this.write.resolvedData }
    for (const key of this.fieldKeys) resolvedData[key] = await this.callField(key, 'resolveInput')
    this.write.resolvedData = resolvedData
    const changed = await callHook(this.listHooks, 'resolveInput', this.args())
    this.write.resolvedData = (changed as Values | undefined) ?? resolvedData
  }

  /** Returns the faults, each with the key of its field if it has one. */
  async validate(): Promise<{ fieldKey?: string; message: string }[]> {
    const faults: { fieldKey?: string; message: string }[] = []
    const reporting = (fieldKey?: string) => ({
      addValidationError: (message: string) => void faults.push({ fieldKey, message }),
    })
    for (const key of this.fieldKeys) await this.callField(key, 'validate', reporting(key))
    await callHook(this.listHooks, 'validate', this.args(reporting()))
    return faults
  }

  beforeOperation(): Promise<void> {
    return this.runSideEffects('beforeOperation', {})
  }

  afterOperation(item: Values | undefined): Promise<void> {
    return this.runSideEffects('afterOperation', { item })
  }

  private async runSideEffects(stage: Stage, more: Values): Promise<void> {
    const { inputData } = this.write
    for (const key of this.fieldKeys) {
      if (!inputData || key in inputData) await this.callField(key, stage, more)
    }
    await callHook(this.listHooks, stage, this.args(more))
  }

  private args(more?: Values) {
    return { ...this.write, originalItem: this.write.item, ...more }
  }

  private callField(fieldKey: string, stage: Stage, more?: Values): unknown {
    const args = this.args(more)
    return listsOf(args.context)[args.listKey].fields[fieldKey].hooks[stage][args.operation]({
      ...args,
      fieldKey,
      itemField: args.item?.[fieldKey],
      originalItemField: args.originalItem?.[fieldKey],
      inputFieldData: args.inputData?.[fieldKey],
      resolvedFieldData: args.resolvedData?.[fieldKey],
    })
  }
}
