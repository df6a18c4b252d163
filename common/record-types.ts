// The part of a list's descriptor that the admin is given. A `RecordType` on the server has all of
// this, so the functions here serve both sides.

export type ValueKind =
  | ('point' | 'geometry' | 'period')
  /** The words of a period. It is shown as part of that field, never as one of its own. */
  | 'wording'
  | ('names' | 'types' | 'citations' | 'links' | 'images' | 'attributes')
  | ('questions' | 'teamKeys')
  | ('text' | 'integer' | 'bigInt' | 'float' | 'decimal' | 'checkbox' | 'json')
  | ('select' | 'multiselect' | 'timestamp' | 'calendarDay' | 'relationship')
  /** One column of a field type that we do not know. History keeps it, and nothing else reads it. */
  | 'other'

export type FieldMeta = {
  key: string
  label: string
  kind: ValueKind
  isStandard: boolean
  isGuarded: boolean
  options?: readonly { value: string | number; label: string }[]
  relation?: { listKey: string; isMany: boolean; backField: string }
  endpoints?: { from: string; to: string }
  /** Of a period: the field that holds its wording. */
  wordingKey?: string
}

export type DrawnAs = 'points' | 'lines' | 'areas'

export type RecordTypeMeta = {
  listKey: string
  name: string
  labels: { one: string; many: string }
  path: string
  isRecord: boolean
  fields: FieldMeta[]
  point?: FieldMeta
  shape?: FieldMeta
  period?: FieldMeta
  uncertainty?: FieldMeta
  drawnAs?: DrawnAs
}

/** The release's own list of points, which is meant wherever "a place" is and no list is named. */
export const placeTypeAmong = <Type extends RecordTypeMeta>(types: Type[]): Type | undefined =>
  types.find(type => type.point?.isStandard) ?? types.find(type => type.point)
