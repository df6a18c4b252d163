import type { KeystoneContext } from '@keystone-6/core/types'
import { canEdit } from '../../store/access.js'
import type { Row } from '../../store/history/revision-row.js'
import { writeCitations } from '../../records/values.js'
import { sourceFields, type DatasetCredit, type FullCitation } from '../record.js'
import type { Entry } from './entry.js'

/** Stands for a dataset or source that a dry run would have made. No row has this id. */
const NOT_YET_MADE = ' '

/** Turns the datasets, sources and places that records name into ids, making what is missing. */
export class References {
  private readonly ids = new Map<string, string>()

  constructor(
    private readonly context: KeystoneContext,
    private readonly isDryRun: boolean,
  ) {}

  /** `overrides` makes the given credit and licence replace those of an existing dataset. */
  async datasetId(dataset: DatasetCredit, overrides = false): Promise<string> {
    const id = await this.findOrCreate('Dataset', { title: dataset.title }, dataset)
    const data = { credit: dataset.credit || undefined, license: dataset.license || undefined }
    if (overrides && !this.isDryRun && canEdit(this.context) && (data.credit || data.license)) {
      await this.context.db.Dataset.updateOne({ where: { id }, data })
    }
    return id
  }

  async citationsColumn(citations: FullCitation[]): Promise<string | null> {
    const resolved = []
    for (const citation of citations) {
      const source = Object.fromEntries(sourceFields.map(field => [field, citation[field] ?? '']))
      source.title = source.title.trim()
      resolved.push({
        source: await this.findOrCreate('Source', source, source),
        locator: citation.locator,
      })
    }
    return writeCitations(resolved)
  }

  /** The ends of these routes that exist here as places. */
  async existingEnds(entries: Entry[]): Promise<Set<string>> {
    const ids = entries.flatMap(({ from, to }) => [from, to]).filter(Boolean)
    if (ids.length === 0) return new Set()
    const places: { id: string }[] = await this.context.prisma.Place.findMany({
      where: { id: { in: ids } },
      select: { id: true },
    })
    return new Set(places.map(({ id }) => id))
  }

  private async findOrCreate(listKey: string, where: Row, data: Row): Promise<string> {
    const key = JSON.stringify([listKey, where])
    if (!this.ids.has(key)) {
      const item =
        (await this.context.prisma[listKey].findFirst({ where })) ??
        (this.isDryRun ? { id: NOT_YET_MADE } : await this.context.db[listKey].createOne({ data }))
      this.ids.set(key, item.id)
    }
    return this.ids.get(key)!
  }
}
