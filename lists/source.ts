import { list } from '@keystone-6/core'
import { text } from '@keystone-6/core/fields'
import {
  canEdit,
  contentButtons,
  formModes,
  isSignedIn,
  referenceOperations,
} from '../store/access.js'
import { history, recordRevision } from '../store/history/tracking.js'
import { version } from '../store/history/version.js'
import { citing } from '../store/fields/citations.js'
import { describeUse } from '../store/use.js'
import { search } from '../store/search/field.js'
import { sourceSearchText } from '../store/search/text.js'
import { refuseNulCharacters, title, url } from '../store/fields/text-fields.js'

export const Source = list({
  // The public reads a source only through the citations of a published record.
  access: { operation: { ...referenceOperations, query: isSignedIn } },
  fieldDefaults: formModes(canEdit),
  fields: {
    title: title(),
    author: text(),
    year: text(),
    publication: text({ ui: { description: 'The journal, series, publisher or archive.' } }),
    url,
    history,
    version,
    search,
  },
  hooks: {
    resolveInput: ({ resolvedData, item }) => ({
      ...resolvedData,
      search: sourceSearchText(
        resolvedData.title ?? item?.title ?? '',
        resolvedData.author ?? item?.author ?? '',
      ),
    }),
    async validate({ operation, resolvedData, item, context, addValidationError }) {
      if (operation !== 'delete') return void refuseNulCharacters(resolvedData, addValidationError)
      const use = await describeUse(context, { citations: citing(String(item.id)) })
      if (use) addValidationError(`"${item.title}" is cited by ${use}. Remove the citations first.`)
    },
    afterOperation: recordRevision,
  },
  ui: {
    ...contentButtons,
    searchFields: ['search'],
    listView: {
      initialColumns: ['title', 'author', 'year'],
      initialSort: { field: 'title', direction: 'ASC' },
    },
  },
})
