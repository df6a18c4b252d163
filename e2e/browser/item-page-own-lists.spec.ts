import { expect, test } from '../support/browser.js'
import { createItem, saveButton, saveItem } from '../support/item-form.js'
import { create, read, update } from '../support/records.js'

const textbox = (scope, name) => scope.getByRole('textbox', { name, exact: true })
const button = (scope, name) => scope.getByRole('button', { name, exact: true })

test('a plain list keeps its field modes and actions', async ({ page, fixture }) => {
  const { id } = await create(fixture.anonymous, 'Letter', { title: 'To $& Atticus', body: 'Vale' })
  await page.goto(`${fixture.url}/letters/${id}`)
  await expect(textbox(page, 'Item ID')).toHaveValue(id)
  await expect(textbox(page, 'Shelf')).toHaveCount(0)
  const sealed = page.getByRole('checkbox', { name: 'Sealed' })
  await sealed.check()
  await expect(textbox(page, 'Body')).not.toBeEditable()
  await expect(button(page, 'Copy')).toBeDisabled()
  await sealed.uncheck()

  await textbox(page, 'Body').fill('Salve')
  await button(page, 'Copy').click()
  await expect(page.getByText('Save or reset your changes before “Copy”.')).toBeVisible()
  await saveItem(page)
  await button(page, 'Copy').click()
  await textbox(page, 'Title of the copy').fill('To Brutus')
  await button(page, 'Copy it').click()
  await expect(page.getByText('Copied the letter To $& Atticus.')).toBeVisible()
  await expect(textbox(page, 'Title')).toHaveValue('To Brutus')
  await expect(textbox(page, 'Body')).toHaveValue('Salve')
})

test('a list without versions does not overwrite a colleague in silence', async ({
  page,
  fixture,
}) => {
  const api = fixture.anonymous
  const { id } = await create(api, 'Letter', { title: 'Draft' })
  await page.goto(`${fixture.url}/letters/${id}`)
  await textbox(page, 'Title').fill('Mine')
  await update(api, 'Letter', id, { title: 'Theirs', postcards: { create: [{ title: 'Baiae' }] } })
  await saveButton(page).click()
  await expect(textbox(page, 'Their title')).toHaveValue('Theirs')
  await button(page, 'Keep my edits').click()
  await expect(page.getByText('Baiae')).toBeVisible()
  await saveItem(page)
  expect(await read(api, 'Letter', id, 'title postcardsCount')).toEqual({
    title: 'Mine',
    postcardsCount: 1,
  })
})

test('a singleton is created, edited and deleted', async ({ page, fixture }) => {
  await page.goto(`${fixture.url}/colophon/1`)
  await page.getByText('Create Colophon').click()
  await textbox(page, 'Printer').fill('Aldus')
  await expect(button(page, 'Save and add another')).toHaveCount(0)
  expect(await createItem(page)).toBe('1')
  await textbox(page, 'Printer').fill('Plantin')
  await saveItem(page)
  expect(await read(fixture.anonymous, 'Colophon', '1', 'printer')).toEqual({ printer: 'Plantin' })
  await button(page, 'Delete').click()
  await button(page, 'Yes, delete').click()
  await expect(page).toHaveURL(`${fixture.url}/`)
})

test('a project’s own page for an address wins', async ({ page, fixture }) => {
  await page.goto(`${fixture.url}/postcards/create`)
  await expect(page.getByRole('heading', { name: 'The project’s own page' })).toBeVisible()
})
