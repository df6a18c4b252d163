import { describePeriod } from '../chrono/index.js'
import { convertAnswer } from './convert.js'
import { isAnswered, type Question } from './question.js'

/** An answer for a person to read. One that does not fit its question is shown as it was given. */
export function describeAnswer(given: unknown, question?: Question): string {
  if (!isAnswered(given)) return ''
  const converted = question && convertAnswer(given, question)
  if (!question || !converted || converted.problem !== undefined) {
    return [given].flat().map(asGiven).join(', ')
  }
  const { value } = converted
  const { type, choices, unit } = question
  if (type === 'boolean') return value ? 'Yes' : 'No'
  if (type === 'period') return describePeriod(String(value))
  const labelOf = (item: unknown) => choices.find(choice => choice.value === item)?.label ?? item
  const text = [value].flat().map(labelOf).join(', ')
  return unit ? `${text} ${unit}` : text
}

export const asGiven = (value: unknown): string =>
  typeof value === 'object' ? JSON.stringify(value) : String(value)
