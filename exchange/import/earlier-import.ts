// What an import keeps of itself: how it read its file, and the rows that it rejected.
import type { KeystoneContext } from '@keystone-6/core/types'
import type { ImportOptions } from '../../common/import/options.js'
import { offersRejectedRows } from '../../lists/import.js'
import type { FileContents } from '../formats/file-contents.js'
import type { RejectedFile } from './rejected-file.js'
import type { Row } from '../../records/record-type.js'
import { recordTypes } from '../../records/describe.js'

/** The options that read the file's values as they were read, guesses included. */
export type Reading = ImportOptions & {
  /** Where new records went, if no dataset was named. */
  defaultDataset?: string
  shortDates?: string[]
  sheets?: FileContents['sheets']
}

/** What reading a file asks of the collection. */
export type Recall = {
  reading(importId: string): Promise<Reading | undefined>
  /** Undefined when none of these ids is that of a record. */
  attributeKeys(recordIds: string[]): Promise<Set<string> | undefined>
}

const PART_CHARACTERS = 100_000

export async function readingsOf(
  context: KeystoneContext,
  importIds: string[],
): Promise<Map<unknown, Reading>> {
  if (importIds.length === 0) return new Map()
  const imports: Row[] = await context.prisma.Import.findMany({
    where: { id: { in: importIds }, atlasReading: { not: null } },
  })
  return new Map(imports.map(({ id, atlasReading }) => [id, JSON.parse(String(atlasReading))]))
}

export const recallFrom = (context: KeystoneContext): Recall => ({
  reading: async importId => (await readingsOf(context, [importId])).get(importId),
  async attributeKeys(ids) {
    const rows: Row[] = []
    for (const { listKey } of recordTypes(context)) {
      const query = { where: { id: { in: ids } }, select: { attributes: true } }
      rows.push(...(await context.prisma[listKey].findMany(query)))
    }
    const keysOf = ({ attributes }: Row) => Object.keys(JSON.parse(String(attributes ?? '{}')))
    return rows.length > 0 ? new Set(rows.flatMap(keysOf)) : undefined
  },
})

export async function keepRejected(
  transaction: KeystoneContext,
  importId: string,
  { name, chunks }: RejectedFile,
): Promise<void> {
  let [text, part] = ['', 0]
  const save = async () => {
    const data = { importId, part: part++, name, text }
    await transaction.prisma.AtlasRejectedRows.create({ data, select: { part: true } })
    text = ''
  }
  for await (const chunk of chunks) if ((text += chunk).length >= PART_CHARACTERS) await save()
  if (text) await save()
}

/** Undefined when there are none, or they are not for this caller. */
export async function openRejected(
  context: KeystoneContext,
  importId: string,
): Promise<RejectedFile | undefined> {
  const { AtlasRejectedRows } = context.prisma
  const partAt = (part: number): Promise<{ name: string; text: string } | null> =>
    AtlasRejectedRows.findFirst({ where: { importId, part } })
  const [owner] = await context.db.Import.findMany({ where: { id: { equals: importId } }, take: 1 })
  const mayRead = owner && (await offersRejectedRows(owner, context))
  const first = mayRead && (await partAt(0))
  if (!first) return undefined
  async function* chunks(): AsyncGenerator<string> {
    for (let at = 0, part; (part = await partAt(at)); at++) yield part.text
  }
  return { name: first.name, chunks: chunks() }
}
