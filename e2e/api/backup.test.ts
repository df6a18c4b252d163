import fs from 'node:fs'
import path from 'node:path'
import { gunzipSync, gzipSync } from 'node:zlib'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { restore } from '../../server/backup/restore.js'
import { projectMigrations } from '../../server/database/migrate.js'
import { readSettings } from '../../server/settings.js'
import { signIn } from '../support/graphql.js'
import { create, revisionsOf, tinyPng } from '../support/records.js'
import { emptySite, providers, runCli, runSql, scratchFolder, startCms } from '../support/server.js'
import { addOneOfEverything, readEverything } from '../support/whole-collection.js'

const newFile = () => path.join(scratchFolder(), 'backup.jsonl.gz')

describe.each(providers)('a backup of %s', provider => {
  const archive = newFile()
  let cms, contributor, everything
  beforeAll(async () => {
    cms = await startCms({ provider })
    contributor = (await addOneOfEverything(cms)).contributor
    everything = await readEverything(cms.url, cms.admin)
    expect(await cms.cli('backup', archive)).toMatchObject({ status: 0, stdout: `${archive}\n` })
  })
  afterAll(() => cms.stop())

  test.each(providers)('is restored whole into %s, which then takes new work', async target => {
    const env = await emptySite(target, { SAMPLE_DATA: 'true' })
    expect(await runCli(['restore', archive], env)).toMatchObject({ status: 0 })
    const restored = await startCms({ provider: target, env })
    onTestFinished(() => restored.stop())

    expect(everything).toMatchObject({ near: 1, dated: 1, holding: 1, named: 1 })
    expect(JSON.stringify(everything)).toContain(tinyPng.toString('base64'))
    expect(await readEverything(restored.url, restored.admin)).toEqual(everything)

    const { id, updatedAt } = everything.places[0]
    const sameMoment = `{ places(where: { id: { equals: "${id}" }, updatedAt: { equals: "${updatedAt}" } }) { id } }`
    expect(await restored.admin.run(sameMoment)).toEqual({ places: [{ id }] })

    const colleague = await signIn(restored.url, contributor.email, contributor.password)
    const place = await create(colleague, 'Place', { title: 'Later' })
    const [revision] = await revisionsOf(colleague, place.id)
    expect(Number(revision.id)).toBeGreaterThan(Number(everything.revisions.at(-1).id))
  })

  test('shows one moment, though saves go on while it is written', async () => {
    let isBackingUp = true
    const saving = (async () => {
      for (let count = 0; isBackingUp && count < 5000; count++) {
        await create(cms.admin, 'Place', { title: 'Meanwhile' })
      }
    })()
    const file = newFile()
    await cms.cli('backup', '--out', file)
    isBackingUp = false
    await saving

    const env = await emptySite(provider)
    await runCli(['restore', file], env)
    const places = await runSql(env, `SELECT id FROM "Place" WHERE title = 'Meanwhile' ORDER BY 1`)
    expect(places.length).toBeGreaterThan(0)
    expect(
      await runSql(
        env,
        `SELECT "recordId" AS id FROM "Revision" WHERE title = 'Meanwhile' ORDER BY 1`,
      ),
    ).toEqual(places)
  })

  test('replaces neither a file nor a database that holds data', async () => {
    expect(await cms.cli('backup', archive)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('exists already'),
    })
    expect(await cms.cli('restore', archive)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('already holds data'),
    })
  })

  test('is refused when damaged or too new, and the database stays usable', async () => {
    const whole = fs.readFileSync(archive)
    const text = gunzipSync(whole).toString()
    const cases = [
      [whole.subarray(0, -100), /is damaged/],
      [whole.map((byte, index) => (index === 500 ? byte ^ 1 : byte)), /is damaged/],
      [gzipSync(text.replace('{"end":true}\n', '')), /stops early/],
      ['title,lat,lon', /is not a backup/],
      [gzipSync(text.replace('"migrations":[', '"migrations":["2999_future",')), /newer release/],
      [
        gzipSync(text.replace(/^\[.*"Test contributor".*"\$2.*\n/m, '$&$&')),
        /nothing was restored/,
      ],
    ]
    const env = await emptySite(provider)
    for (const [bytes, reason] of cases) {
      const file = newFile()
      fs.writeFileSync(file, bytes)
      expect(await runCli(['restore', file], env)).toMatchObject({
        status: 1,
        stderr: expect.stringMatching(reason),
      })
    }
    expect(await runCli(['restore', archive], env)).toMatchObject({ status: 0 })
  })

  test('goes through the migrations that a later release brings', async () => {
    const env = await emptySite(provider)
    const later = { name: '2999_later', sql: `UPDATE "Source" SET title = title || ', migrated'` }
    await restore(readSettings(env).database, archive, [...projectMigrations(provider), later])
    expect(await runSql(env, 'SELECT title FROM "Source"')).toEqual([
      { title: 'Geographica, migrated' },
    ])
  })
})
