import { expect, signInAs, test } from '../support/browser.js'
import { adminLogin } from '../support/server.js'

test('the admin signs in over plain HTTP and sees the sample places', async ({ page, cms }) => {
  await page.goto(`${cms.url}/places`)
  await page.getByLabel('Email').fill(adminLogin.email)
  await page.getByLabel('Password').first().fill(adminLogin.password)
  await page.getByRole('button', { name: 'Sign in' }).click()
  await page.getByRole('navigation').getByRole('link', { name: 'Places' }).click()
  await expect(page.getByRole('rowheader').first()).toBeVisible()
})

test('markup that reached a page could not run a handler', async ({
  adminPage: page,
  expectedErrors,
}) => {
  expectedErrors.push(/inline event handler/)
  await page.goto('/places')
  await page.evaluate(async () => {
    document.body.insertAdjacentHTML('beforeend', '<img src="x" onerror="window.wasRun = true">')
    await new Promise(resolve => document.body.lastChild.addEventListener('error', resolve))
  })
  expect(await page.evaluate(() => window.wasRun)).toBeUndefined()
})

test('after signing out in another tab, an export says so and nothing is logged', async ({
  page,
  cms,
}) => {
  const logged = cms.output.stderr
  await signInAs(page, cms, await cms.addUser('viewer'))
  await page.goto(`${cms.url}/places`)
  await page.getByRole('button', { name: 'Export places' }).click()

  const otherTab = await page.context().newPage()
  await otherTab.goto(cms.url)
  await otherTab.getByRole('button', { name: 'Sign out' }).click()
  await expect(otherTab.getByRole('button', { name: 'Sign in' })).toBeVisible()

  await page.getByRole('menuitem', { name: 'CSV' }).click()
  await expect(page.getByText(/The export failed\..*signed out\. Sign in again/)).toBeVisible()
  expect(cms.output.stderr).toBe(logged)
})
