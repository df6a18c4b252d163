import { setImmediate } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../geo/input-error.js'
import { checkBoundValues } from './bound-values.js'
import type { Condition } from './conditions.js'
import type { FieldRequest } from './stored-field.js'

const MOST_FILTERS = 250
// The same filter on a relationship is resolved again for each item of a page.
const MOST_USES = 2000

type Batch = { conditions: Map<string, Promise<Condition>>; uses: number; closed: Promise<void> }

const openBatches = new WeakMap<KeystoneContext, Batch>()

/**
 * Builds a spatial condition, once for all that a request asks for in the same turn of the event
 * loop: a count and its page, as a rule. Nothing is read until the batch has closed, so no caller
 * gets a condition that is older than its question.
 */
export async function batchFilter(
  request: FieldRequest,
  filter: object,
  build: () => Condition | Promise<Condition>,
): Promise<Condition> {
  const batch = openBatches.get(request.context) ?? openBatch(request.context)
  const key = JSON.stringify([request.listKey, request.fieldKey, filter])
  batch.uses++
  if (!batch.conditions.has(key)) batch.conditions.set(key, batch.closed.then(build))
  const condition = await batch.conditions.get(key)!
  await checkBoundValues(request, batch.conditions)
  return condition
}

function openBatch(context: KeystoneContext): Batch {
  const batch: Batch = {
    conditions: new Map(),
    uses: 0,
    closed: setImmediate().then(() => {
      openBatches.delete(context)
      if (batch.conditions.size > MOST_FILTERS || batch.uses > MOST_USES) {
        throw new InputError(
          `The query has too many spatial filters. The limit is ${MOST_FILTERS} different ones, used ${MOST_USES} times in all. Split the query, or join areas into one MultiPolygon.`,
        )
      }
    }),
  }
  openBatches.set(context, batch)
  return batch
}
