// A change to a question that its stored answers must follow.
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { convertAnswer, itemsOf } from './convert.js'
import {
  answerTo,
  hasChoices,
  isAnswered,
  isNumeric,
  parseQuestions,
  type Answers,
  type GivenChoice,
  type Question,
  type QuestionType,
} from './question.js'

export type QuestionChange = {
  key: string
  newKey?: string | null
  type?: QuestionType | null
  /** Replaces the choices. */
  choices?: readonly GivenChoice[] | null
  /** To merge choices, rename one to another. */
  renameChoices?: readonly { from: string; to: string }[] | null
}

export type ChangePlan = {
  questions: Question[]
  question: Question
  /** A record's attributes after the change. An answer that will not convert keeps its value. */
  apply(answers: Answers): { answers: Answers; problem?: string }
}

export function planChange(questions: Question[], change: QuestionChange): ChangePlan {
  const old = questions.find(({ key }) => key === change.key)
  if (!old) throw new InputError(`The form has no question ${quote(change.key)}.`)
  const [key, type] = [change.newKey ?? old.key, change.type ?? old.type]
  const renames = new Map(change.renameChoices?.map(({ from, to }) => [from, to.trim()]))
  const isRetyped = type !== old.type || renames.size > 0 || Boolean(change.choices)
  const choices = change.choices ?? (hasChoices(type) ? renamedChoices(old, renames) : [])
  const range = isNumeric(type) ? {} : { min: null, max: null }
  const [target] = parseQuestions([{ ...old, ...range, key, type, choices, showWhen: null }])

  function convert(given: unknown): { value: unknown; problem?: string } {
    if (!isRetyped || !isAnswered(given)) return { value: given }
    const rename = (item: unknown) => renames.get(String(item)) ?? item
    const isList = Array.isArray(given) || (type === 'choices' && !hasChoices(old!.type))
    const renamed =
      isList && renames.size > 0 ? [...new Set(itemsOf(given).map(rename))] : rename(given)
    const converted = convertAnswer(renamed, target)
    return converted.problem === undefined ? converted : { value: renamed, ...converted }
  }

  const changed = parseQuestions(
    questions.map(question => {
      if (question === old) return { ...target, showWhen: old.showWhen }
      if (question.showWhen?.key !== old.key) return question
      const values = question.showWhen.in.flatMap(value => convert(value).value)
      return { ...question, showWhen: { key, in: [...new Set(values)] } }
    }),
  )
  return {
    questions: changed,
    question: changed[questions.indexOf(old)],
    apply(answers) {
      if (!Object.hasOwn(answers, old.key)) return { answers }
      const isMoving = key !== old.key
      if (isMoving && isAnswered(answerTo(key, answers))) {
        return { answers, problem: `It already has an attribute ${quote(key)}, so both are kept.` }
      }
      const { value, problem } = convert(answers[old.key])
      const entries = Object.entries(answers)
        .filter(([name]) => !isMoving || name !== key)
        .map(entry => (entry[0] === old.key ? [key, value] : entry))
      return { answers: Object.fromEntries(entries), problem }
    },
  }
}

function renamedChoices({ choices }: Question, renames: Map<string, string>): GivenChoice[] {
  const staying = new Set(choices.map(({ value }) => value).filter(value => !renames.has(value)))
  return choices.flatMap(({ value, label }) => {
    const to = renames.get(value)
    if (to === undefined) return { value, label }
    if (staying.has(to)) return []
    staying.add(to)
    return { value: to, label: label === value ? to : label }
  })
}

export function describeChange({ key, newKey, type }: QuestionChange): string {
  if (newKey && newKey !== key) return `renamed ${key} to ${newKey}`
  return type ? `changed ${key} to ${type}` : `changed the choices of ${key}`
}
