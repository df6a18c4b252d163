/** A file with this column is one of our exports, and is read back exactly instead of guessed at. */
export const OWN_FORMAT_COLUMN = 'atlas_list'

/** What a user can say that a column holds. */
export const choosableRoles = [
  'title',
  'id',
  'latitude',
  'longitude',
  'point',
  'geometry',
  'when',
  'start',
  'end',
  'names',
  'types',
  'links',
  'description',
  'uncertainty',
  /** The list's field of the same name. */
  'field',
  'attribute',
] as const

export type Role = (typeof choosableRoles)[number]

/** Roles that several columns may have at once. */
export const repeatableRoles: Role[] = ['names', 'types', 'links', 'field', 'attribute']

/** The role of each column. Those that are absent are attributes. */
export type Mapping = Map<string, Role>

export const columnWith = (mapping: Mapping, role: Role): string | undefined =>
  [...mapping].find(([, given]) => given === role)?.[0]
