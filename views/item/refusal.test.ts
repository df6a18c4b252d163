import { expect, test } from 'vitest'
import { refusalOf } from './refusal.js'

const list = { key: 'Place', fields: { when: { key: 'when', label: 'When' } } }
const invalid = (...reasons) =>
  new Error(['You provided invalid data for this operation.', ...reasons].join('\n  - '))

test.each([
  [invalid('Place: "Roma" is in use.'), '"Roma" is in use.', []],
  [
    invalid('Place.when: must not be empty', 'Place: No.'),
    'When: must not be empty. No.',
    ['when'],
  ],
  [invalid('Place.when: When is too early'), 'When is too early.', ['when']],
  [invalid('Route.when: Of another list'), 'Of another list.', []],
  [new Error('Access denied: You cannot'), 'Access denied: You cannot.', []],
  [Object.assign(new Error('413'), { bodyText: '{"error":"Too large."}' }), 'Too large.', []],
  [Object.assign(new Error('Status 502'), { bodyText: '<html>' }), 'Status 502.', []],
])('gives the reason in %s', (error, reason, fieldKeys) => {
  expect(refusalOf(error, list)).toEqual({ reason, fieldKeys })
})
