import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'
import Sqlite from 'better-sqlite3'
import { expect, onTestFinished, test } from 'vitest'
import { sqliteAdapter } from '../../server/database/sqlite-adapter.js'
import { projectDirs } from '../support/projects.js'
import { scratchFolder } from '../support/server.js'

const built = (name: string) => path.join(projectDirs.fixture, '.keystone', name)

function openDatabase(makeAdapter) {
  const url = path.join(scratchFolder(), 'test.db')
  const otherProcess = new Sqlite(url).exec(fs.readFileSync(built('tables-sqlite.sql'), 'utf8'))
  const { PrismaClient } = createRequire(import.meta.url)(built('prisma-sqlite.js'))
  const prisma = new PrismaClient({
    adapter: makeAdapter({ url }),
    transactionOptions: { maxWait: 60_000, timeout: 60_000 },
  })
  onTestFinished(async () => {
    await prisma.$disconnect()
    otherProcess.close()
  })
  const titles = async () => (await prisma.note.findMany()).map(note => note.title)
  return { prisma, titles, otherProcess }
}

/** A colleague reads and saves while a transaction is open, which then rolls back. */
async function saveDuringFailingTransaction(makeAdapter) {
  const { prisma, titles } = openDatabase(makeAdapter)
  let seenMeanwhile, save
  const failing = prisma.$transaction(async transaction => {
    await transaction.note.create({ data: { title: 'uncommitted' } })
    seenMeanwhile = await titles()
    save = prisma.$executeRaw`INSERT INTO Note (id, title) VALUES ('1', 'acknowledged')`.then()
    await titles()
    throw new Error('roll back')
  })
  await expect(failing).rejects.toThrow('roll back')
  await save
  return { seenMeanwhile, kept: await titles() }
}

test('a rollback neither shows its rows nor takes a colleague’s save with it', async () => {
  expect(await saveDuringFailingTransaction(sqliteAdapter)).toEqual({
    seenMeanwhile: [],
    kept: ['acknowledged'],
  })
})

test('the stock adapter fails the same steps, which is why ours exists', async () => {
  expect(await saveDuringFailingTransaction(options => new PrismaBetterSqlite3(options))).toEqual({
    seenMeanwhile: ['uncommitted'],
    kept: [],
  })
})

test('a write waits for another process, and reads go on meanwhile', async () => {
  const { prisma, titles, otherProcess } = openDatabase(sqliteAdapter)
  await titles()
  otherProcess.exec(`BEGIN IMMEDIATE; INSERT INTO Note (id, title) VALUES ('1', 'imported')`)
  const save = prisma.note.create({ data: { title: 'saved' } }).then()
  expect(await titles()).toEqual([])
  otherProcess.exec('COMMIT')
  await save
  expect((await titles()).sort()).toEqual(['imported', 'saved'])
  expect(otherProcess.pragma('journal_mode', { simple: true })).toBe('wal')
})

test('a database in memory is refused, since two connections would not share it', () => {
  expect(() => sqliteAdapter({ url: ':memory:' })).toThrow('needs a file')
})
