// Loaded in Keystone core 6 and 7, so nothing here may import core 8.
import { InputError } from '../errors/input-error.js'
import { parsePoint } from '../geo/notation/index.js'
import { type Box, writeStoredPoint } from '../geo/position.js'
import { checkExtent } from './extent.js'

type HookArgs = { fieldKey: string; resolvedData?: object; item?: object }
type ValidateArgs = HookArgs & { addValidationError(message: string): void }

export type PointHooks = {
  resolveInput(args: HookArgs): string | null | undefined
  validate(args: ValidateArgs): void
}

/**
 * Hooks for a `text` field that holds a position. They store any accepted notation as `"lat;lon"`
 * and refuse other text, unless the item already holds it.
 */
export function pointHooks({ extent }: { extent?: Box } = {}): PointHooks {
  function read({ fieldKey, resolvedData, item }: HookArgs): {
    text?: string | null
    fault?: string
  } {
    const valueIn = (values?: object) => (values as Record<string, string | null>)?.[fieldKey]
    const text = valueIn(resolvedData)
    if (typeof text !== 'string' || text === valueIn(item)) return { text }
    if (text.trim() === '') return { text: '' }
    try {
      const point = parsePoint(text)
      checkExtent(point, extent)
      return { text: writeStoredPoint(point) }
    } catch (error) {
      if (error instanceof InputError) return { text, fault: error.message }
      throw error
    }
  }

  return {
    resolveInput: args => read(args).text,
    validate(args) {
      const { fault } = read(args)
      if (fault) args.addValidationError(fault)
    },
  }
}
