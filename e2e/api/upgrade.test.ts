// A project of the first release, which took names that later releases bring too.
import fs from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { migrate, projectMigrations } from '../../server/database/migrate.js'
import { readSettings } from '../../server/settings.js'
import { upload } from '../support/exchange.js'
import { root } from '../support/projects.js'
import { emptySite, providers, runCli, runSql, startCms } from '../support/server.js'

const config = `
import { list } from '@keystone-6/core'
import { text } from '@keystone-6/core/fields'
import { atlasConfig, atlasLists } from 'keystone-atlas/cms'

const own = () => list({ access: () => true, fields: { note: text() } })
const { Place } = atlasLists
const shouting = {
  ...Place,
  fields: { ...Place.fields, form: text(), whenWording: text() },
  hooks: {
    ...Place.hooks,
    resolveInput: args => ({ ...Place.hooks.resolveInput(args), description: 'HOOKED' }),
    afterOperation: args => Place.hooks.afterOperation(args),
  },
}
export default atlasConfig({
  lists: { ...atlasLists, Place: shouting, Form: own(), Observation: own(), ApiToken: own() },
})
`
const ownLists = ['Form', 'Observation', 'ApiToken']
const ownMigration = {
  name: '20261222000000_own',
  sql: [
    ...ownLists.map(
      name =>
        `CREATE TABLE "${name}" ("id" TEXT NOT NULL PRIMARY KEY, "note" TEXT NOT NULL DEFAULT '');`,
    ),
    ...['form', 'whenWording'].map(
      name => `ALTER TABLE "Place" ADD COLUMN "${name}" TEXT NOT NULL DEFAULT '';`,
    ),
  ].join('\n'),
}
const migrationsBefore = provider => [projectMigrations(provider)[0], ownMigration]

// Inside the checkout, whose packages it uses.
const folder = path.join(root, '.cache/upgraded-project')
const removeProject = () => fs.rmSync(folder, { recursive: true, force: true })

beforeAll(async () => {
  removeProject()
  const write = (file, text) => {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true })
    fs.writeFileSync(path.join(folder, file), text)
  }
  write('keystone.ts', config)
  for (const file of ['prisma.config.ts', 'esbuild.keystone.ts'])
    write(file, fs.readFileSync(path.join(root, file)))
  for (const provider of ['sqlite', 'postgresql']) {
    write(
      `migrations/${provider}/schema.prisma`,
      `datasource db {\n  provider = "${provider}"\n}\n`,
    )
    for (const { name, sql } of migrationsBefore(provider))
      write(`migrations/${provider}/${name}/migration.sql`, sql)
  }
  const { status, stderr } = await runCli(['upgrade'], { DATABASE_URL: '' }, folder)
  expect(status, stderr).toBe(0)
}, 600_000)
afterAll(removeProject)

test.each(providers)('it keeps its lists, fields and data beside ours, on %s', async provider => {
  const env = await emptySite(provider)
  await migrate(readSettings(env).database, migrationsBefore(provider))
  for (const name of ownLists) await runSql(env, `INSERT INTO "${name}" VALUES ('own', 'Kept')`)
  await runSql(
    env,
    `INSERT INTO "Place" (id, title, form, "whenWording") VALUES ('kiln', 'Kiln', 'round', 'old')`,
  )
  const cms = await startCms({ provider, env, folder })
  onTestFinished(() => cms.stop())

  await cms.admin.run(`mutation {
    createAtlasForm(data: { title: "Survey", questions: [{ key: "n", label: "Sherds", type: integer }] }) { id }
    createAtlasObservation(data: { place: { connect: { id: "kiln" } } }) { id }
    updatePlace(where: { id: "kiln" }, data: { when: "late 5th century BC" }) { id }
  }`)
  // Its hooks were promised not to run on import.
  await upload(cms.url, cms.admin, 'name,form\nWell,square')
  const kept = [{ note: 'Kept' }]
  expect(
    await cms.admin.run(`{
      forms { note } observations { note } apiTokens { note } atlasForms { title } atlasObservationsCount
      places(orderBy: { title: asc }) { description form whenWording atlasWhenWording history { action } }
    }`),
  ).toEqual({
    forms: kept,
    observations: kept,
    apiTokens: kept,
    atlasForms: [{ title: 'Survey' }],
    atlasObservationsCount: 1,
    places: [
      {
        description: 'HOOKED',
        form: 'round',
        whenWording: 'old',
        atlasWhenWording: 'late 5th century BC',
        history: [{ action: 'update' }],
      },
      {
        description: '',
        form: 'square',
        whenWording: '',
        atlasWhenWording: null,
        history: [{ action: 'create' }],
      },
    ],
  })
})
