import { text } from '@keystone-6/core/fields'
import type { Field } from './json-field.js'
import { isLink } from './values.js'

/** Required, and trimmed so that spaces alone do not pass for a title. */
export function title(config: { isIndexed?: 'unique' } = {}): Field {
  return text({
    ...config,
    validation: { isRequired: true },
    ui: { views: 'keystone-atlas/views/record/title' },
    hooks: {
      resolveInput: ({ resolvedFieldData: value }) =>
        typeof value === 'string' ? value.trim() : value,
    },
  })
}

export const url: Field = text({
  ui: { label: 'URL' },
  hooks: {
    validate({ resolvedFieldData: value, addValidationError }) {
      if (typeof value === 'string' && value !== '' && !isLink(value)) {
        addValidationError(`"${value}" is not a URI. Give the whole address, from https:// on.`)
      }
    },
  },
})

/** PostgreSQL cannot store them, so neither database takes them. Returns whether all is well. */
export function refuseNulCharacters(
  data: Record<string, unknown>,
  addValidationError: (message: string) => void,
): boolean {
  const faulty = Object.entries(data).filter(
    ([, value]) => typeof value === 'string' && value.includes('\0'),
  )
  for (const [key] of faulty) addValidationError(`The ${key} holds a NUL character. Remove it.`)
  return faulty.length === 0
}
