import { list } from '@keystone-6/core'
import { text } from '@keystone-6/core/fields'
import {
  canEdit,
  contentButtons,
  formModes,
  isSignedIn,
  published,
  referenceOperations,
} from '../store/access.js'
import { history, recordRevision } from '../store/history/tracking.js'
import { version } from '../store/history/version.js'
import { describeUse } from '../store/use.js'
import { refuseNulCharacters, title, url } from '../store/fields/text-fields.js'
import { countedRecords } from '../store/visibility.js'

const holdsPublishedRecord = {
  OR: ['places', 'routes', 'regions'].map(key => ({ [key]: { some: published } })),
}

export const Dataset = list({
  access: {
    operation: { ...referenceOperations, query: () => true },
    filter: { query: caller => isSignedIn(caller) || holdsPublishedRecord },
  },
  fieldDefaults: formModes(canEdit),
  fields: {
    title: title({ isIndexed: 'unique' }),
    description: text({ ui: { displayMode: 'textarea' } }),
    license: text({ ui: { label: 'Licence', description: 'Such as CC BY 4.0.' } }),
    credit: text({ ui: { description: 'Whom to thank. Every export carries this line.' } }),
    url,
    history,
    version,
    places: countedRecords('Place.dataset', 'Places'),
    routes: countedRecords('Route.dataset', 'Routes'),
    regions: countedRecords('Region.dataset', 'Regions'),
  },
  hooks: {
    async validate({ operation, resolvedData, item, context, addValidationError }) {
      if (operation === 'delete') {
        const use = await describeUse(context, { datasetId: item.id })
        if (use) addValidationError(`"${item.title}" holds ${use}. Delete or move them first.`)
      } else if (refuseNulCharacters(resolvedData, addValidationError) && resolvedData.title) {
        const twin = await context.prisma.Dataset.findUnique({
          where: { title: resolvedData.title },
        })
        if (twin && twin.id !== item?.id) {
          addValidationError(`There is already a dataset called "${twin.title}".`)
        }
      }
    },
    afterOperation: recordRevision,
  },
  ui: {
    ...contentButtons,
    searchFields: ['title'],
    listView: {
      initialColumns: ['title', 'license', 'credit'],
      initialSort: { field: 'title', direction: 'ASC' },
    },
  },
})
