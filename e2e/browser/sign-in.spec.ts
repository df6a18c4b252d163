import { expect, test } from '../support/browser.js'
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
