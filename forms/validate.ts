import { convertAnswer } from './convert.js'
import { answerTo, isAnswered, type Answers, type Question } from './question.js'

export type AnswerFault = {
  key: string
  rule: 'required' | 'type' | 'min' | 'max'
  /** Names the question and the rule. */
  message: string
}

/** The questions whose `showWhen` holds. One that depends on a hidden question is hidden too. */
export function shownQuestions(questions: Question[], answers: Answers): Question[] {
  const byKey = new Map(questions.map(question => [question.key, question]))
  function isShown({ showWhen }: Question): boolean {
    const other = showWhen && byKey.get(showWhen.key)
    if (!other) return true
    const texts = (value: unknown) => {
      const converted = convertAnswer(value, other)
      return [converted.problem === undefined ? converted.value : value].flat().map(String)
    }
    const answer = answerTo(other.key, answers)
    if (!isAnswered(answer)) return false
    const given = texts(answer)
    return showWhen.in.flatMap(texts).some(text => given.includes(text)) && isShown(other)
  }
  return questions.filter(isShown)
}

function faultOf({ key, label }: Question, rule: AnswerFault['rule'], text: string): AnswerFault {
  return { key, rule, message: `${label === key ? key : `${label} (${key})`}: ${text}` }
}

/** One answer as it is stored, and the rule that it breaks, if any. */
export function checkAnswer(
  question: Question,
  given: unknown,
): { value: unknown; fault?: AnswerFault } {
  const converted = convertAnswer(given, question)
  if (converted.problem !== undefined) {
    return { value: given, fault: faultOf(question, 'type', converted.problem) }
  }
  const { value } = converted
  const { min = -Infinity, max = Infinity } = question
  if (typeof value === 'number' && value < min) {
    return { value, fault: faultOf(question, 'min', `${value} is below the minimum of ${min}.`) }
  }
  if (typeof value === 'number' && value > max) {
    return { value, fault: faultOf(question, 'max', `${value} is above the maximum of ${max}.`) }
  }
  return { value }
}

/**
 * Checks a record's attributes against its form, and gives them back with the new answers in their
 * questions' types. For a stored record, pass its attributes as `before`: only what this edit does
 * is then held against it, so that a form which has changed since never locks it.
 */
export function validateAnswers(
  questions: Question[],
  given: Answers,
  before?: Answers,
): { answers: Answers; faults: AnswerFault[] } {
  const answers = new Map(Object.entries(given))
  const faults: AnswerFault[] = []
  const shown = new Set(shownQuestions(questions, given))
  const shownBefore = new Set(before ? shownQuestions(questions, before) : [])
  for (const question of questions) {
    const value = answers.get(question.key)
    const earlier = before && answerTo(question.key, before)
    if (!isAnswered(value)) {
      const wasMissing = shownBefore.has(question) && !isAnswered(earlier)
      if (question.isRequired && shown.has(question) && !wasMissing) {
        faults.push(faultOf(question, 'required', 'an answer is required.'))
      }
    } else if (JSON.stringify(value) !== JSON.stringify(earlier)) {
      const checked = checkAnswer(question, value)
      answers.set(question.key, checked.value)
      if (checked.fault) faults.push(checked.fault)
    }
  }
  return { answers: Object.fromEntries(answers), faults }
}
