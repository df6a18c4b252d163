import fs from 'node:fs'
import path from 'node:path'
import { expect, signInAs, test } from '../support/browser.js'
import { signIn } from '../support/graphql.js'
import { createPostgresDatabase, startPostgres } from '../support/postgres.js'
import { adminLogin, emptySite, providers } from '../support/server.js'
import { readCoins, useOwnLists } from './own-lists.js'
import type { Project } from './project.js'

const atlas = 'npm run -s atlas --'

/** Adds the lists of projects/coins to an installed project, and uses them on both databases. */
export function testOwnLists(installed: () => Project) {
  let postgres
  test.beforeAll(async () => {
    if (providers.includes('postgresql')) postgres = await startPostgres()
  })
  test.afterAll(() => postgres?.remove())

  const newSite = async provider =>
    emptySite(
      'sqlite',
      provider === 'sqlite' ? {} : { DATABASE_URL: await createPostgresDatabase(postgres.url) },
    )
  const serve = (flags, env, visit) =>
    installed().serve(`${atlas} start ${flags}`, /running at/, env, async url =>
      visit(url, await signIn(url, adminLogin.email, adminLogin.password)),
    )

  test('takes kinds of record of its own, and fields and hooks on places', async () => {
    const project = installed()
    fs.cpSync(path.join(import.meta.dirname, 'projects/coins'), project.folder, { recursive: true })
    const schema = project.read('schema.ts').replace('...atlasLists', '...atlasLists, ...ownLists')
    project.write('schema.ts', `import { ownLists } from './own-lists.js'\n${schema}`)
    await project.run(`${atlas} migration add_coins`)
    await project.run('npx tsc')
  })

  for (const provider of providers) {
    test(`gives them everything that places have, on ${provider}`, async () => {
      const project = installed()
      const env = await newSite(provider)
      let coins
      await serve('--no-ui', env, async (url, admin) => {
        await useOwnLists(url, admin)
        coins = await readCoins(admin)
      })

      project.write('myth.csv', 'name,altitude\nAtlantis,0')
      expect((await project.attempt(`${atlas} import myth.csv`, env)).output).toContain('is a myth')
      const withoutHooks = await project.run(`${atlas} import myth.csv`, {
        ...env,
        PLACE_HOOKS: 'off',
      })
      expect(withoutHooks).toContain('Imported 1 place')
      expect(await project.run(`${atlas} export --list coins --format csv`, env)).toContain(
        'AUGUSTUS',
      )

      const restored = await newSite(provider)
      await project.run(`${atlas} backup ${provider}.jsonl.gz`, env)
      await project.run(`${atlas} restore ${provider}.jsonl.gz`, restored)
      const output = await serve('--no-ui', restored, async (_url, admin) => {
        expect(await readCoins(admin)).toEqual(coins)
      })
      expect(output).toContain('Coin.pin takes no part')
    })
  }

  test('imports into them from the import page', async ({ page }) => {
    await serve('', await newSite('sqlite'), async (url, admin) => {
      await signInAs(page, { url }, admin)
      await page.goto(`${url}/cabinet`)
      await expect(page).toHaveURL(/\/coins/)
      await page.goto(`${url}/import`)
      await expect(page.getByRole('button', { name: 'Export collectors' })).toBeVisible()
      const buffer = Buffer.from('title,weight,lat,lon\nSolidus,4.5,41,29')
      await page
        .locator('input[type=file]')
        .setInputFiles({ name: 'finds.csv', mimeType: 'text/csv', buffer })
      await page.getByRole('button', { name: /By geometry/ }).click()
      await page.getByRole('option', { name: 'Coins' }).click()
      await expect(page.getByRole('button', { name: /Use weight as/ })).toContainText(
        'Field of this name',
      )
      await page.getByRole('button', { name: /^Import/ }).click()
      await expect(page.getByText('See the coins')).toBeVisible()
      expect(await readCoins(admin, 'finds')).toMatchObject([{ weight: 4.5, findspot: '41;29' }])
      await page.close()
    })
  })
}
