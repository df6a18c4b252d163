import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'

export const questionTypes = [
  'text',
  'integer',
  'number',
  'boolean',
  'choice',
  'choices',
  'date',
  'period',
  'person',
] as const
export const visibilities = ['normal', 'team', 'public'] as const
export const formLimits = { questions: 500, choices: 5000, keyLength: 200 }

export type QuestionType = (typeof questionTypes)[number]
export type Choice = { value: string; label: string }

export type Question = {
  /** The attribute that holds the answer. */
  key: string
  label: string
  type: QuestionType
  isRequired: boolean
  visibility: (typeof visibilities)[number]
  choices: Choice[]
  hint?: string
  /** The heading that it stands under, with its neighbours of the same section. */
  section?: string
  unit?: string
  min?: number
  max?: number
  showWhen?: { key: string; in: unknown[] }
}

export type GivenChoice = { value: string; label?: string | null }
export type GivenQuestion = {
  [Part in Exclude<keyof Question, 'key' | 'choices'>]?: Question[Part] | null
} & { key: string; choices?: readonly GivenChoice[] | null }

/** A record's attributes. */
export type Answers = Record<string, unknown>

export const hasChoices = (type: QuestionType): boolean => type === 'choice' || type === 'choices'
export const isNumeric = (type: QuestionType): boolean => type === 'integer' || type === 'number'

/** A key may be any text, even `constructor`. */
export const answerTo = (key: string, answers: Answers): unknown =>
  Object.hasOwn(answers, key) ? answers[key] : undefined

/** Zero and "no" are answers. Blank text and an empty list are not. */
export function isAnswered(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() !== ''
  return Array.isArray(value) ? value.length > 0 : value !== null && value !== undefined
}

/** Fills in the defaults, or throws an `InputError` that names the question and what is wrong. */
export function parseQuestions(given: readonly GivenQuestion[]): Question[] {
  if (given.length > formLimits.questions) {
    throw new InputError(
      `A form holds at most ${formLimits.questions} questions, and this one has ${given.length}.`,
    )
  }
  const byKey = new Map<string, Question>()
  for (const question of given.map(parseQuestion)) {
    if (byKey.has(question.key)) refuse(question, 'is in the form twice. Give each its own key.')
    byKey.set(question.key, question)
  }
  for (const question of byKey.values()) checkCondition(question, byKey)
  return [...byKey.values()]
}

/** The questions in order, with each run of one section together. */
export function sectionsOf(questions: Question[]): { title?: string; questions: Question[] }[] {
  const sections: ReturnType<typeof sectionsOf> = []
  for (const question of questions) {
    const last = sections.at(-1)
    if (last && last.title === question.section) last.questions.push(question)
    else sections.push({ title: question.section, questions: [question] })
  }
  return sections
}

function refuse({ key }: { key: string }, problem: string): never {
  throw new InputError(`The question ${quote(key)} ${problem}`)
}

const tidy = (text: string | null | undefined) => text?.trim() || undefined

function parseQuestion(given: GivenQuestion, at: number): Question {
  const { key, showWhen } = given
  const type = given.type ?? 'text'
  const [min, max] = [given.min ?? undefined, given.max ?? undefined]
  if (!key.trim()) throw new InputError(`Question ${at + 1} has no key. Give it one.`)
  if (key.length > formLimits.keyLength) {
    refuse(given, `has a key of more than ${formLimits.keyLength} characters.`)
  }
  if ((min ?? max) !== undefined && !isNumeric(type)) {
    refuse(given, 'has a minimum or maximum, which only a number can have.')
  }
  if (min! > max!) refuse(given, `has a minimum of ${min}, above its maximum of ${max}.`)
  return {
    key,
    label: tidy(given.label) ?? key,
    type,
    isRequired: given.isRequired ?? false,
    visibility: given.visibility ?? 'normal',
    choices: parseChoices(given, type),
    hint: tidy(given.hint),
    section: tidy(given.section),
    unit: tidy(given.unit),
    min,
    max,
    showWhen: showWhen ? { key: showWhen.key, in: [...showWhen.in] } : undefined,
  }
}

function parseChoices(question: GivenQuestion, type: QuestionType): Choice[] {
  const given = question.choices ?? []
  if (given.length > formLimits.choices) {
    refuse(question, `has ${given.length} choices. The most is 5,000 choices a question.`)
  }
  if (hasChoices(type) && given.length === 0) refuse(question, 'needs at least one choice.')
  if (!hasChoices(type) && given.length > 0)
    refuse(question, `is of type ${type}, so it has no choices.`)
  const seen = new Set<string>()
  return given.map(choice => {
    const value = choice.value.trim()
    if (!value) refuse(question, 'has a blank choice. Fill it in or remove it.')
    if (seen.has(value)) refuse(question, `has the choice ${quote(value)} twice.`)
    seen.add(value)
    return { value, label: tidy(choice.label) ?? value }
  })
}

function checkCondition(question: Question, byKey: Map<string, Question>): void {
  if (question.showWhen?.in.length === 0)
    refuse(question, 'would never be shown: list an answer that shows it.')
  const passed = new Set([question])
  for (let step = question; step.showWhen; passed.add(step)) {
    const next = byKey.get(step.showWhen.key)
    if (!next) refuse(step, `depends on ${quote(step.showWhen.key)}, which is not in the form.`)
    if (passed.has(next)) refuse(next, 'depends on its own answer, so it would never be shown.')
    step = next
  }
}
