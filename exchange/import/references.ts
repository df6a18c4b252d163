import type { KeystoneContext } from '@keystone-6/core/types'
import { canEdit } from '../../store/access.js'
import { readList, writeCitations, type Citation } from '../../fields/record/values.js'
import { sourceFields, type DatasetCredit, type FullCitation } from '../record.js'
import { isAlike } from './update/merge.js'
import { statesOf } from './update/record-history.js'
import type { RecordField, Row } from '../../records/record-type.js'

/** Starts the id of a dataset or source that is yet to be made. No row has such an id. */
const NOT_YET_MADE = ' '

/**
 * Turns the datasets and sources that records name into ids, making what is missing.
 * `bases` are the states that a row may stem from: what they refer to is still meant by a name that
 * it has lost since.
 */
export class References {
  private readonly ids = new Map<string, string | undefined>()
  private readonly histories = new Map<unknown, Row[]>()
  private isCreditSet = false

  constructor(
    private readonly context: KeystoneContext,
    private readonly isDryRun: boolean,
  ) {}

  async findDataset(title: string): Promise<string> {
    return (await this.find('Dataset', { title })) ?? NOT_YET_MADE
  }

  datasetId(dataset: DatasetCredit, bases: Row[] = []): Promise<string> {
    const likely = bases.map(({ datasetId }) => datasetId)
    return this.findOrCreate('Dataset', { title: dataset.title }, dataset, likely)
  }

  /** Makes a given credit and licence replace those of an existing dataset. */
  async setCredit({ title, credit, license }: DatasetCredit): Promise<void> {
    if (this.isCreditSet || this.isDryRun || !canEdit(this.context) || !(credit || license)) return
    this.isCreditSet = true
    const id = await this.find('Dataset', { title })
    const data = { credit: credit || undefined, license: license || undefined }
    if (id) await this.context.db.Dataset.updateOne({ where: { id }, data })
  }

  async hasHadCredit(datasetIds: unknown[], credit: Row): Promise<boolean> {
    if (await this.firstThatWas('Dataset', datasetIds, credit)) return true
    return datasetIds.some(id => !id) && Object.values(credit).every(text => !text)
  }

  async citationsColumn(citations: FullCitation[], bases: Row[]): Promise<string | null> {
    const cited = bases.map(base => readList<Citation>(base.citations).map(({ source }) => source))
    const resolved = []
    for (const [at, citation] of citations.entries()) {
      const source = Object.fromEntries(sourceFields.map(field => [field, citation[field] ?? '']))
      source.title = source.title.trim()
      const likely = [...cited.map(ids => ids[at]), ...cited.flat()]
      resolved.push({
        source: await this.findOrCreate('Source', source, source, likely),
        locator: citation.locator,
      })
    }
    return writeCitations(resolved)
  }

  /** A field's value with titles in place of the ids of datasets and sources. */
  async titled({ references, relation, key }: RecordField, stored: unknown): Promise<unknown> {
    if (!stored || !references || (relation && key !== 'dataset')) return stored
    const titles = new Map<string, unknown>()
    for (const id of references.idsIn(stored as never)) {
      const item = id.startsWith(NOT_YET_MADE)
        ? JSON.parse(id)
        : (await this.historyOf(references.listKey, id))[0]
      titles.set(id, item?.title ?? id)
    }
    return references.present(stored as never, id => titles.get(id))
  }

  private async findOrCreate(listKey: string, where: Row, data: Row, likely: unknown[]) {
    const known =
      (await this.firstThatWas(listKey, likely, where)) ?? (await this.find(listKey, where))
    if (known) return known
    if (this.isDryRun) return NOT_YET_MADE + JSON.stringify(where)
    const id = String((await this.context.db[listKey].createOne({ data })).id)
    this.ids.set(JSON.stringify([listKey, where]), id)
    return id
  }

  private async find(listKey: string, where: Row): Promise<string | undefined> {
    const key = JSON.stringify([listKey, where])
    if (!this.ids.has(key))
      this.ids.set(key, (await this.context.prisma[listKey].findFirst({ where }))?.id)
    return this.ids.get(key)
  }

  /** The first of these items that has, or once had, these values. */
  private async firstThatWas(listKey: string, ids: unknown[], values: Row) {
    const agrees = (state: Row) =>
      Object.entries(values).every(([key, value]) => isAlike(state[key], value))
    for (const id of ids) {
      if (id && (await this.historyOf(listKey, String(id))).some(agrees)) return String(id)
    }
  }

  private async historyOf(listKey: string, id: string): Promise<Row[]> {
    if (!this.histories.has(id)) {
      const live = await this.context.prisma[listKey].findUnique({ where: { id } })
      const states = await statesOf(this.context, listKey, [id], new Map([[id, live]]))
      this.histories.set(id, states.get(id)!)
    }
    return this.histories.get(id)!
  }
}
