import { text } from '@keystone-6/core/fields'
import { questions } from '../fields/record/questions.js'
import { title } from '../fields/record/text-fields.js'
import { readList } from '../fields/record/values.js'
import type { Question } from '../forms/question.js'
import { formFieldsOf, writeTeamKeys } from '../records/answers.js'
import { canEdit, formModes, isSignedIn, type Caller } from '../store/access.js'
import { teamKeys } from '../store/answers/fields.js'
import { markTeamAnswers } from '../store/answers/team-changes.js'
import { trackedList } from '../store/tracked-list.js'
import { describeUse } from '../store/use.js'

const isNoEditor = (caller: Caller) => !canEdit(caller)

export const Form = trackedList({
  // A team question's wording and choices can be as private as its answers.
  access: { operation: { query: isSignedIn, create: canEdit, update: canEdit, delete: canEdit } },
  fieldDefaults: formModes(canEdit),
  fields: {
    title: title(),
    description: text({ ui: { displayMode: 'textarea' } }),
    questions,
    teamKeys,
  },
  hooks: {
    resolveInput({ item, resolvedData }) {
      const asked = readList<Question>(resolvedData.questions).filter(
        one => one.visibility === 'team',
      )
      const kept = [item?.teamKeys, resolvedData.teamKeys].flatMap(readList<string>)
      return { ...resolvedData, teamKeys: writeTeamKeys([...kept, ...asked.map(({ key }) => key)]) }
    },
    async validate({ operation, listKey, resolvedData, item, context, addValidationError }) {
      if (operation === 'delete') {
        const use = await describeUse(context, type => ({
          [formFieldsOf(type).form!.column]: item.id,
        }))
        if (use)
          addValidationError(`"${item.title}" is the form of ${use}. Give them another first.`)
      } else if (resolvedData.title) {
        const where = { title: resolvedData.title, id: { not: item?.id } }
        if (await context.prisma[listKey].count({ where })) {
          addValidationError(`There is already a form called "${resolvedData.title}".`)
        }
      }
    },
    async afterOperation({ operation, item, originalItem, context }) {
      if (operation !== 'update') return
      const known = readList<string>(originalItem.teamKeys)
      const added = readList<string>(item.teamKeys).filter(key => !known.includes(key))
      await markTeamAnswers(context, item.id, added)
    },
  },
  ui: {
    // Questions are written through GraphQL, and the admin only shows them.
    hideNavigation: true,
    hideCreate: isNoEditor,
    hideDelete: isNoEditor,
    searchFields: ['title'],
    listView: {
      initialColumns: ['title', 'description'],
      initialSort: { field: 'title', direction: 'ASC' },
    },
  },
})
