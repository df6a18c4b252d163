// The queries and mutations of forms, observations and batches.
import { g } from '@keystone-6/core'
import { orderDirectionEnum, type JSONValue, type KeystoneContext } from '@keystone-6/core/types'
import { GraphQLError, type GraphQLObjectType, type GraphQLSchema } from 'graphql'
import type { UndoReport } from '../common/import/report.js'
import { yieldingName } from '../common/release-names.js'
import { placeTypeAmong } from '../common/record-types.js'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { undoImport } from '../exchange/import/undo.js'
import { ChoiceInput, QuestionTypeEnum } from '../fields/record/questions.js'
import { recordTypeNamed, recordTypes } from '../records/describe.js'
import { canEdit } from '../store/access.js'
import { changeQuestion, type FormChangeReport, type Misfit } from '../store/answers/change-form.js'
import { idsByAnswer } from '../store/answers/filter.js'
import { addAnswerShortcuts } from '../store/answers/shortcuts.js'
import { releaseAnswers } from '../store/answers/team-changes.js'
import { countRecords, type Count } from '../store/count-records.js'
import { deleteWithChildren } from '../store/delete-with-children.js'
import { scopeOf } from '../store/scope.js'

const text = g.nonNull(g.String)
const count = g.field({ type: g.nonNull(g.Int) })
const required = g.arg({ type: text })
const id = g.arg({ type: g.nonNull(g.ID) })
const where = g.arg({ type: g.JSON, description: "The list's own filter." })
const dryRun = g.arg({ type: g.nonNull(g.Boolean), defaultValue: false })
const batchId = g.field({ type: g.ID, description: 'For undoBatch. Null after a dry run.' })

const MOST_IDS = 1000

function typeNamed(context: KeystoneContext, name: string) {
  const type = recordTypeNamed(context, name)
  if (type) return type
  const names = recordTypes(context).map(one => one.name)
  throw new InputError(`There is no list ${quote(name)}. Use one of ${names.join(', ')}.`)
}

function filterOf(given: unknown): Record<string, unknown> {
  if (typeof (given ?? {}) === 'object' && !Array.isArray(given)) return { ...(given as object) }
  throw new InputError('"where" must be an object, such as {"status": {"equals": "draft"}}.')
}

function requireEditor(context: KeystoneContext, action: string): void {
  if (canEdit(context)) return
  throw new GraphQLError(`Access denied: Only editors and admins can ${action}`, {
    extensions: { code: 'KS_ACCESS_DENIED' },
  })
}

const CountOutput = g.object<Count>()({
  name: 'AtlasRecordCount',
  fields: {
    keys: g.field({ type: g.nonNull(g.list(g.String)), description: 'Null where there is none.' }),
    values: g.field({
      type: g.nonNull(g.list(g.String)),
      description: 'The keys for a filter: ids for titles, and EDTF for centuries.',
    }),
    count: g.field({ type: g.nonNull(g.Int) }),
  },
})

const BatchOutput = g.object<{ id: string | null; count: number }>()({
  name: 'AtlasBatch',
  fields: { id: batchId, count },
})

const MisfitOutput = g.object<Misfit>()({
  name: 'AtlasMisfit',
  fields: {
    list: g.field({ type: text }),
    id: g.field({ type: g.nonNull(g.ID) }),
    title: g.field({ type: text }),
    value: g.field({ type: g.JSON, resolve: ({ value }) => value as JSONValue }),
    reason: g.field({ type: text }),
  },
})

const FormChangeOutput = g.object<FormChangeReport>()({
  name: 'AtlasFormChange',
  fields: {
    id: batchId,
    count,
    misfitCount: count,
    misfits: g.field({ type: g.nonNull(g.list(g.nonNull(MisfitOutput))) }),
  },
})

const RenameInput = g.inputObject({
  name: 'AtlasChoiceRename',
  fields: { from: required, to: required },
})

const UndoOutput = g.object<UndoReport>()({
  name: 'AtlasUndo',
  fields: {
    reverted: g.field({
      type: g.nonNull(g.Int),
      description: 'The records put back as they were, which for a new one is to delete it.',
      resolve: ({ reverted, deleted }) => reverted + deleted,
    }),
    spared: count,
  },
})

const queries = {
  countRecords: g.field({
    type: g.nonNull(g.list(g.nonNull(CountOutput))),
    description: 'Counts by one or two of: a field, answers.KEY, century, region.',
    args: { list: required, by: g.arg({ type: g.nonNull(g.list(text)) }), where },
    resolve: (_source: unknown, args, context: KeystoneContext) =>
      countRecords(context, typeNamed(context, args.list), args.by, filterOf(args.where)),
  }),
  recordIdsByAnswer: g.field({
    type: g.nonNull(g.list(g.nonNull(g.ID))),
    description: 'A page of a list in the order of an answer, with the unanswered last.',
    args: {
      list: required,
      key: required,
      direction: g.arg({ type: g.nonNull(orderDirectionEnum), defaultValue: 'asc' }),
      where,
      take: g.arg({ type: g.nonNull(g.Int), defaultValue: 50 }),
      skip: g.arg({ type: g.nonNull(g.Int), defaultValue: 0 }),
    },
    async resolve(_source: unknown, args, context: KeystoneContext) {
      const { key, take, skip } = args
      if (take < 0 || take > MOST_IDS || skip < 0) {
        throw new InputError(`take must be from 0 to ${MOST_IDS}, and skip cannot be negative.`)
      }
      const { listKey } = typeNamed(context, args.list)
      const scope = await scopeOf(context, listKey, [], filterOf(args.where))
      const isDescending = args.direction === 'desc'
      return idsByAnswer(context, listKey, scope, { key, take, skip, isDescending })
    },
  }),
}

const mutations = {
  changeQuestion: g.field({
    type: g.nonNull(FormChangeOutput),
    description: 'Changes a question together with the answers to it.',
    args: {
      form: id,
      key: required,
      newKey: g.arg({ type: g.String }),
      type: g.arg({ type: QuestionTypeEnum }),
      choices: g.arg({ type: g.list(g.nonNull(ChoiceInput)) }),
      renameChoices: g.arg({ type: g.list(g.nonNull(RenameInput)) }),
      dryRun,
    },
    resolve(_source: unknown, { form, dryRun, ...change }, context: KeystoneContext) {
      requireEditor(context, 'change a form')
      return changeQuestion(context, form, change, dryRun)
    },
  }),
  releaseAnswers: g.field({
    type: g.nonNull(BatchOutput),
    description: "Lets the public see answers that were the team's, of a form or in a list.",
    args: {
      key: required,
      form: g.arg({ type: g.ID }),
      list: g.arg({ type: g.String }),
      where,
      dryRun,
    },
    async resolve(_source: unknown, { key, form, list, where, dryRun }, context: KeystoneContext) {
      requireEditor(context, 'release answers')
      if (form && !list && !where) return releaseAnswers(context, key, { formId: form }, dryRun)
      if (form || !list)
        throw new InputError('Give either a form, or a list with an optional filter.')
      const type = typeNamed(context, list)
      const scope = await scopeOf(context, type.listKey, [], filterOf(where))
      return releaseAnswers(context, key, { type, where: scope.where }, dryRun)
    },
  }),
  deleteWithObservations: g.field({
    type: g.nonNull(BatchOutput),
    description: 'Deletes a place and its observations. Restoring the place brings them back.',
    args: { id },
    resolve(_source: unknown, { id }, context: KeystoneContext) {
      requireEditor(context, 'delete a place')
      return deleteWithChildren(context, placeTypeAmong(recordTypes(context))!, id)
    },
  }),
  undoBatch: g.field({
    type: g.nonNull(UndoOutput),
    description: 'Undoes an import or another batch, and spares the records edited since.',
    args: { id },
    resolve(_source: unknown, { id }, context: KeystoneContext) {
      requireEditor(context, 'undo a batch')
      return undoImport(context, id)
    },
  }),
}

/** A project's own query or mutation keeps its name. */
function yielding<Fields extends object>(fields: Fields, taken?: GraphQLObjectType | null): Fields {
  const nameOf = (name: string) => (taken && name in taken.getFields() ? yieldingName(name) : name)
  return Object.fromEntries(
    Object.entries(fields).map(([name, field]) => [nameOf(name), field]),
  ) as Fields
}

export function withFormOperations(schema: GraphQLSchema): GraphQLSchema {
  addAnswerShortcuts(schema)
  return g.extend({
    query: yielding(queries, schema.getQueryType()),
    mutation: yielding(mutations, schema.getMutationType()),
  })(schema)
}
