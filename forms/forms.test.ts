import { describe, expect, test } from 'vitest'
import { planChange } from './change.js'
import { answerTest } from './compare.js'
import { convertAnswer } from './convert.js'
import { describeAnswer } from './describe.js'
import { parseQuestions, sectionsOf } from './question.js'
import { validateAnswers } from './validate.js'

const choices = (...values) => values.map(value => ({ value }))
const survey = parseQuestions([
  {
    key: 'condition',
    type: 'choice',
    isRequired: true,
    choices: choices('good', 'looted', 'robbed'),
  },
  {
    key: 'pits',
    label: 'Pits',
    type: 'integer',
    min: 0,
    max: 99,
    isRequired: true,
    section: 'Damage',
    showWhen: { key: 'condition', in: ['looted', 'robbed'] },
  },
  {
    key: 'depth',
    type: 'number',
    unit: 'm',
    isRequired: true,
    section: 'Damage',
    showWhen: { key: 'pits', in: [1] },
  },
  { key: 'fenced', type: 'boolean', isRequired: true },
])
const broken = (answers, before?) =>
  validateAnswers(survey, answers, before).faults.map(({ key, rule }) => `${key} ${rule}`)

describe('questions', () => {
  const many = (length, make) => Array.from({ length }, (_, at) => make(`k${at}`))
  test.each([
    [many(501, key => ({ key })), /at most 500 questions/],
    [[{ key: 'a', type: 'choice', choices: many(5001, value => ({ value })) }], /5,000 choices/],
    [[{ key: 'a' }, { key: 'a' }], /"a" is in the form twice/],
    [[{ key: ' ' }], /Question 1 has no key/],
    [[{ key: 'a', type: 'choice' }], /at least one choice/],
    [[{ key: 'a', type: 'number', min: 1, max: 0 }], /above its maximum/],
    [[{ key: 'a', showWhen: { key: 'b', in: [1] } }], /"b", which is not in the form/],
    [
      [
        { key: 'a', showWhen: { key: 'b', in: [1] } },
        { key: 'b', showWhen: { key: 'a', in: [1] } },
      ],
      /its own answer/,
    ],
  ])('a faulty form is refused by name (%#)', (given, message) => {
    expect(() => parseQuestions(given)).toThrow(message)
  })

  test('neighbours of one section stand together', () => {
    expect(sectionsOf(survey).map(({ title, questions }) => [title, questions.length])).toEqual([
      [undefined, 1],
      ['Damage', 2],
      [undefined, 1],
    ])
  })
})

describe('validation', () => {
  test('zero and no are answers, and a hidden question is not required', () => {
    expect(broken({ condition: 'looted', pits: 0, fenced: false })).toEqual([])
    expect(broken({ condition: 'good', pits: 1, fenced: false })).toEqual([])
    expect(broken({ condition: 'looted', fenced: ' ' })).toEqual([
      'pits required',
      'fenced required',
    ])
  })

  test('a fault names the question and the rule', () => {
    const { faults } = validateAnswers(survey, { condition: 'looted', pits: 100, fenced: true })
    expect(faults).toEqual([
      { key: 'pits', rule: 'max', message: 'Pits (pits): 100 is above the maximum of 99.' },
    ])
  })

  test('an old record answers only for what an edit does', () => {
    const old = { condition: 'good', pits: '>5' }
    expect(broken({ ...old, note: 'x' }, old)).toEqual([])
    expect(broken({ ...old, pits: '>6' }, old)).toEqual(['pits type'])
    expect(broken({ pits: '>5' }, old)).toEqual(['condition required'])
    expect(broken({ condition: 'looted' }, old)).toEqual(['pits required'])
  })

  test('a key that every object has is still unanswered', () => {
    const form = parseQuestions([{ key: 'constructor', isRequired: true }])
    expect(validateAnswers(form, {}).faults).toHaveLength(1)
  })
})

test.each([
  ['integer', '12', 12],
  ['integer', '007', undefined],
  ['integer', 2.5, undefined],
  ['integer', '12345678901234567890', undefined],
  ['number', '−0.50', -0.5],
  ['number', '>35000', undefined],
  ['number', '1,5', undefined],
  ['number', true, undefined],
  ['text', 7, '7'],
  ['text', { a: 1 }, undefined],
  ['boolean', 'No', false],
  ['date', '2024-02-29', '2024-02-29'],
  ['date', '2023-02-29', undefined],
  ['period', '300 BCE', '-0299'],
  ['choice', ['a'], 'a'],
  ['choice', ['a', 'b'], undefined],
  ['choices', 'a; b;a', ['a', 'b']],
])('as %s, %j is %j', (type, given, value) => {
  expect(
    convertAnswer(given, {
      type,
      choices: survey[0].choices.concat(['a', 'b'].map(value => ({ value, label: value }))),
    }).value,
  ).toEqual(value)
})

test('an answer is described in its question’s words, and a misfit as it is', () => {
  const described = [
    [0, 2],
    [false, 3],
    ['>5', 2],
  ].map(([value, at]) => describeAnswer(value, survey[at]))
  expect(described).toEqual(['0 m', 'No', '>5'])
})

describe('changing a question', () => {
  test('merging choices carries the answers and the conditions along', () => {
    const plan = planChange(survey, {
      key: 'condition',
      newKey: 'state',
      renameChoices: [{ from: 'robbed', to: 'looted' }],
    })
    expect(plan.question.choices.map(({ value }) => value)).toEqual(['good', 'looted'])
    expect(plan.questions[1].showWhen).toEqual({ key: 'state', in: ['looted'] })
    expect(plan.apply({ condition: 'robbed', x: 1 }).answers).toEqual({ state: 'looted', x: 1 })
  })

  test('nothing is dropped or overwritten', () => {
    const plan = planChange(survey, { key: 'depth', newKey: 'd', type: 'integer' })
    expect(plan.apply({ depth: 1.5 })).toEqual({
      answers: { d: 1.5 },
      problem: '"1.5" is not a whole number.',
    })
    expect(plan.apply({ depth: 1, d: 2 })).toMatchObject({
      answers: { depth: 1, d: 2 },
      problem: expect.stringMatching(/both/),
    })
  })
})

test.each([
  [{ gte: 900 }, false, ['1000', 900], ['95', '>35000', undefined, true]],
  [{ equals: 7 }, false, [7, '7', '7.0', ['7']], ['007', 70, undefined]],
  [{ equals: '007' }, false, ['007'], [7, '7']],
  [{ equals: false }, false, [false], [0, undefined]],
  [{ in: ['a', null] }, false, ['a', undefined], ['b']],
  [{ contains: 'ROMAN' }, false, ['late roman', ['roman']], [['late roman'], undefined]],
  [
    { gte: '300 BCE', lte: '100 BCE' },
    false,
    ['-0199', '-0499/-0299'],
    ['0200', '{-0499,0001}', 'x'],
  ],
  [{ lte: -300 }, true, ['-0299'], ['-0298', '1200']],
  [{ equals: '300 BCE' }, true, ['-0299'], ['-0300']],
])('the filter %j', (filter, isPeriod, passing, failing) => {
  const passes = answerTest({ key: 'k', ...filter }, { isPeriod, fold: text => text.toLowerCase() })
  expect([...passing, ...failing].filter(passes)).toEqual(passing)
})
