import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest'
import { manyPlaces, upload } from '../support/exchange.js'
import { signIn } from '../support/graphql.js'
import { emptySite, providers, runSql, scratchFolder, startCms } from '../support/server.js'
import { mountSmallDisk } from '../support/small-disk.js'

const megabyte = 1024 * 1024
const patience = { timeout: 30_000 }

describe.each(providers)('a full disk on %s', provider => {
  let disk, cms, removeTablespace

  /** Only this database moves: the server and its log are shared with other tests. */
  async function moveToDisk(env) {
    const server = { DATABASE_URL: process.env.TEST_POSTGRES_URL }
    const name = new URL(env.DATABASE_URL).pathname.slice(1)
    const [{ data_directory }] = await runSql(server, 'SHOW data_directory')
    const location = path.join(disk.folder, 'tablespace')
    const { uid, gid } = fs.statSync(data_directory)
    fs.mkdirSync(location)
    fs.chownSync(location, uid, gid)
    await runSql(server, `CREATE TABLESPACE ${name} LOCATION '${location}'`)
    await runSql(server, `ALTER DATABASE ${name} SET TABLESPACE ${name}`)
    removeTablespace = async () => {
      await runSql(server, `DROP DATABASE ${name} WITH (FORCE)`)
      await runSql(server, `DROP TABLESPACE ${name}`)
    }
  }

  beforeAll(async () => {
    disk = mountSmallDisk(40)
    if (!disk) return
    const env = await emptySite(provider, { DATA_DIR: disk.folder })
    if (provider === 'postgresql') await moveToDisk(env)
    cms = await startCms({ env })
  })
  beforeEach(({ skip }) => {
    skip(!disk, 'a small file system cannot be mounted here: that needs Linux and root')
    return () => disk.empty()
  })
  afterAll(async () => {
    await cms?.stop()
    await removeTablespace?.()
    disk?.unmount()
  })

  async function health() {
    const response = await fetch(`${cms.url}/healthz`)
    return [response.status, (await response.json()).status]
  }
  const save = (bytes = 10) =>
    cms.admin.raw('mutation ($data: PlaceCreateInput!) { createPlace(data: $data) { id } }', {
      data: { title: 'Find', description: randomBytes(bytes).toString('hex') },
    })
  const count = async () => (await cms.admin.run('{ placesCount }')).placesCount

  test('an import that does not fit says so, and gives the space back', async () => {
    // On SQLite the log now holds more than the disk has room to copy into the database.
    expect((await save(600_000)).errors).toBeUndefined()
    disk.leaveFree(2 * megabyte)
    const file = path.join(scratchFolder(), 'many.csv')
    fs.writeFileSync(file, manyPlaces(8000))
    // PostgreSQL's indexes keep their emptied pages for later rows, so its tables are measured.
    const tables = `SELECT pg_relation_size('"Place"') + pg_relation_size('"Revision"') AS bytes`
    const taken = async () =>
      provider === 'sqlite' ? -disk.freeBytes() : Number((await cms.sql(tables))[0].bytes)
    const before = await taken()

    const { error } = await upload(cms.url, cms.admin, fs.readFileSync(file))
    expect(error).toMatch(/^The disk is full/)
    await expect.poll(taken, patience).toBeLessThanOrEqual(before)

    disk.empty() // so that the command starts with the same room
    disk.leaveFree(2 * megabyte)
    const { status, stdout, stderr } = await cms.cli('import', file, '--json')
    expect([status, stderr.replace(/^(Wrote|Read|Checked) .*\n/gm, '')]).toEqual([1, `${error}\n`])
    expect(JSON.parse(stdout)).toEqual({ outcome: 'refused', error })
    expect(await taken()).toBeLessThanOrEqual(before)

    expect(await count()).toBe(1)
    expect((await save()).errors).toBeUndefined()
    expect(await health()).toEqual([200, 'ok'])
  })

  test('saves, uploads, backups and /healthz say so, and recover by themselves', async () => {
    const before = await count()
    disk.leaveFree(0)
    const backup = await cms.cli('backup', path.join(disk.folder, 'backup.jsonl.gz'))
    expect([backup.status, backup.stderr]).toEqual([
      1,
      expect.stringMatching(/^The disk is full.*\n$/),
    ])
    expect((await save(megabyte)).errors).toMatchObject([
      { message: expect.stringMatching(/^The disk is full/), extensions: { code: 'DISK_FULL' } },
    ])
    const image = await fetch(`${cms.url}/api/images`, {
      method: 'POST',
      headers: cms.admin.headers,
      body: Buffer.concat([Buffer.from('ffd8ff', 'hex'), randomBytes(4 * megabyte)]),
    })
    expect([image.status, (await image.json()).error]).toEqual([
      507,
      expect.stringMatching(/^The disk is full/),
    ])
    // PostgreSQL may still be giving back what the image took.
    async function healthWhenFull() {
      disk.leaveFree(0)
      await save(2 * megabyte)
      return health()
    }
    await expect.poll(healthWhenFull, patience).toEqual([503, 'the disk is full'])
    expect(await count()).toBe(before)

    disk.empty()
    await expect.poll(health, patience).toEqual([200, 'ok'])
    expect((await save(megabyte)).errors).toBeUndefined()
  })

  test('wrong passwords are still counted, and signing out still ends the session', async () => {
    const user = await cms.addUser('viewer')
    disk.leaveFree(0)
    await save(2 * megabyte) // uses up, and fails on, whatever room the files had inside
    disk.leaveFree(0)
    await user.run('mutation { endSession }')
    expect(await user.run('{ authenticatedItem { id } }')).toEqual({ authenticatedItem: null })
    const refused = password =>
      expect(signIn(cms.url, user.email, password)).rejects.toThrow('could not sign in')
    await Promise.all(Array.from({ length: 10 }, () => refused('wrong')))
    await refused(user.password)

    const saved = () => cms.sql('SELECT 1 FROM "SignInFailure"')
    if (provider === 'sqlite') expect(await saved()).toEqual([]) // PostgreSQL has its reserve
    disk.empty()
    await expect.poll(saved, patience).toHaveLength(10)
  })
})
