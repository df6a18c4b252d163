// Data stored by a release must open whole in every later one. e2e/released holds a database of
// each release, its backup, its exports, and what that release answered. Those files are never edited.
import { createHash } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { projectMigrations } from '../../server/database/migrate.js'
import { upload } from '../support/exchange.js'
import { update } from '../support/records.js'
import { emptySite, providers, runCli, startCms } from '../support/server.js'
import { addOneOfEverything, everythingQuery, readEverything } from '../support/whole-collection.js'

const releasesFolder = path.resolve('e2e/released')

const checksumsOf = provider =>
  projectMigrations(provider).map(({ name, sql }) => ({
    name,
    sha256: createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex'),
  }))

async function record(folder) {
  fs.mkdirSync(folder)
  const cms = await startCms()
  await addOneOfEverything(cms)
  const expected = {
    migrations: { sqlite: checksumsOf('sqlite'), postgresql: checksumsOf('postgresql') },
    query: everythingQuery,
    answer: await readEverything(cms.url, cms.admin),
  }
  fs.writeFileSync(path.join(folder, 'expected.json'), `${JSON.stringify(expected, null, 2)}\n`)
  await cms.cli('backup', path.join(folder, 'archive.jsonl.gz'))
  fs.mkdirSync(path.join(folder, 'exports'))
  for (const name of [
    'places.csv',
    'places.xlsx',
    'places.geojson',
    'places.kml',
    'routes.csv',
    'regions.geojson',
  ]) {
    await cms.cli(
      'export',
      '--list',
      name.split('.')[0],
      '--out',
      path.join(folder, 'exports', name),
    )
  }
  await cms.sql('VACUUM INTO ?', [path.join(folder, 'atlas.db')])
  await cms.stop()
}

const newRelease = process.env.RECORD_RELEASE
if (newRelease) beforeAll(() => record(path.join(releasesFolder, newRelease)))

describe.each(newRelease ? [newRelease] : fs.readdirSync(releasesFolder))('release %s', release => {
  const file = name => path.join(releasesFolder, release, name)
  const expected = () => JSON.parse(fs.readFileSync(file('expected.json'), 'utf8'))

  async function expectWhole(options) {
    const cms = await startCms(options)
    onTestFinished(() => cms.stop())
    const { query, answer } = expected()
    expect(await readEverything(cms.url, cms.admin, query)).toEqual(answer)
  }

  test('its SQLite file opens whole', async () => {
    const env = await emptySite('sqlite')
    fs.copyFileSync(file('atlas.db'), path.join(env.DATA_DIR, 'atlas.db'))
    await expectWhole({ env })
  })

  test('its exports, imported untouched, undo no later edit and bring no deleted record back', async () => {
    const env = await emptySite('sqlite')
    fs.copyFileSync(file('atlas.db'), path.join(env.DATA_DIR, 'atlas.db'))
    const cms = await startCms({ env })
    onTestFinished(() => cms.stop())
    const [edited, deleted] = expected().answer.places
    await update(cms.admin, 'Place', edited.id, {
      title: 'Athens',
      when: '1834',
      location: '38;23.7',
    })
    await cms.admin.run(`mutation { deletePlace(where: { id: "${deleted.id}" }) { id } }`)
    const before = await readEverything(cms.url, cms.admin, expected().query)

    for (const name of fs.readdirSync(file('exports'))) {
      const { report } = await upload(cms.url, cms.admin, fs.readFileSync(file(`exports/${name}`)))
      expect(report, name).toMatchObject({ created: 0, updated: 0, rejected: 0, conflicts: 0 })
      expect(report.unchanged, name).toBe(report.rows)
    }
    const after = await readEverything(cms.url, cms.admin, expected().query)
    expect({ ...after, imports: [] }).toEqual({ ...before, imports: [] })
  })

  // A restore makes the tables as that release did and then migrates, as an upgrade would.
  test.each(providers)('its backup opens whole on %s', async provider => {
    const env = await emptySite(provider)
    expect(await runCli(['restore', file('archive.jsonl.gz')], env)).toMatchObject({ status: 0 })
    await expectWhole({ provider, env })
  })

  test.each(providers)('its migrations for %s are unchanged', provider => {
    const released = expected().migrations[provider]
    expect(checksumsOf(provider).slice(0, released.length)).toEqual(released)
  })
})
