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
  'attribute',
] as const

export type Role = (typeof choosableRoles)[number]

/** Roles that several columns may have at once. */
export const repeatableRoles: Role[] = ['names', 'types', 'links', 'attribute']

/** The role of each column. Those that are absent are attributes. */
export type Mapping = Map<string, Role>

export const columnWith = (mapping: Mapping, role: Role): string | undefined =>
  [...mapping].find(([, given]) => given === role)?.[0]
