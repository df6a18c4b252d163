import type { FieldMeta, RecordTypeMeta } from '../common/record-types.js'
import type { RecordField, RecordType } from './record-type.js'

/** What the admin is told of a list with history. It has only the fields that GraphQL gives. */
export function toAdminMeta(type: RecordType): RecordTypeMeta {
  const { listKey, name, labels, path, isRecord, drawnAs } = type
  const ifReadable = (field?: RecordField) =>
    field?.isReadable && field.kind !== 'wording' ? toFieldMeta(field) : undefined
  return {
    ...{ listKey, name, labels, path, isRecord, drawnAs },
    fields: type.fields.flatMap(field => ifReadable(field) ?? []),
    point: ifReadable(type.point),
    shape: ifReadable(type.shape),
    period: ifReadable(type.period),
    uncertainty: ifReadable(type.uncertainty),
  }
}

function toFieldMeta(field: RecordField): FieldMeta {
  const { key, label, kind, isStandard, isGuarded, options, relation, endpoints, wordingKey } =
    field
  return { key, label, kind, isStandard, isGuarded, options, relation, endpoints, wordingKey }
}
