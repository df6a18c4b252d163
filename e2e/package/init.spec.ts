import fs from 'node:fs'
import path from 'node:path'
import { expect, signInAs, test } from '../support/browser.js'
import { signIn } from '../support/graphql.js'
import { adminLogin, scratchFolder } from '../support/server.js'
import { testOwnLists } from './own-lists-tests.js'
import { placeAndSaveFind } from './place-point.js'
import { type Project, projectIn, tarball } from './project.js'

const schemaWithFinds = `
import { list } from '@keystone-6/core'
import { text } from '@keystone-6/core/fields'
import { point } from 'keystone-atlas'
import { atlasLists } from 'keystone-atlas/cms'

export const lists = {
  ...atlasLists,
  Find: list({
    access: ({ session }) => session !== undefined,
    fields: { title: text(), location: point({ map: { center: '33.2;37.6', zoom: 7 } }) },
  }),
}
`

test.describe.serial('a project made by init', () => {
  let project: Project

  const start = (command, visit) =>
    project.serve(command, /running at/, { ADMIN_PASSWORD: adminLogin.password }, async url =>
      visit(url, await signIn(url, adminLogin.email, adminLogin.password)),
    )

  test('is written by the packed command, which overwrites nothing', async () => {
    const parent = projectIn(scratchFolder())
    await parent.run(`tar -xzf "${tarball()}"`)
    const init = 'node package/dist/cli/main.js init "My dig"'
    await parent.run(init)
    expect(await parent.attempt(init)).toMatchObject({
      status: 1,
      output: expect.stringMatching(/not empty/),
    })
    fs.rmSync(path.join(parent.folder, 'package'), { recursive: true })
    project = projectIn(path.join(parent.folder, 'My dig'))
  })

  test('refuses a Node on which it cannot be installed, before it tries', async () => {
    const manifest = project.read('package.json')
    expect(manifest).toContain('"node": "^20.19 || ^22.12 || >=24"')
    project.write('package.json', manifest.replace(/"node": ".*"/, '"node": ">=99"'))
    const refusal = await project.attempt('npm start')
    project.write('package.json', manifest)
    expect(refusal).toMatchObject({ status: 1, output: expect.stringContaining('needs Node 99') })
    expect(project.has('node_modules')).toBe(false)
  })

  test('installs itself and runs the whole CMS', async ({ page }) => {
    await start('npm start', async (url, admin) => {
      expect((await admin.run('{ placesCount }')).placesCount).toBeGreaterThan(0)
      expect((await fetch(`${url}/api/ogc/collections/places/items`)).status).toBe(200)
      await signInAs(page, { url }, admin)
      await page.goto(`${url}/atlas`)
      await expect(page.getByRole('application')).toHaveAttribute('data-view', /;/)
      await page.close()
    })
  })

  test('takes a list of its own with one command, and gives it the map and the filters', async ({
    page,
  }) => {
    project.write('schema.ts', schemaWithFinds)
    await project.run('npm run atlas -- migration add_finds')
    await project.run('npx tsc')
    await start('npm start', async (url, admin) => {
      await signInAs(page, { url }, admin)
      await placeAndSaveFind(page, url, admin)
      const counts = await admin.run(`{
        near: findsCount(where: { location: { near: { point: "33.2;38.7", maxMeters: 5000 } } })
        far: findsCount(where: { location: { near: { point: "33.2;37.6", maxMeters: 5000 } } })
      }`)
      expect(counts).toEqual({ near: 1, far: 0 })
      await page.close()
    })
  })

  test("takes a newer release's migration, unless that would lose a column", async () => {
    // No newer release exists, so the installed one is given a list and its migration.
    const release = 'node_modules/keystone-atlas'
    const addMigration = sql => {
      for (const provider of ['sqlite', 'postgresql']) {
        project.write(`${release}/migrations/${provider}/20270101000000_notes/migration.sql`, sql)
      }
    }
    project.write(
      `${release}/dist/lists/index.js`,
      `${project.read(`${release}/dist/lists/index.js`)}
      import { list as newList } from '@keystone-6/core'
      import { text as newText } from '@keystone-6/core/fields'
      lists.Note = newList({ access: () => true, fields: { title: newText() } })`,
    )
    const createNotes = `CREATE TABLE "Note" ("id" TEXT NOT NULL PRIMARY KEY, "title" TEXT NOT NULL DEFAULT '');`

    addMigration(`${createNotes} ALTER TABLE "Find" DROP COLUMN "title";`)
    expect((await project.attempt('npm start')).output).toContain('npm run atlas -- upgrade')
    const refusal = await project.attempt('npm run atlas -- upgrade')
    expect(refusal).toMatchObject({
      status: 1,
      output: expect.stringMatching(/Nothing was changed.*Find/s),
    })

    addMigration(createNotes)
    await project.run('npm run atlas -- upgrade')
    expect(await project.run('npm run atlas -- migration check')).toContain('already match')
    await start('npm start -- --no-ui', async (_url, admin) => {
      expect(await admin.run('{ notesCount findsCount }')).toEqual({ notesCount: 0, findsCount: 1 })
    })
  })

  testOwnLists(() => project)
})
