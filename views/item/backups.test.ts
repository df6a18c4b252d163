import { beforeEach, expect, test, vi } from 'vitest'
import { backupKey, readBackups, writeBackup } from './backups.js'

const field = key => ({ controller: { serialize: value => ({ [key]: value }) } })
const fields = { title: field('title'), author: field('author'), scan: field('scan') }
const owner = { userId: 'ada', listKey: 'Letter', itemId: '1' }
const keep = (edits, formId = 'a', time = '2026') =>
  writeBackup(backupKey(owner, formId), { time, base: {}, edits }, ['password'])
const offered = (present = {}, to = owner) => readBackups(to, fields, present).map(it => it.edits)

beforeEach(() => {
  const stored = Object.create({
    getItem: key => stored[key],
    setItem: (key, text) => (stored[key] = text),
    removeItem: key => delete stored[key],
  })
  vi.stubGlobal('localStorage', stored)
})

test('two tabs keep their own edits, offered newest first and for that item alone', () => {
  keep({ title: 'Older' }, 'a', '2025')
  keep({ title: 'Newer' }, 'b', '2026')
  expect(offered()).toEqual([{ title: 'Newer' }, { title: 'Older' }])
  expect(offered({}, { ...owner, itemId: '10' })).toEqual([])
})

test('leaves out a password inside a related item, and a chosen file', () => {
  keep({ author: { data: { name: 'Bo', password: 'secret' } }, scan: { file: new Blob(['x']) } })
  expect(offered()).toEqual([{ author: { data: { name: 'Bo' } } }])
})

test('forgets edits that were saved after all, or whose field is gone', () => {
  keep({ title: 'Saved', removed: 'x' })
  expect(offered({ title: 'Saved' })).toEqual([])
  expect(Object.keys(localStorage)).toEqual([])
})

test('a full storage does not break the form', () => {
  Object.getPrototypeOf(localStorage).setItem = () => {
    throw new Error('QuotaExceededError')
  }
  keep({ title: 'Too much' })
  expect(offered()).toEqual([])
})
