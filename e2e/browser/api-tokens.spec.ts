import { expect, signInAs, test } from '../support/browser.js'

test('a user makes a token on their own page, sees it once, and revokes it', async ({
  page,
  cms,
}) => {
  await signInAs(page, cms, await cms.addUser('viewer', 'Ada'))
  await page.goto(cms.url)
  await page
    .getByRole('link', { name: 'Your account' })
    .or(page.getByRole('button', { name: 'Your account' }))
    .click()
  const name = page.getByRole('textbox', { name: 'Name' })
  await name.fill('Ada, unsaved')

  const tokens = page.getByRole('region', { name: 'API tokens' })
  await tokens.getByRole('button', { name: 'New token' }).click()
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('textbox', { name: 'Name' }).fill('QGIS <laptop>')
  await dialog.getByRole('button', { name: 'Expires' }).click()
  await page.getByRole('option', { name: 'In 30 days' }).click()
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
