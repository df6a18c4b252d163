import { expect, signInAs, test } from '../support/browser.js'
import { createItem, openParts, saveButton, saveItem } from '../support/item-form.js'
import { findMap } from '../support/map-gestures.js'
import { create, read } from '../support/records.js'

const textbox = (scope, name) => scope.getByRole('textbox', { name, exact: true })
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const titleOf = page => page.getByRole('textbox', { name: /^Title/ })

test('title, map and date come first, and only empty parts are folded', async ({
  adminPage: page,
  cms,
}) => {
  const { id } = await create(cms.admin, 'Place', { title: 'Allifae', types: ['town'] })
  await page.goto(`/places/${id}`)
  await expect(page.getByRole('combobox', { name: 'Types' })).toBeVisible()
  const keys = await page
    .locator('[data-field]')
    .evaluateAll(fields => fields.map(field => field.dataset.field))
  expect(keys.slice(0, 4)).toEqual(['title', 'location', 'when', 'description'])
  for (const name of ['Add a footprint', 'Add citation', 'Add attribute'])
    await expect(button(page, name)).toBeHidden()
})

test('Save brings an error into sight, also from a folded part', async ({
  adminPage: page,
  cms,
}) => {
  const twins = await create(cms.admin, 'Dataset', { title: 'Twins' })
  const dataset = { connect: { id: twins.id } }
  await create(cms.admin, 'Place', { title: 'Elder', dataset, externalId: '1' })
  const { id } = await create(cms.admin, 'Place', { title: 'Younger', dataset })
  await page.goto(`/places/${id}`)
  await openParts(page, 'Evidence')
  await button(page, 'Add citation').click()
  await page.keyboard.press('Escape')
  await textbox(page, 'Page or locator').fill('12')
  await page.locator('summary', { hasText: 'Evidence' }).click()
  await titleOf(page).click()
  await saveButton(page).click()
  await expect(page.getByText('Choose a source.')).toBeInViewport()
  await expect(page.getByText('Not saved. Check “Citations”.')).toBeInViewport()

  await button(page, 'Remove citation 1').click()
  await textbox(page, 'Id in the dataset').fill('1')
  await saveButton(page).click()
  await expect(
    page.getByText('Not saved. "Elder" already has the id "1" in this dataset.'),
  ).toBeInViewport()
})

test('“Save and add another” keeps the map’s view and the dataset', async ({
  adminPage: page,
  cms,
}) => {
  await create(cms.admin, 'Dataset', { title: 'Volturno survey' })
  await page.goto('/places/create?location=41.3;14.3')
  await titleOf(page).fill('Site 1')
  await openParts(page, 'Dataset and attributes')
  await page.getByRole('combobox', { name: 'Dataset' }).pressSequentially('Volturno')
  await page.getByRole('option', { name: 'Volturno survey' }).click()
  await textbox(page, 'Id in the dataset').fill('1')
  const map = await findMap(page, 'Location map')
  const opening = await map.view()
  await page.getByRole('button', { name: 'Zoom in' }).first().click()
  await expect.poll(async () => (await map.view()).zoom).toBe(opening.zoom + 1)
  const view = await map.view()

  await button(page, 'Save and add another').dblclick()
  await expect(titleOf(page)).toHaveValue('')
  await expect(titleOf(page)).toBeFocused()
  await expect(textbox(page, 'Location')).toHaveValue('')
  expect(await (await findMap(page, 'Location map')).view()).toEqual(view)

  await titleOf(page).fill('Site 2')
  const id = await createItem(page)
  expect(await read(cms.admin, 'Place', id, 'externalId dataset { title placesCount }')).toEqual({
    externalId: null,
    dataset: { title: 'Volturno survey', placesCount: 2 },
  })
})

test('deleting says whether it can be undone, and why it is refused', async ({
  adminPage: page,
  cms,
}) => {
  const source = await create(cms.admin, 'Source', { title: 'Origines' })
  const citations = [{ source: source.id }]
  const { id } = await create(cms.admin, 'Region', { title: 'Citing', citations })
  await page.goto(`/sources/${source.id}`)
  await button(page, 'Delete').click()
  await button(page, 'Yes, delete').click()
  await expect(page.getByText(/^Unable to delete item. "Origines" is cited by 1 /)).toBeVisible()

  await page.goto(`/regions/${id}`)
  await titleOf(page).fill('Not worth a warning')
  await button(page, 'Delete').click()
  await expect(page.getByRole('alertdialog')).toContainText('bring it back from History')
  await expect(page.getByRole('alertdialog')).not.toContainText('cannot be undone')
  await button(page, 'Yes, delete').dblclick()
  await expect(page).toHaveURL(/\/regions(\?|$)/)
  await expect(page.getByText('Unable to delete')).toHaveCount(0)

  await page.goto(`/users/${(await cms.addUser('viewer')).id}`)
  await button(page, 'Delete').click()
  await expect(page.getByRole('alertdialog')).toContainText('cannot be undone')
})

test('a viewer gets no create form, and stays signed in with a new password', async ({
  page,
  cms,
}) => {
  const viewer = await cms.addUser('viewer')
  await signInAs(page, cms, viewer)
  await page.goto(`${cms.url}/places/create`)
  await expect(page.getByText('You cannot add places')).toBeVisible()
  await expect(titleOf(page)).toHaveCount(0)

  await page.goto(`${cms.url}/users/${viewer.id}`)
  await page.getByRole('button', { name: /password/i }).click()
  for (const input of await page.locator('input[type=password]').all())
    await input.fill('a new and long password')
  await saveItem(page)
  await expect(page.getByText('Saved changes to user.')).toBeVisible()
  await page.reload()
  await expect(page.getByRole('textbox', { name: /^Name/ })).toBeEditable()
  // The old password's other sessions have ended.
  expect(await read(viewer, 'User', viewer.id, 'name')).toBeNull()
})
