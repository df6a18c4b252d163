/**
 * Lets a field's `where` resolver give a Prisma condition on the whole row. Keystone nests what a
 * resolver returns under the field's own columns, by mapping over its `AND`.
 */
export const rowCondition = (where: object): never => ({ AND: { map: () => [where] } }) as never
