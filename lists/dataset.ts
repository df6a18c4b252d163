import { text } from '@keystone-6/core/fields'
import type { KeystoneContext } from '@keystone-6/core/types'
import {
  canEdit,
  contentButtons,
  formModes,
  isSignedIn,
  published,
  referenceOperations,
} from '../store/access.js'
import { recordTypes } from '../records/describe.js'
import { fieldByKey } from '../records/record-type.js'
import { trackedList } from '../store/tracked-list.js'
import { describeUse } from '../store/use.js'
import { title, url } from '../fields/record/text-fields.js'

const holdsPublishedRecord = (context: KeystoneContext) => ({
  OR: recordTypes(context).map(type => ({
    [fieldByKey(type, 'dataset')?.relation!.backField ?? type.name]: { some: published },
  })),
})

export const Dataset = trackedList({
  access: {
    operation: { ...referenceOperations, query: () => true },
    filter: { query: caller => isSignedIn(caller) || holdsPublishedRecord(caller.context) },
  },
  fieldDefaults: formModes(canEdit),
  fields: {
    title: title({ isIndexed: 'unique' }),
    description: text({ ui: { displayMode: 'textarea' } }),
    license: text({ ui: { label: 'Licence', description: 'Such as CC BY 4.0.' } }),
    credit: text({ ui: { description: 'Whom to thank. Every export carries this line.' } }),
    url,
  },
  hooks: {
    async validate({ operation, resolvedData, item, context, addValidationError }) {
      if (operation === 'delete') {
        const use = await describeUse(context, () => ({ datasetId: item.id }))
        if (use) addValidationError(`"${item.title}" holds ${use}. Delete or move them first.`)
      } else if (resolvedData.title) {
        const twin = await context.prisma.Dataset.findUnique({
          where: { title: resolvedData.title },
        })
        if (twin && twin.id !== item?.id) {
          addValidationError(`There is already a dataset called "${twin.title}".`)
        }
      }
    },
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
