import { text } from '@keystone-6/core/fields'
import {
  canEdit,
  contentButtons,
  formModes,
  isSignedIn,
  referenceOperations,
} from '../store/access.js'
import { citing } from '../fields/record/citations.js'
import { fieldOfKind } from '../records/record-type.js'
import { searchText } from '../records/search-text.js'
import { trackedList } from '../store/tracked-list.js'
import { describeUse } from '../store/use.js'
import { title, url } from '../fields/record/text-fields.js'

export const Source = trackedList(
  {
    // The public reads a source only through the citations of a published record.
    access: { operation: { ...referenceOperations, query: isSignedIn } },
    fieldDefaults: formModes(canEdit),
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
        const use = await describeUse(
          context,
          type => fieldOfKind(type, 'citations') && { citations: citing(String(item.id)) },
        )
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
