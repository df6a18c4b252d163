import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, test } from 'vitest'
import { migrate, projectMigrations } from '../../server/database/migrate.js'
import { readSettings } from '../../server/settings.js'
import { prismaDiff, root } from '../support/projects.js'
import { emptySite, providers, runCli, runSql } from '../support/server.js'

const first = { name: '1_first', sql: 'CREATE TABLE finds (title TEXT)' }

describe.each(providers)('migrations on %s', provider => {
  const schema = path.join(root, `.keystone/schema-${provider}.prisma`)

  test('the committed migrations and their snapshot lead to the schema of the lists', async () => {
    const { database } = readSettings(await emptySite(provider))
    await migrate(database)
    const url = database.provider === 'sqlite' ? `file:${database.file}` : database.url
    const drift = prismaDiff(['--from-config-datasource', '--to-schema', schema], url)
    expect(drift.trim()).toBe('-- This is an empty migration.')
    expect(fs.readFileSync(`migrations/${provider}/schema.prisma`, 'utf8')).toBe(
      fs.readFileSync(schema, 'utf8'),
    )
  })

  test('a migration that fails halfway leaves nothing behind', async () => {
    const site = await emptySite(provider)
    const { database } = readSettings(site)
    const broken = { name: '2_broken', sql: `INSERT INTO finds VALUES ('coin'); NONSENSE` }
    await expect(migrate(database, [first, broken])).rejects.toThrow(
      /2_broken failed and was undone/,
    )
    expect(await runSql(site, 'SELECT * FROM finds')).toEqual([])
    expect(await runSql(site, 'SELECT migration_name FROM _prisma_migrations')).toEqual([
      { migration_name: '1_first' },
    ])
  })

  test('a database from a newer release is refused', async () => {
    const site = await emptySite(provider)
    const future = { ...first, name: '29990101000000_future' }
    await migrate(readSettings(site).database, [...projectMigrations(provider), future])
    const { status, stderr } = await runCli(['start', '--no-ui'], site)
    expect(status).toBe(1)
    expect(stderr).toMatch(/^This database was last used by a newer release .*_future.*\.\n$/)
  })
})

test('both databases have migrations of the same names', () => {
  const names = provider => projectMigrations(provider).map(({ name }) => name)
  expect(names('postgresql')).toEqual(names('sqlite'))
})

test('an upgrade of SQLite first keeps a copy of the file', async () => {
  const site = await emptySite('sqlite')
  const { database } = readSettings(site)
  const copies = () => fs.readdirSync(site.DATA_DIR).filter(name => name.includes('before-upgrade'))
  await migrate(database, [first])
  await runSql(site, `INSERT INTO finds VALUES ('coin')`)
  await migrate(database, [first])
  expect(copies()).toEqual([])

  await migrate(database, [first, { name: '2_second', sql: 'DROP TABLE finds' }])
  const copy = { DATABASE_URL: `file:${path.join(site.DATA_DIR, copies()[0])}` }
  expect(await runSql(copy, 'SELECT * FROM finds')).toEqual([{ title: 'coin' }])
})
