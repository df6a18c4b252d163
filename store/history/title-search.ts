import type { KeystoneContext } from '@keystone-6/core/types'
import type { Field } from '../../fields/record/json-field.js'
import { columnsOf } from '../../keystone/columns.js'
import { foldText } from '../../records/search-text.js'
import { updateRows } from '../bulk-sql.js'
import { search } from '../search/field.js'

/** Finds a revision by its title, whatever the case and accents. */
export const titleSearch: Field = meta => {
  const field = search(meta)
  return { ...field, dbField: { ...field.dbField, map: 'atlas_search' }, ui: { label: 'Title' } }
}

/** Never empty, so that an empty column means a revision stored by the first release. */
export const titleSearchText = (title: string): string => `|${foldText(title)}`

const rowsPerStatement = 5000

/**
 * SQL cannot fold text as we do, so no migration can fill the column. This works from the newest
 * revision to the oldest: one look at the oldest then tells whether anything is left to do.
 */
export async function fillTitleSearch(context: KeystoneContext): Promise<void> {
  const { Revision } = context.prisma
  const oldest = await Revision.findFirst({ orderBy: { id: 'asc' }, select: { atlasSearch: true } })
  if (oldest?.atlasSearch !== '') return

  console.error('Preparing the history for searching')
  const columns = ['id', 'atlasSearch'].map(name => columnsOf(context, 'Revision').get(name)!)
  for (let below: number | undefined; ;) {
    const rows: { id: number; title: string }[] = await Revision.findMany({
      where: { atlasSearch: '', id: { lt: below } },
      orderBy: { id: 'desc' },
      select: { id: true, title: true },
      take: rowsPerStatement,
    })
    if (rows.length === 0) return
    const filled = rows.map(({ id, title }) => ({ id, atlasSearch: titleSearchText(title) }))
    await updateRows(context, 'Revision', columns, filled)
    below = rows.at(-1)!.id
  }
}
