import { select } from '@keystone-6/core/fields'
import type { Field } from './json-field.js'

type ChoiceConfig = Pick<Parameters<typeof select>[0], 'access' | 'ui'> & {
  /** With a default, a value is required. */
  defaultValue?: string
  /** For values that do not read well as they are. */
  labels?: Record<string, string>
}

/** A GraphQL enum over a text column, which bulk SQL and backups treat alike on both databases. */
export function choice(values: readonly string[], { labels, ...config }: ChoiceConfig = {}): Field {
  const isRequired = config.defaultValue !== undefined
  const options = values.map(value => ({
    value,
    label: labels?.[value] ?? value[0].toUpperCase() + value.slice(1).replaceAll('_', ' '),
  }))
  return meta =>
    select({
      ...config,
      type: 'enum',
      options,
      validation: { isRequired },
      db: { isNullable: !isRequired },
    })({ ...meta, provider: 'sqlite' })
}
