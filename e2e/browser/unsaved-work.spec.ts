import { expect, signInAs, test } from '../support/browser.js'
import {
  createItem,
  holdAnswers,
  openParts,
  resetItem,
  saveButton,
  saveItem,
} from '../support/item-form.js'
import { create, read, remove, tinyPng, titlesWhere, update } from '../support/records.js'

const textbox = (scope, name) => scope.getByRole('textbox', { name, exact: true })
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const titleOf = page => page.getByRole('textbox', { name: /^Title/ })
const kept = page => page.evaluate(() => JSON.stringify({ ...localStorage, ...sessionStorage }))

test.describe('leaving', () => {
  test('a link, Back and a reload each ask first, but only while something is unsaved', async ({
    adminPage: page,
    cms,
  }) => {
    const { id } = await create(cms.admin, 'Source', { title: 'Leaving' })
    await page.goto('/sources?search=Leaving')
    await page.getByRole('row').getByText('Leaving').click()
    await textbox(page, 'Author').pressSequentially('Strabo')

    const asked: string[] = []
    page.on('dialog', dialog => dialog.dismiss().then(() => asked.push(dialog.type())))
    const placesLink = page.getByRole('link', { name: 'Places', exact: true })
    await placesLink.click()
    await expect.poll(() => asked).toEqual(['confirm'])
    await page.evaluate(() => history.back())
    await expect.poll(() => asked).toEqual(['confirm', 'confirm'])
    await expect(page).toHaveURL(new RegExp(`/sources/${id}$`))
    await page.evaluate(() => void setTimeout(() => location.reload()))
    await expect.poll(() => asked).toEqual(['confirm', 'confirm', 'beforeunload'])
    await expect(textbox(page, 'Author')).toHaveValue('Strabo')

    await saveItem(page)
    await placesLink.click()
    await expect(page).toHaveURL(/\/places(\?|$)/)
    expect(asked).toHaveLength(3)
  })

  test('edits are offered back after a reload, beside what a colleague saved since', async ({
    adminPage: page,
    cms,
  }) => {
    const { id } = await create(cms.admin, 'Region', { title: 'Samnium' })
    await page.goto(`/regions/${id}`)
    await textbox(page, 'Description').fill('An hour of typing')
    await update(cms.admin, 'Region', id, { title: 'Samnium Pentrum' })
    await page.reload()
    await expect(textbox(page, 'Description')).toHaveValue('')
    await button(page, 'Restore my work').click()
    await saveItem(page)
    expect(await read(cms.admin, 'Region', id, 'title description')).toEqual({
      title: 'Samnium Pentrum',
      description: 'An hour of typing',
    })
    await expect.poll(() => kept(page)).not.toContain('An hour')
  })

  test('a new record outlives its tab, for its author alone', async ({ page, context, cms }) => {
    const [author, other] = [await cms.addUser('contributor'), await cms.addUser('editor')]
    await signInAs(page, cms, author)
    await page.goto(`${cms.url}/places/create`)
    await titleOf(page).fill('Aquilonia')
    await textbox(page, 'Location').fill('41.0;15.4')
    // Written without waiting for the page to be left, which a crash would not do.
    await expect.poll(() => kept(page)).toContain('41.0;15.4')
    const tab = await context.newPage()
    await page.close()

    await signInAs(tab, cms, other)
    await tab.goto(`${cms.url}/places/create`)
    await expect(titleOf(tab)).toBeVisible()
    await expect(button(tab, 'Restore my work')).toHaveCount(0)

    await signInAs(tab, cms, author)
    await tab.reload()
    await expect(tab.getByText(/title and location of “Aquilonia”/)).toBeVisible()
    await button(tab, 'Restore my work').click()
    const id = await createItem(tab)
    expect(await read(author, 'Place', id, 'location')).toEqual({ location: '41;15.4' })
    await expect.poll(() => kept(tab)).not.toContain('Aquilonia')
  })

  test('a password is never kept, nor is what was reset', async ({ adminPage: page, cms }) => {
    const user = await cms.addUser('viewer')
    await page.goto(`/users/${user.id}`)
    await page.getByRole('button', { name: /password/i }).click()
    for (const input of await page.locator('input[type=password]').all())
      await input.fill('a long secret')
    await page.getByRole('textbox', { name: /^Name/ }).fill('Renamed')
    await expect.poll(() => kept(page)).toContain('Renamed')
    expect(await kept(page)).not.toContain('secret')
    await resetItem(page)
    await expect.poll(() => kept(page)).not.toContain('Renamed')
  })
})

test.describe('work under way at Save', () => {
  test('text typed while a save is in flight stays, to be saved next', async ({
    adminPage: page,
    cms,
  }) => {
    const { id } = await create(cms.admin, 'Source', { title: 'In flight' })
    await page.goto(`/sources/${id}`)
    const held = await holdAnswers(page, 'item: update')
    await textbox(page, 'Author').fill('Pliny')
    await page.keyboard.press('Enter')
    await expect.poll(() => held.count).toBe(1)
    await page.keyboard.type(' the')
    held.release()
    await expect(page.getByText('Version 2', { exact: true })).toBeVisible()
    await page.keyboard.type(' Elder')
    expect(await read(cms.admin, 'Source', id, 'author')).toEqual({ author: 'Pliny' })
    await saveItem(page)
    expect(await read(cms.admin, 'Source', id, 'author')).toEqual({ author: 'Pliny the Elder' })
  })

  test('Enter twice creates one place, which keeps what is typed meanwhile', async ({
    adminPage: page,
    cms,
  }) => {
    await page.goto('/places/create')
    const held = await holdAnswers(page, 'item: create')
    await titleOf(page).fill('Bovianum')
    await page.keyboard.press('Enter')
    await page.keyboard.press('Enter')
    await expect.poll(() => held.count).toBe(1)
    await textbox(page, 'Description').fill('Typed')
    held.release()
    await expect(page).not.toHaveURL(/create/)
    await page.keyboard.type(' on')
    await expect(textbox(page, 'Description')).toHaveValue('Typed on')
    await saveItem(page)
    const where = { title: { equals: 'Bovianum' } }
    expect(await titlesWhere(cms.admin, 'Place', where)).toHaveLength(1)
    const id = page.url().split('/').at(-1)
    expect(await read(cms.admin, 'Place', id, 'description')).toEqual({ description: 'Typed on' })
  })

  test('Save waits for a photo that is still uploading', async ({ adminPage: page, cms }) => {
    const { id } = await create(cms.admin, 'Region', { title: 'Hirpinia' })
    await page.goto(`/regions/${id}`)
    await openParts(page, 'Evidence')
    let release
    const released = new Promise(resolve => (release = resolve))
    await page.route('**/api/images', route => released.then(() => route.fallback()))
    const photo = { name: 'wall.png', mimeType: 'image/png', buffer: tinyPng }
    await page.locator('input[type=file]').setInputFiles(photo)
    await saveButton(page).click()
    await expect(page.getByText('Waiting for work under way…')).toBeVisible()
    release()
    await expect(page.getByText('Version 2', { exact: true })).toBeVisible()
    expect((await read(cms.admin, 'Region', id, 'images { id }')).images).toHaveLength(1)
  })

  test('a double click restores once', async ({ adminPage: page, cms }) => {
    const { id } = await create(cms.admin, 'Source', { title: 'First' })
    await update(cms.admin, 'Source', id, { title: 'Second' })
    await page.goto(`/sources/${id}`)
    const held = await holdAnswers(page, 'restoreRevision')
    await page.getByText('Admin created it').click()
    await button(page, 'Restore this version').click()
    await button(page.getByRole('alertdialog'), 'Restore').dblclick()
    await expect.poll(() => held.count).toBeGreaterThan(0)
    held.release()
    await expect(titleOf(page)).toHaveValue('First')
    expect(await read(cms.admin, 'Source', id, 'version')).toEqual({ version: 3 })
  })

  test('a save that does not reach the server says so, and can be tried again', async ({
    adminPage: page,
    cms,
  }) => {
    const { id } = await create(cms.admin, 'Source', { title: 'Offline' })
    await page.goto(`/sources/${id}`)
    await textbox(page, 'Author').fill('Livy')
    await page.route('**/api/graphql', route => route.abort())
    await saveButton(page).click()
    await expect(page.getByText(/^Not saved. The server did not answer/)).toBeInViewport()
    await page.unroute('**/api/graphql')
    await saveItem(page)
    expect(await read(cms.admin, 'Source', id, 'author')).toEqual({ author: 'Livy' })
  })
})

test.describe('colleagues', () => {
  test('both values of a field are shown before the choice', async ({ adminPage: page, cms }) => {
    const { id } = await create(cms.admin, 'Place', { title: 'Caudium', location: '41;14.6' })
    await page.goto(`/places/${id}`)
    await titleOf(page).fill('My Caudium')
    await textbox(page, 'Location').fill('41.1;14.6')
    const theirs = { title: 'Their Caudium', location: '41.2;14.6', description: 'Theirs' }
    await update(cms.admin, 'Place', id, theirs)
    await saveButton(page).click()

    await expect(textbox(page, 'Your title')).toBeInViewport()
    await expect(textbox(page, 'Your title')).toHaveValue('My Caudium')
    await expect(textbox(page, 'Their title')).toHaveValue('Their Caudium')
    await expect(textbox(page, 'Your location')).toHaveValue('41.1;14.6')
    await expect(textbox(page, 'Their location')).toHaveValue('41.2;14.6')
    await expect(textbox(page, 'Their description')).toHaveCount(0)
    await button(page, 'Use their location').click()
    await button(page, 'Keep my edits').click()
    await saveItem(page)
    expect(await read(cms.admin, 'Place', id, 'title location description')).toEqual({
      ...theirs,
      title: 'My Caudium',
    })
  })

  test('a draft that was published meanwhile keeps the text, and says why it is not saved', async ({
    page,
    cms,
  }) => {
    const author = await cms.addUser('contributor')
    const { id } = await create(author, 'Region', { title: 'Frentania' })
    await signInAs(page, cms, author)
    await page.goto(`${cms.url}/regions/${id}`)
    await textbox(page, 'Description').fill('A late thought')
    await update(cms.admin, 'Region', id, { status: 'published' })
    await saveButton(page).click()
    await expect(page.getByText('Published since you opened it')).toBeInViewport()
    await expect(page.getByText('Access denied')).toHaveCount(0)
    await expect(textbox(page, 'Description')).toHaveValue('A late thought')

    await update(cms.admin, 'Region', id, { status: 'draft' })
    await page.reload()
    await button(page, 'Restore my work').click()
    await saveItem(page)
    expect(await read(author, 'Region', id, 'description')).toEqual({
      description: 'A late thought',
    })
  })

  test('a record that was deleted meanwhile keeps the text', async ({ adminPage: page, cms }) => {
    const { id } = await create(cms.admin, 'Source', { title: 'Doomed' })
    await page.goto(`/sources/${id}`)
    await textbox(page, 'Author').fill('Cato')
    await remove(cms.admin, 'Source', id)
    await saveButton(page).click()
    await expect(page.getByText('Not saved. It has been deleted.')).toBeVisible()
    await expect(page.getByRole('link', { name: 'Open it in History' })).toBeVisible()
    await expect(textbox(page, 'Author')).toHaveValue('Cato')
  })
})
