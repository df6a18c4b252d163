import { expect, signInAs, test } from '../support/browser.js'

test('a user makes a token on their own page, sees it once, and revokes it', async ({
  page,
  cms,
}) => {
  const ada = await cms.addUser('viewer', 'Ada')
  await signInAs(page, cms, ada)
  const tokens = page.getByRole('region', { name: 'API tokens' })
  const name = page.getByRole('textbox', { name: 'Name' })
  const email = page.getByRole('textbox', { name: 'Email' })
  await page.goto(`${cms.url}/users/${cms.admin.id}`)
  await expect(name).toHaveValue('Admin')
  await expect(tokens.or(email).or(page.getByText('Access denied'))).toHaveCount(0)

  await page
    .getByRole('link', { name: 'Your account' })
    .or(page.getByRole('button', { name: 'Your account' }))
    .click()
  await expect(email).toHaveValue(ada.email)
  await name.fill('Ada, unsaved')

  await tokens.getByRole('button', { name: 'New token' }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('textbox', { name: 'Name' }).fill('QGIS <laptop>')
  const expires = dialog.getByRole('button', { name: 'Expires' })
  await expect(expires).toHaveText('Never')
  await expires.click()
  await page.getByRole('option', { name: 'In 30 days' }).click()
  await expect(expires).toHaveText('In 30 days')
  await dialog.getByRole('button', { name: 'Make token' }).dblclick()
  const secret = await dialog.getByRole('textbox', { name: 'Token' }).inputValue()
  await dialog.getByRole('button', { name: 'Done' }).click()
  await expect(tokens.getByRole('listitem')).toHaveText([
    /QGIS <laptop>Read-only.*Never used · Expires /,
  ])
  await expect(name).toHaveValue('Ada, unsaved')

  const headers = { authorization: `Bearer ${secret}` }
  const status = async () => (await fetch(`${cms.url}/api/ogc`, { headers })).status
  expect(await status()).toBe(200)
  await page.reload()
  await expect(name).toHaveValue('Ada')
  await expect(tokens).toContainText('Last used')
  expect(await page.content()).not.toContain(secret)

  await tokens.getByRole('button', { name: 'Revoke QGIS' }).click()
  await page.getByRole('alertdialog').getByRole('button', { name: 'Revoke' }).click()
  await expect(tokens).toContainText('There are no tokens.')
  expect(await status()).toBe(401)
})
