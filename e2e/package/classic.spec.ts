import { expect, test } from '../support/browser.js'
import { graphqlClient } from '../support/graphql.js'
import { locationInput, locationMap, placeAndSaveFind } from './place-point.js'
import { copyProject, keystoneIsReady, tarball } from './project.js'

const conflictsIn = (output: string) =>
  [...output.matchAll(/While resolving: (\S+)/g)].map(([, name]) => name)

for (const version of ['7.0.0', '6.5.3']) {
  test(`a text field becomes a map in core ${version}`, async ({ page }) => {
    const project = copyProject('classic', {
      dependencies: { '@keystone-6/core': version },
      devDependencies: { typescript: '5.9' },
    })

    await test.step('it installs with no peer conflict of its own, and nothing of core 8', async () => {
      const ownConflicts = conflictsIn(await project.run('npm install'))
      const conflicts = conflictsIn(await project.run(`npm install "${tarball()}"`))
      expect(conflicts.filter(name => !ownConflicts.includes(name))).toEqual([])
      expect(JSON.parse(project.read('node_modules/@keystone-6/core/package.json')).version).toBe(
        version,
      )
      expect(project.has('node_modules/@keystar')).toBe(false)
    })

    await project.run('npx keystone build && npx keystone prisma db push --skip-generate')
    await project.serve('npx keystone start', keystoneIsReady, {}, async url => {
      const api = graphqlClient(url)
      const createFind = location =>
        api.run(
          'mutation ($location: String) { createFind(data: { location: $location }) { id location } }',
          { location },
        )

      await test.step('a click places a point', () => placeAndSaveFind(page, url, api))

      await test.step('the hooks tidy a position and refuse anything else', async () => {
        expect((await createFind('41°30′N 12°15′E')).createFind.location).toBe('41.5;12.25')
        await expect(createFind('148.2;-33.9')).rejects.toThrow(/Did you mean -33.9;148.2/)
      })

      const { createSite: site } = await api.run(`mutation {
        createSite(data: { location: "4185385.9208;3921831.0473", find: { create: { location: "0;0" } } }) { id }
      }`)
      const stored = async () =>
        (await api.run(`{ site(where: { id: "${site.id}" }) { location } }`)).site.location
      const save = page.getByRole('button', { name: 'Save changes' })

      await test.step('old metres show in the right place, and can be converted', async () => {
        await page.goto(`${url}/sites`)
        await expect(page.getByText('33.199626° N, 37.5979614° E (stored in metres)')).toBeVisible()
        await page.goto(`${url}/sites/${site.id}`)
        await expect(locationMap(page)).toHaveAttribute('data-view', /^33\.1996\d*;37\.59[78]/)
        await expect(page.getByText('0° N, 0° E')).toBeVisible() // the related find's card
        await expect(page.getByText('No changes')).toBeVisible()
        await page.getByRole('button', { name: 'Convert to degrees' }).click()
        await save.click()
        await expect.poll(stored).toBe('33.199626;37.5979614')
        await expect(page.getByText('No changes')).toBeVisible()
      })

      await test.step('the form refuses half a position, and tidies a whole one', async () => {
        await locationInput(page).fill('41.9')
        await save.click()
        await expect(locationInput(page)).toHaveAccessibleDescription(/half a position/)
        await locationInput(page).fill('41,9; 12,5')
        await save.click()
        await expect.poll(stored).toBe('41.9;12.5')
      })
      await page.close()
    })
  })
}
