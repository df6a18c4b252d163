import { setImmediate } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { exportFormats, type ExportFormatName } from '../formats/index.js'
import { readRecords } from './read-records.js'
import type { AtlasRecord } from '../record.js'
import type { RecordType, Row } from '../../records/record-type.js'
import { maxTakeOf } from '../../keystone/internals.js'

export type ExportRequest = {
  type: RecordType
  format: ExportFormatName
  /** The list's GraphQL filter. */
  where?: Row
  baseUrl: string
}

const PAGE_SIZE = 1000
const CHUNK_CHARACTERS = 65_536

/** Checks the filter, then streams the records that the context may read, a page at a time. */
export async function openExport(
  context: KeystoneContext,
  { type, format, where = {}, baseUrl }: ExportRequest,
): Promise<AsyncIterable<string | Buffer>> {
  await context.db[type.listKey].findMany({ where, take: 1 }).catch(error => {
    // Keystone puts the codes of its own and the database's failures on the error.
    if (/PRISMA|SYSTEM|LIMITS/.test(error.extensions?.code)) throw error
    throw new InputError(`The filter cannot be used. ${error.message}`)
  })

  const take = Math.min(PAGE_SIZE, maxTakeOf(context, type.listKey))
  const datasets = new Map<unknown, Row>()
  async function* records(): AsyncGenerator<AtlasRecord> {
    for (let last: string | undefined; ;) {
      const page: AtlasRecord[] = await readRecords(
        context,
        type,
        {
          where: last === undefined ? where : { AND: [where, { id: { gt: last } }] },
          orderBy: { id: 'asc' },
          take,
        },
        datasets,
      )
      yield* page
      if (page.length < take) return
      last = page.at(-1)!.id
      await setImmediate() // SQLite answers at once, so nothing else would let other requests in
    }
  }
  const write = await exportFormats[format].load()
  return inChunks(write({ type, records, baseUrl }))
}

async function* inChunks(pieces: AsyncIterable<string | Buffer>): AsyncGenerator<string | Buffer> {
  let text = ''
  for await (const piece of pieces) {
    if (typeof piece !== 'string') yield piece
    else if ((text += piece).length >= CHUNK_CHARACTERS) {
      yield text
      text = ''
    }
  }
  if (text) yield text
}

export function readFilter(json: unknown): Row | undefined {
  if (json === undefined || json === '') return undefined
  let filter = json
  try {
    if (typeof json === 'string') filter = JSON.parse(json)
  } catch {
    // Refused below, with an example.
  }
  if (typeof filter === 'object' && filter !== null && !Array.isArray(filter)) return filter as Row
  throw new InputError(
    'The filter must be a JSON object, such as {"status": {"equals": "published"}}.',
  )
}
