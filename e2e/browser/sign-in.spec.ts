import fs from 'node:fs'
import { expect, signInAs, test } from '../support/browser.js'
import { openParts } from '../support/item-form.js'
import { create, read, revisionsOf, tinyPng, update } from '../support/records.js'

const button = (within, name) => within.getByRole('button', { name, exact: true })
const titleBox = page => page.getByRole('textbox', { name: /^Title/ })

async function submit(form, { email, password }) {
  if (email) await form.getByLabel('Email').fill(email)
  await form.getByLabel('Password', { exact: true }).fill(password)
  await button(form, 'Sign in').click()
}

/** Opens a page as a new editor. */
async function open(page, cms, path) {
  const user = await cms.addUser('editor', 'Ada')
  await signInAs(page, cms, user)
  await page.goto(cms.url + path)
  await expect(button(page, 'Sign out')).toBeVisible()
  return { user, dialog: page.getByRole('dialog', { name: /session has ended|is signed in now/ }) }
}

const endSession = user => user.run('mutation { endSession }')

test('sign-in says why it failed, keeps the email, and returns to what was asked for', async ({
  page,
  cms,
}) => {
  const user = await cms.addUser('viewer')
  await page.goto(`${cms.url}/places?search=roma`)
  await expect(page).toHaveTitle('Sign in · Keystone Atlas')
  const message = page.getByRole('main').getByRole('alert').first()
  await submit(page, { email: user.email, password: 'wrong' })
  await expect(message).toContainText('The email or the password is wrong.')
  await expect(page.getByLabel('Email')).toHaveValue(user.email)

  for (let count = 1; count < 10; count++) {
    await cms.anonymous.run(
      `mutation { authenticateUserWithPassword(email: "${user.email}", password: "x") { __typename } }`,
    )
  }
  await submit(page, user)
  await expect(message).toContainText('Too many failed sign-in attempts')

  await update(cms.admin, 'User', user.id, { password: 'a new password' })
  await submit(page, { password: 'a new password' })
  await expect(page).toHaveURL(`${cms.url}/places?search=roma`)
  await expect(page.getByRole('rowheader').first()).toContainText('Rom')

  await button(page, 'Sign out').click()
  await expect(page).toHaveURL(`${cms.url}/signin`)
  await page.goBack()
  await expect(button(page, 'Sign in')).toBeVisible()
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

test('a save that meets an ended session waits for sign-in, and is made once', async ({
  page,
  cms,
}) => {
  const { id } = await create(cms.admin, 'Source', { title: 'Before' })
  const { user, dialog } = await open(page, cms, `/sources/${id}`)
  await titleBox(page).fill('Typed before the end')
  await endSession(user)
  await button(page, 'Save').click()

  await expect(dialog.getByLabel('Email')).toHaveValue(user.email)
  await submit(dialog, { password: 'wrong' })
  await expect(dialog).toContainText('The email or the password is wrong.')
  await submit(dialog, user)
  await expect(dialog).toBeHidden()
  await expect
    .poll(() => read(cms.admin, 'Source', id, 'title version'))
    .toEqual({ title: 'Typed before the end', version: 2 })
  await expect(titleBox(page)).toHaveValue('Typed before the end')
})

test("what one user typed is not saved in another's name", async ({ page, cms }) => {
  const { id } = await create(cms.admin, 'Source', { title: 'Before' })
  const { user, dialog } = await open(page, cms, `/sources/${id}`)
  const bob = await cms.addUser('editor', 'Bob')
  await titleBox(page).fill("Ada's")
  await signInAs(page, cms, bob)
  await button(page, 'Save').click()
  await expect(dialog).toContainText('Bob is signed in now')
  await button(dialog, 'Not now').click()
  await expect(page.getByText(/You are not signed in/).first()).toBeVisible()
  await expect(titleBox(page)).toHaveValue("Ada's")
  expect(await revisionsOf(bob, id)).toHaveLength(1)

  await button(page, 'Save').click()
  await submit(dialog, user)
  await expect
    .poll(async () => (await revisionsOf(bob, id, 'title authorName')).slice(1))
    .toEqual([{ title: "Ada's", authorName: 'Ada' }])
})

test("without its cookie, a list and its export wait rather than give a visitor's view", async ({
  page,
  cms,
}) => {
  await create(cms.admin, 'Place', { title: 'Unpublished cairn' })
  const { user, dialog } = await open(page, cms, '/places')
  await expect(page.getByRole('rowheader').first()).toBeVisible()
  await page.context().clearCookies()
  await page.getByRole('searchbox').fill('unpublished cairn')
  await expect(dialog).toBeVisible()
  await expect(page.getByText('No places match')).toHaveCount(0)
  await submit(dialog, user)
  await expect(page.getByRole('rowheader')).toHaveText(['Unpublished cairn'])

  await page.context().clearCookies()
  await button(page, 'Export matches').click()
  await page.getByRole('menuitem', { name: 'CSV' }).click()
  await expect(dialog).toBeVisible()
  // Signing in in another tab does as well.
  const download = page.waitForEvent('download')
  await signInAs(page, cms, user)
  await page.evaluate(() => dispatchEvent(new Event('focus')))
  expect(fs.readFileSync(await (await download).path(), 'utf8')).toContain('Unpublished cairn')
})

test('an import, and the download of its rejected rows, go on after sign-in', async ({
  page,
  cms,
}) => {
  const { user, dialog } = await open(page, cms, '/import')
  async function signInAgainFor(action) {
    await page.context().clearCookies()
    await action()
    await submit(dialog, user)
    await expect(dialog).toBeHidden()
  }
  const buffer = Buffer.from('name,lat,lon\nHeld mound,41,12\nNowhere,141,212\n')
  const file = { name: 'held.csv', mimeType: 'text/csv', buffer }
  await signInAgainFor(() => page.locator('input[type=file]').setInputFiles(file))
  const start = page.getByRole('button', { name: /^Import 1/ })
  await page.getByRole('checkbox', { name: /^Leave out the 1 bad/ }).check()
  // The preview's map asks for its layers, and must not be the one to meet the ended session.
  await expect(page.getByText(/did not load/)).toBeVisible()
  await signInAgainFor(() => start.click())
  const link = page.getByRole('link', { name: /rejected from held\.csv/ })
  await expect(async () => {
    expect(await user.run('{ placesCount(where: { title: { equals: "Held mound" } }) }')).toEqual({
      placesCount: 1,
    })
  }).toPass()

  await page.reload()
  await expect(link).toBeVisible()
  const download = page.waitForEvent('download')
  await signInAgainFor(() => link.click())
  expect(fs.readFileSync(await (await download).path(), 'utf8')).toContain('Nowhere')
})

test('a photo is uploaded after sign-in', async ({ page, cms }) => {
  const { id } = await create(cms.admin, 'Place', { title: 'Photographed' })
  const { user, dialog } = await open(page, cms, `/places/${id}`)
  const photos = page.locator('img[src^="/api/images/"]')
  await openParts(page, 'Evidence')
  await endSession(user)
  const file = { name: 'wall.png', mimeType: 'image/png', buffer: tinyPng }
  await page.locator('input[type=file]').setInputFiles(file)
  await submit(dialog, user)
  await expect(photos).toHaveCount(1)
})
