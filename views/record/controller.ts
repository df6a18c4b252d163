import type { FieldControllerConfig } from '@keystone-6/core/types'

/** The part of a field's controller that only repeats its configuration. */
export function describeField({ fieldKey, label, description }: FieldControllerConfig) {
  return { fieldKey, label, description }
}

/**
 * For every query that runs beside a form. Apollo would merge the answer into its cached copy of
 * the record, and Keystone's own item page resets, typed input and all, when that copy changes.
 */
export const uncached = { fetchPolicy: 'no-cache' } as const
