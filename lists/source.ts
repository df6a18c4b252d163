import { text } from '@keystone-6/core/fields'
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import {
  canContribute,
  canEdit,
  contentButtons,
  isSignedIn,
  referenceOperations,
} from '../store/access.js'
import { citing } from '../fields/record/citations.js'
import { fieldOfKind, type TrackedType } from '../records/record-type.js'
import { searchText } from '../records/search-text.js'
import { trackedList } from '../store/tracked-list.js'
import { describeUse } from '../store/use.js'
import { title, url } from '../fields/record/text-fields.js'

type SourceArguments = { context: KeystoneContext; item: BaseItem | null }

const citers = (type: TrackedType, source: BaseItem) =>
  fieldOfKind(type, 'citations') && { citations: citing(String(source.id)) }

/** Whether the caller added this source, and nothing but their own drafts cites it. */
async function isCallersAlone(context: KeystoneContext, source: BaseItem): Promise<boolean> {
  const userId = context.session.itemId
  const where = { recordId: source.id, action: 'create', authorId: userId }
  if (!(await context.prisma.Revision.count({ where }))) return false
  const OR = [{ status: { not: 'draft' } }, { createdById: null }, { createdById: { not: userId } }]
  return !(await describeUse(
    context,
    type => citers(type, source) && { ...citers(type, source), OR },
  ))
}

/** The form asks once for each field, with the same item, and each answer reads every citation. */
const answers = new WeakMap<BaseItem, Promise<boolean>>()

async function mayCorrect({ context, item }: SourceArguments): Promise<boolean> {
  if (canEdit(context)) return true
  if (!item || !canContribute(context)) return false
  if (!answers.has(item)) answers.set(item, isCallersAlone(context, item))
  return answers.get(item)!
}

export const Source = trackedList(
  {
    // The public reads a source only through the citations of a published record.
    access: {
      operation: { ...referenceOperations, query: isSignedIn, update: canContribute },
      item: { update: mayCorrect },
    },
    fieldDefaults: {
      ui: { itemView: { fieldMode: async args => ((await mayCorrect(args)) ? 'edit' : 'read') } },
    },
    fields: {
      title: title(),
      author: text(),
      year: text(),
      publication: text({ ui: { description: 'The journal, series, publisher or archive.' } }),
      url,
    },
    hooks: {
      async validate({ operation, item, context, addValidationError }) {
        if (operation !== 'delete') return
        const use = await describeUse(context, type => citers(type, item))
        if (use)
          addValidationError(`"${item.title}" is cited by ${use}. Remove the citations first.`)
      },
    },
    ui: {
      ...contentButtons,
      searchFields: ['search'],
      listView: {
        initialColumns: ['title', 'author', 'year'],
        initialSort: { field: 'title', direction: 'ASC' },
      },
    },
  },
  // One phrase, so that "strabo geogr" finds Strabo's Geography.
  { searchText: ({ author, title }) => searchText(`${author ?? ''} ${title ?? ''}`, []) },
)
