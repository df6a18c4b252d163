import fs from 'node:fs'
import { InputError } from '../../errors/input-error.js'
import type { Provider } from '../../server/settings.js'

export type FieldKind = 'point' | 'geometry' | 'period' | 'types' | 'search'

/** Where a field with derived columns lies in the database. */
export type StoredField = {
  /** `Place.location` */
  name: string
  kind: FieldKind
  table: string
  /** The SQL name of each of the field's columns, by its short name: `text`, `lat`. */
  columns: Record<string, string>
  isNullable: boolean
}

/** The short names of each field type's columns. Prisma knows them as `location_lat`. */
const FIELD_COLUMNS = {
  point: ['text', 'lat', 'lon', 'strip'],
  geometry: ['text', 'south', 'west', 'north', 'east', 'digest'],
  period: ['text', 'earliest', 'latest'],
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

    /** Takes `{ shortName: prismaName }`, and gives nothing unless the model has them all. */
    function describe(key: string, kind: FieldKind, names: Record<string, string>): StoredField[] {
      if (!Object.values(names).every(name => declared.has(name))) return []
      const columns = Object.entries(names).map(([short, name]) => [
        short,
        declared.get(name)!.column,
      ])
      const isNullable = declared.get(names.text)?.isNullable ?? false
      return [
        { name: `${model}.${key}`, kind, table, columns: Object.fromEntries(columns), isNullable },
      ]
    }

    const keys = [...declared.keys()].flatMap(name => /^(.+)_text$/.exec(name)?.[1] ?? [])
    const fields = keys.flatMap(key =>
      Object.entries(FIELD_COLUMNS).flatMap(([kind, shortNames]) =>
        describe(
          key,
          kind as FieldKind,
          Object.fromEntries(shortNames.map(short => [short, `${key}_${short}`])),
        ),
      ),
    )
    // The CMS's places, routes and regions also derive the columns that they are searched by.
    const types = describe('types', 'types', { text: 'types_json', keys: 'types_keys' })
    if (types.length === 0) return fields
    return [
      ...fields,
      ...types,
      ...describe('search', 'search', { title: 'title', text: 'names', search: 'search' }),
    ]
  })
}
