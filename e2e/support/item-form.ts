import AxeBuilder from '@axe-core/playwright'
import { expect, type Page } from '@playwright/test'

export const saveButton = (page: Page) => page.getByRole('button', { name: 'Save', exact: true })

/** Presses Save, and waits until the form shows the record as it was stored. */
export async function saveItem(page: Page) {
  const saved = page.waitForResponse(
    response => !!response.request().postData()?.includes('item: update'),
  )
  await saveButton(page).click()
  await saved
  await expect(saveButton(page)).toBeDisabled()
  await expect(page.getByRole('button', { name: 'Reset', exact: true })).toBeDisabled()
}

/** Presses Create, and returns the new record's id. */
export async function createItem(page: Page) {
  await page.getByRole('button', { name: 'Create', exact: true }).click()
  await page.waitForURL(url => !url.pathname.endsWith('/create'))
  return new URL(page.url()).pathname.split('/').at(-1)!
}

export async function resetItem(page: Page) {
  await page.getByRole('button', { name: 'Reset', exact: true }).click()
  await page.getByRole('button', { name: 'Yes, reset' }).click()
  await expect(page.getByRole('alertdialog')).toBeHidden()
}

/** Unfolds parts of the form, such as "Evidence", which start folded while they are empty. */
export async function openParts(page: Page, ...labels: string[]) {
  for (const name of labels) {
    const part = page.locator('details').and(page.getByRole('group', { name, exact: true }))
    if ((await part.getAttribute('open')) === null) await part.locator('> summary').click()
  }
}

/** Holds back the answers to requests that contain `text`, until `release` is called. */
export async function holdAnswers(page: Page, text: string, url = '**/api/graphql') {
  let release!: () => void
  const released = new Promise<void>(resolve => (release = resolve))
  const held = { count: 0, release }
  await page.route(url, async route => {
    if (!(route.request().postData() ?? '').includes(text)) return route.fallback()
    const response = await route.fetch()
    held.count++
    await released
    await route.fulfill({ response })
  })
  return held
}

/** What axe finds serious or critical inside the selected elements. */
export async function seriousFaults(page: Page, selector: string, { except = '' } = {}) {
  const axe = new AxeBuilder({ page }).include(selector)
  if (except) axe.exclude(except)
  const { violations } = await axe.analyze()
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .map(({ id, nodes }) => `${id}: ${nodes.map(node => node.html).join(' ')}`)
}

export async function chooseRelated(page: Page, field: string, title: string) {
  const box = page.getByRole('combobox', { name: field, exact: true })
  await box.fill(title)
  await page.getByRole('option', { name: title }).click()
  await box.blur() // or Keystone's list may open again, and hide the form from its readers
}
