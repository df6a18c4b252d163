import fs from 'node:fs'
import { InputError } from '../../geo/input-error.js'
import type { Provider } from '../../server/settings.js'

export type FieldKind = 'point' | 'geometry' | 'period'

/** Where one of this package's fields lies in the database. */
export type StoredField = {
  /** `Place.location` */
  name: string
  kind: FieldKind
  table: string
  /** The SQL name of each of the field's columns, by its short name: `text`, `lat`. */
  columns: Record<string, string>
  isNullable: boolean
}

const DERIVED_COLUMNS: Record<FieldKind, string[]> = {
  point: ['lat', 'lon', 'strip'],
  geometry: ['south', 'west', 'north', 'east', 'digest'],
  period: ['earliest', 'latest'],
}

/** Keystone's usual place, then the CMS's. */
export function readPrismaSchema(given: string | undefined, provider: Provider): string {
  const places = given
    ? [given]
    : ['schema.prisma', `migrations/${provider}/schema.prisma`, '.keystone/schema.prisma']
  const file = places.find(place => fs.existsSync(place))
  if (file) return fs.readFileSync(file, 'utf8')
  throw new InputError(
    `There is no ${places[0]} here. Run this in the project's folder, or give the Prisma schema with --schema.`,
  )
}

/**
 * Finds the fields in the Prisma schema that Keystone wrote. Reading that, and not the config,
 * works in any project and runs none of its code.
 */
export function findStoredFields(schema: string): StoredField[] {
  return [...schema.matchAll(/^model (\w+) \{$(.*?)^\}/gms)].flatMap(([, model, body]) => {
    const table = /@@map\("([^"]+)"\)/.exec(body)?.[1] ?? model
    const declared = new Map(
      [...body.matchAll(/^\s*(\w+) +\w+(\??)(.*)$/gm)].map(([, key, optional, attributes]) => [
        key,
        { column: /@map\("([^"]+)"\)/.exec(attributes)?.[1] ?? key, isNullable: optional === '?' },
      ]),
    )
    return [...declared].flatMap(([prismaKey, text]) => {
      const key = /^(.+)_text$/.exec(prismaKey)?.[1]
      if (key === undefined) return []
      const kind = (Object.keys(DERIVED_COLUMNS) as FieldKind[]).find(one =>
        DERIVED_COLUMNS[one].every(name => declared.has(`${key}_${name}`)),
      )
      if (!kind) return []
      const columns = Object.fromEntries(
        ['text', ...DERIVED_COLUMNS[kind]].map(name => [
          name,
          declared.get(`${key}_${name}`)!.column,
        ]),
      )
      return { name: `${model}.${key}`, kind, table, columns, isNullable: text.isNullable }
    })
  })
}
