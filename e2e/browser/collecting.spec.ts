import { expect, signInAs, test } from '../support/browser.js'
import { createItem, openParts } from '../support/item-form.js'
import { findMap, pixelsApart, readPosition } from '../support/map-gestures.js'
import { create, read, remove, titlesWhere, update } from '../support/records.js'

const textbox = (scope, name) => scope.getByRole('textbox', { name, exact: true })
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const titleOf = page => page.getByRole('textbox', { name: /^Title/ })

async function save(page, version) {
  await button(page, 'Save').click()
  await expect(page.getByText(`Version ${version}`, { exact: true })).toBeVisible()
}

test('a contributor enters a place, an editor corrects, publishes and restores it', async ({
  page,
  cms,
}) => {
  const contributor = await cms.addUser('contributor', 'Cora')
  const editor = await cms.addUser('editor', 'Eddie')
  const publicPlacesNear = (point: string, overlaps = '3rd century BC') =>
    titlesWhere(cms.anonymous, 'Place', {
      search: { contains: 'ΚΟΣΣΑΙ' },
      location: { near: { point, maxMeters: 100 } },
      when: { overlaps },
    })

  await signInAs(page, cms, contributor)
  await page.goto(`${cms.url}/places/create`)
  await titleOf(page).fill('Cosa')
  const map = await findMap(page, 'Location map')
  const spot = { x: 200, y: 150 }
  const [clicked, { zoom }] = [await map.positionAt(spot), await map.view()]
  await map.click(spot)
  await expect(textbox(page, 'Location')).not.toHaveValue('')
  await openParts(page, 'Names and types')
  await button(page, 'Add name').click()
  await textbox(page, 'Name').fill('Κόσσαι')
  await textbox(page, 'When').fill('273 BC – AD 400')
  await expect(page.getByRole('radio', { name: 'Published' })).toHaveCount(0)
  const id = await createItem(page)
  await expect(page.getByText('Cora created it')).toBeVisible()

  const { location: first } = await read(contributor, 'Place', id, 'location')
  expect(pixelsApart(readPosition(first), clicked, zoom)).toBeLessThan(1.5)
  expect(await publicPlacesNear(first)).toEqual([])

  await signInAs(page, cms, editor)
  await page.reload()
  const corrected = '42.4108;11.2864'
  await textbox(page, 'Location').fill(corrected)
  await page.getByRole('radio', { name: 'Published' }).click()
  await save(page, 2)
  expect(await publicPlacesNear(corrected)).toEqual(['Cosa'])
  expect(await publicPlacesNear(corrected, '5th century BC')).toEqual([])

  const history = page.getByRole('region', { name: 'History' })
  await history.getByText('Eddie changed location and status').click()
  const comparison = await findMap(history, 'Map of the change to Location')
  const { width, height } = await comparison.size()
  for (const position of [first, corrected]) {
    const { x, y } = await comparison.pixelOf(readPosition(position))
    expect(Math.min(x, y, width - x, height - y), `${position} is in view`).toBeGreaterThan(0)
  }
  await history.getByText('Cora created it').click()
  await button(history, 'Restore this version').click()
  await button(page.getByRole('alertdialog'), 'Restore').click()
  await expect(textbox(page, 'Location')).toHaveValue(first)
  await expect(history.getByText('Eddie restored location')).toBeVisible()
  expect(await publicPlacesNear(first)).toEqual(['Cosa'])

  await signInAs(page, cms, contributor)
  await page.reload()
  await expect(titleOf(page)).not.toBeEditable()
  await expect(textbox(page, 'Name')).not.toBeEditable()
  await expect(button(page, 'Delete')).toHaveCount(0)
})

test('a stale form is refused, keeps what was typed, and can then be merged', async ({
  adminPage: page,
  cms,
}) => {
  const colleague = await cms.addUser('editor', 'Bea')
  const { id } = await create(cms.admin, 'Place', { title: 'Norba' })
  await page.goto(`/places/${id}`)
  await textbox(page, 'Description').fill('An afternoon of typing')
  await update(colleague, 'Place', id, { title: 'Norba Latina' })

  await button(page, 'Save').click()
  await expect(page.getByText(/^Not saved.*Bea changed title\./)).toBeVisible()
  await expect(textbox(page, 'Description')).toHaveValue('An afternoon of typing')
  expect(await read(cms.admin, 'Place', id, 'description')).toEqual({ description: '' })

  await button(page, 'Keep my edits').click()
  await expect(page.getByText('Version 2', { exact: true })).toBeVisible()
  await button(page, 'Save').press('Enter')
  await expect(titleOf(page)).toHaveValue('Norba Latina')
  expect(await read(cms.admin, 'Place', id, 'title description')).toEqual({
    title: 'Norba Latina',
    description: 'An afternoon of typing',
  })
})

test('a stale form can give way to the colleague’s version', async ({ adminPage: page, cms }) => {
  const { id } = await create(cms.admin, 'Region', { title: 'Sabina' })
  await page.goto(`/regions/${id}`)
  await titleOf(page).fill('Mine')
  await update(cms.admin, 'Region', id, { title: 'Theirs' })
  await button(page, 'Save').click()
  await button(page, 'Discard my edits').click()
  await expect(titleOf(page)).toHaveValue('Theirs')
})

test('a deleted place is brought back from the history page', async ({ adminPage: page, cms }) => {
  const data = { title: 'Fregellae', location: '41.54;13.54', names: [{ name: 'Flagella' }] }
  const { id } = await create(cms.admin, 'Place', data)
  await remove(cms.admin, 'Place', id)

  await page.goto('/revisions?search=Fregellae')
  await page.getByRole('row').filter({ hasText: 'Delete' }).getByText('Fregellae').click()
  await button(page, 'Restore the deleted record').click()
  await button(page.getByRole('alertdialog'), 'Restore').click()
  await expect(page).toHaveURL(new RegExp(`/places/${id}$`))
  await expect(textbox(page, 'Name')).toHaveValue('Flagella')
})

test('a likely duplicate is pointed out, and can be saved all the same', async ({
  adminPage: page,
  cms,
}) => {
  const { id } = await create(cms.admin, 'Place', { title: 'Minturnae', location: '41.24;13.77' })
  await page.goto('/places/create')
  await titleOf(page).fill('Minturno')
  await textbox(page, 'Location').fill('41.25;13.77')
  await expect(page.getByText(/in the collection already.*1\.11 km away/)).toBeVisible()
  await expect(page.getByRole('link', { name: 'Minturnae' })).toHaveAttribute(
    'href',
    `/places/${id}`,
  )

  await button(page, 'Create').click()
  await expect(page.getByText('Admin created it')).toBeVisible()
})

test('the list finds drafts by an accented name, and publishes them', async ({
  adminPage: page,
  cms,
}) => {
  const { id } = await create(cms.admin, 'Place', {
    title: 'Naxos',
    names: [{ name: 'Strongýlē' }],
  })
  await page.goto('/places?search=STRONGYLE')
  await expect(page.getByText('1 place', { exact: true })).toBeVisible()
  await page
    .getByRole('row')
    .filter({ hasText: 'Naxos' })
    .getByRole('checkbox')
    .check({ force: true })
  await button(page, 'Publish').click()
  await page
    .getByRole('alertdialog')
    .getByRole('button', { name: /publish/i })
    .click()
  await expect.poll(() => read(cms.anonymous, 'Place', id, 'title')).toEqual({ title: 'Naxos' })
})
