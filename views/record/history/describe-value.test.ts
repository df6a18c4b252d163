import { expect, test } from 'vitest'
import { describeValue } from './describe-value.js'

const options = [
  { value: '0', label: 'Gold' },
  { value: 'ag', label: 'Silver' },
]

test.each([
  ['point', '0;0', ['0° N, 0° E']],
  ['period', '-0043', ['44 BCE']],
  [
    'geometry',
    {
      type: 'LineString',
      coordinates: [
        [0, 0],
        [1, 1],
      ],
    },
    ['LineString, 2 vertices'],
  ],
  ['text', '41.9;12.5', ['41.9;12.5']],
  ['text', '', []],
  ['integer', 0, ['0']],
  ['decimal', '3.50', ['3.50']],
  ['checkbox', false, ['No']],
  ['select', 0, ['Gold']],
  ['multiselect', ['ag', 'retired'], ['Silver', 'retired']],
  ['json', [{ a: 1 }], ['[\n  {\n    "a": 1\n  }\n]']],
  ['relationship', { id: '1', title: 'Roma' }, ['Roma']],
  [
    'relationship',
    [
      { id: '1', title: 'Roma' },
      { id: '2', title: null },
    ],
    ['Roma', '2'],
  ],
  ['types', ['fort', 'port'], ['fort', 'port']],
  ['other', { size: 3 }, ['{"size":3}']],
])('describes the %s %j', (kind, value, lines) => {
  expect(describeValue({ kind, options }, value)).toEqual(lines)
})

test('shows a calendar day as that day, with no time', () => {
  expect(describeValue({ kind: 'calendarDay' }, '1922-11-04')[0].match(/\d+/g)).toEqual(
    expect.arrayContaining(['1922', expect.stringMatching(/^0?4$/)]),
  )
})
