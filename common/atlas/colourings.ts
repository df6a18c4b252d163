import type { FieldMeta, RecordTypeMeta } from '../record-types.js'

/** What records can be coloured by: their type, their dataset, or a `select` field. */
export type Colouring = {
  key: string
  label: string
  /** Labels by value, for a `select` field. */
  options?: Map<string, string>
}

export const byType: Colouring = { key: 'type', label: 'Type' }
const byDataset: Colouring = { key: 'dataset', label: 'Dataset' }

/** A field that some may not read is left out, since the atlas could then keep no index. */
export const choiceFieldsOf = <Field extends FieldMeta>(type: { fields: Field[] }): Field[] =>
  type.fields.filter(field => field.kind === 'select' && field.key !== 'status' && !field.isGuarded)

export const colouringKeyOf = ({ key }: FieldMeta): string =>
  key === byType.key ? 'own-type' : key

/** Fields of one name in several lists make one colouring. */
export function colouringsOf(types: RecordTypeMeta[]): Colouring[] {
  const choices = new Map<string, Required<Colouring>>()
  for (const type of types.filter(({ drawnAs }) => drawnAs)) {
    for (const field of choiceFieldsOf(type)) {
      const key = colouringKeyOf(field)
      const label = key === field.key ? field.label : `${type.labels.one} type`
      if (!choices.has(key)) choices.set(key, { key, label, options: new Map() })
      for (const option of field.options ?? []) {
        choices.get(key)!.options.set(String(option.value), option.label)
      }
    }
  }
  return [byType, ...choices.values(), byDataset]
}

export const readColouring = (query: URLSearchParams, types: RecordTypeMeta[]): Colouring =>
  colouringsOf(types).find(({ key }) => key === query.get('colour')) ?? byType
