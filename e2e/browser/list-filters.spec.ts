import type { Page } from '@playwright/test'
import { expect, test } from '../support/browser.js'
import { findMap } from '../support/map-gestures.js'
import { addSurvey, textbox } from '../support/surveys.js'

const locations = {
  Roma: '41.8925;12.4853',
  Ostia: '41.7556;12.2917',
  Tibur: '41.96;12.8',
  Atlantis: null,
}

/** Opens the list on four surveys that no other test sees. */
async function openList(page: Page, fixture) {
  const tag = test.info().testId.slice(-12) + test.info().repeatEachIndex
  for (const [name, location] of Object.entries(locations))
    await addSurvey(fixture, { title: `${name} ${tag}`, location })
  await page.goto(`${fixture.url}/surveys?search=${tag}&column=title&column=location&sortBy=title`)
  await expectListed(page, ['Atlantis', 'Ostia', 'Roma', 'Tibur'])
}

const expectListed = (page: Page, names: string[]) =>
  expect(page.getByRole('grid').getByText(/^(Atlantis|Ostia|Roma|Tibur) /)).toHaveText(
    names.map(name => new RegExp(`^${name} `)),
  )

async function startFilter(page: Page, type?: string) {
  // Keystone rewrites the list's address after loading, which closes an open menu.
  await expect(async () => {
    const item = page.getByRole('menuitem', { name: 'Location' })
    if (await page.getByRole('dialog').isVisible()) return
    if (!(await item.isVisible()))
      await page.getByRole('button', { name: 'Filter', exact: true }).click()
    await item.click({ timeout: 3000 })
    await expect(page.getByRole('dialog')).toBeVisible({ timeout: 3000 })
  }).toPass()
  if (type) {
    await page.getByRole('button', { name: 'filter type' }).click()
    await page.getByRole('option', { name: type }).click()
    await expect(page.getByRole('listbox')).toBeHidden()
  }
  return page.getByRole('dialog')
}

async function reloadWithFilter(page: Page, type: string) {
  await page.waitForURL(url => url.search.includes(`filter=location_${type}`))
  await page.reload()
}

test('"within … km of" is picked on a map, survives a reload and can be changed', async ({
  page,
  fixture,
}) => {
  await openList(page, fixture)
  const dialog = await startFilter(page)
  await dialog.getByRole('button', { name: 'Add' }).click()
  await expect(textbox(dialog, 'Centre')).toHaveAccessibleDescription(/Click the map/)

  await (await findMap(dialog, 'Filter map')).click({ lat: 41.85, lon: 12.4 })
  await textbox(dialog, 'Distance in km').fill('20')
  await dialog.getByRole('button', { name: 'Add' }).click()
  await expectListed(page, ['Ostia', 'Roma'])

  await reloadWithFilter(page, 'near')
  await expectListed(page, ['Ostia', 'Roma'])
  await page.getByText(/within 20 km of 41\.8\d*° N/).click()
  await textbox(dialog, 'Distance in km').fill('far')
  await dialog.getByRole('button', { name: 'Save' }).click()
  await expect(textbox(dialog, 'Distance in km')).toHaveAccessibleDescription(/Give a number/)
  await textbox(dialog, 'Distance in km').fill('50,5')
  await dialog.getByRole('button', { name: 'Save' }).click()
  await expectListed(page, ['Ostia', 'Roma', 'Tibur'])
})

test('"inside this box" is picked by its corners and survives a reload', async ({
  page,
  fixture,
}) => {
  await openList(page, fixture)
  const dialog = await startFilter(page, 'Inside this box')
  const map = await findMap(dialog, 'Filter map')
  await map.click({ lat: 42.1, lon: 12.9 }, { lat: 41.7, lon: 12.1 })
  await expect(textbox(dialog, 'West')).toHaveValue(/^12\.[01]/)
  await map.drag({ lat: 41.7, lon: 12.1 }, { lat: 41.82, lon: 12.4 })
  await expect(textbox(dialog, 'South')).toHaveValue(/^41\.8/)
  await dialog.getByRole('button', { name: 'Add' }).click()
  await expectListed(page, ['Roma', 'Tibur'])

  await reloadWithFilter(page, 'inBox')
  await expectListed(page, ['Roma', 'Tibur'])
})

test('"has no location" survives a reload', async ({ page, fixture }) => {
  await openList(page, fixture)
  const dialog = await startFilter(page, 'Has no location')
  await dialog.getByRole('button', { name: 'Add' }).click()
  await expectListed(page, ['Atlantis'])
  await reloadWithFilter(page, 'empty')
  await expectListed(page, ['Atlantis'])
})
