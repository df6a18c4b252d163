import { expect, test } from 'vitest'
import { revisionRow } from './revision-row.js'

const row = {
  id: 'a',
  title: 'Ostia',
  location_text: '41.7;12.3',
  location_lat: 41.7,
  names: null,
  search: '|ostia|',
  version: 3,
  createdById: 'ada',
}
const fields = [{ column: 'title' }, { column: 'location_text' }, { column: 'names' }]
const write = { type: { listKey: 'Place', isRecord: true, fields }, at: new Date(0) }

test('a creation stores no values', () => {
  expect(revisionRow({ ...write, after: row })).toMatchObject({ action: 'create', changes: null })
})

test('an update stores what was entered and has changed, and nothing derived', () => {
  const after = { location_text: '0;0', location_lat: 0, title: 'Ostia', version: 4 }
  expect(revisionRow({ ...write, before: row, after })).toMatchObject({
    action: 'update',
    recordId: 'a',
    version: 4,
    changes: '{"location_text":["41.7;12.3","0;0"]}',
  })
})

test('an update that changes nothing lists no change', () => {
  expect(revisionRow({ ...write, before: row, after: { ...row, version: 4 } }).changes).toBe('{}')
})

test('a deletion stores all that is needed to bring the record back', () => {
  const revision = revisionRow({ ...write, before: row })
  expect(revision).toMatchObject({ action: 'delete', version: 4 })
  expect(JSON.parse(revision.changes)).toEqual({
    title: ['Ostia', null],
    location_text: ['41.7;12.3', null],
    createdById: ['ada', null],
  })
})
