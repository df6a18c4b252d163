import { g } from '@keystone-6/core'
import type { JSONValue } from '@keystone-6/core/types'
import {
  parseQuestions,
  questionTypes,
  visibilities,
  type Choice,
  type GivenQuestion,
  type Question,
} from '../../forms/question.js'
import { jsonField } from './json-field.js'
import { readList } from './values.js'

const text = g.nonNull(g.String)

export const QuestionTypeEnum = g.enum({
  name: 'AtlasQuestionType',
  values: g.enumValues(questionTypes),
})
const Visibility = g.enum({ name: 'AtlasQuestionVisibility', values: g.enumValues(visibilities) })

export const ChoiceInput = g.inputObject({
  name: 'AtlasChoiceInput',
  fields: { value: g.arg({ type: text }), label: g.arg({ type: g.String }) },
})

const ConditionInput = g.inputObject({
  name: 'AtlasConditionInput',
  fields: { key: g.arg({ type: text }), in: g.arg({ type: g.nonNull(g.list(g.nonNull(g.JSON))) }) },
})

const QuestionInput = g.inputObject({
  name: 'AtlasQuestionInput',
  fields: {
    key: g.arg({ type: text }),
    label: g.arg({ type: g.String }),
    hint: g.arg({ type: g.String }),
    section: g.arg({ type: g.String }),
    type: g.arg({ type: QuestionTypeEnum }),
    isRequired: g.arg({ type: g.Boolean }),
    choices: g.arg({ type: g.list(g.nonNull(ChoiceInput)) }),
    unit: g.arg({ type: g.String }),
    min: g.arg({ type: g.Float }),
    max: g.arg({ type: g.Float }),
    showWhen: g.arg({ type: ConditionInput }),
    visibility: g.arg({ type: Visibility }),
  },
})

const ChoiceOutput = g.object<Choice>()({
  name: 'AtlasChoice',
  fields: { value: g.field({ type: text }), label: g.field({ type: text }) },
})

const ConditionOutput = g.object<NonNullable<Question['showWhen']>>()({
  name: 'AtlasCondition',
  fields: {
    key: g.field({ type: text }),
    in: g.field({
      type: g.nonNull(g.list(g.JSON)),
      resolve: condition => condition.in as JSONValue[],
    }),
  },
})

const QuestionOutput = g.object<Question>()({
  name: 'AtlasQuestion',
  fields: {
    key: g.field({ type: text }),
    label: g.field({ type: text }),
    hint: g.field({ type: g.String }),
    section: g.field({ type: g.String }),
    type: g.field({ type: g.nonNull(QuestionTypeEnum) }),
    isRequired: g.field({ type: g.nonNull(g.Boolean) }),
    choices: g.field({ type: g.nonNull(g.list(g.nonNull(ChoiceOutput))) }),
    unit: g.field({ type: g.String }),
    min: g.field({ type: g.Float }),
    max: g.field({ type: g.Float }),
    showWhen: g.field({ type: ConditionOutput }),
    visibility: g.field({ type: g.nonNull(Visibility) }),
  },
})

export const questions = jsonField({
  valueType: { kind: 'questions' },
  description: 'What a record with this form is asked.',
  input: g.list(g.nonNull(QuestionInput)),
  output: g.nonNull(g.list(g.nonNull(QuestionOutput))),
  write: (given: GivenQuestion[]) =>
    given.length > 0 ? JSON.stringify(parseQuestions(given)) : null,
  read: readList<Question>,
})
