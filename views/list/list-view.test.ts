import { expect, test } from 'vitest'
import { readView, writeView } from './list-view.js'

const choices = {
  columns: [
    { key: 'title', isSortable: true },
    { key: 'names', isSortable: false },
  ],
  filters: [{ key: 'lab_id', types: { not: {}, not_empty: {}, not_contains: {} } }],
}
const usual = {
  search: '',
  filters: [{ key: 'lab_id', type: 'not_empty', value: null }],
  columns: ['title'],
  sort: null,
  page: 1,
  pageSize: 50,
}
const read = query => readView(new URLSearchParams(query), choices, usual)

test.each([
  {},
  { filters: [] },
  { filters: ['not', 'not_contains'].map(type => ({ key: 'lab_id', type, value: 'a_b&"c"' })) },
  { search: 'Ἀθῆναι & co', page: 3, pageSize: 10 },
  { columns: ['names', 'title'], sort: { key: 'title', isDescending: true } },
])('the address brings back %j', change => {
  const view = { ...usual, ...change }
  expect(read(writeView(view, usual).toString())).toEqual(view)
})

test('the usual view has a bare address', () => {
  expect(writeView(usual, usual).toString()).toBe('')
})

test('what the list does not offer is passed over', () => {
  expect(read('column=gone&sortBy=names&page=1.5&pageSize=7')).toEqual(usual)
  expect(read('filter=lab_id_not_{&filter=lab_id_not&filter=gone_is_1').filters).toEqual([])
})
