import { expect, test } from '../support/browser.js'
import { chooseRelated, openParts, saveButton, saveItem } from '../support/item-form.js'
import { findMap } from '../support/map-gestures.js'
import { connect, create, read } from '../support/records.js'

const textbox = (scope, name) => scope.getByRole('textbox', { name, exact: true })
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const uncertainty = page => textbox(page, 'Uncertainty in metres')

async function openNew(page, cms, list, data, ...parts) {
  const { id } = await create(cms.admin, list, { title: 'Typed in haste', ...data })
  await page.goto(`/${list.toLowerCase()}s/${id}`)
  await openParts(page, ...parts)
  return selection => read(cms.admin, list, id, selection)
}

/** A person's click, which gives the page time to move between press and release. */
async function clickSlowly(target) {
  await target.scrollIntoViewIfNeeded()
  const before = await target.boundingBox()
  const { mouse } = target.page()
  await mouse.move(before.x + before.width / 2, before.y + 4)
  await mouse.down()
  await target.page().waitForTimeout(200)
  expect(await target.boundingBox()).toEqual(before)
  await mouse.up()
}

test('an uncertainty is read with its thousands and its unit, or says why not', async ({
  adminPage: page,
  cms,
}) => {
  const stored = await openNew(page, cms, 'Place', { uncertaintyMeters: 1.234 }, 'Precision')
  await expect(uncertainty(page)).toHaveValue('1.234')
  await expect(saveButton(page)).toBeDisabled()
  for (const [text, meters] of [
    ['1,500', 1500],
    ['2 km', 2000],
    ['1.500,5 m', 1500.5],
  ]) {
    await uncertainty(page).fill(text)
    await expect(page.getByText(`Reads as ${meters} m`)).toBeVisible()
    await saveItem(page)
    expect(await stored('uncertaintyMeters')).toEqual({ uncertaintyMeters: meters })
  }
  await uncertainty(page).fill('3 stadia')
  await saveButton(page).click()
  await expect(uncertainty(page)).toHaveAccessibleDescription(/"3 stadia" is no distance/)
  expect(await stored('uncertaintyMeters')).toEqual({ uncertaintyMeters: 1500.5 })
})

test('"Use my position" follows a better fix until the point is moved', async ({
  adminPage: page,
  context,
}) => {
  await context.grantPermissions(['geolocation'])
  const fix = (latitude, accuracy) =>
    context.setGeolocation({ latitude, longitude: 14.5, accuracy })
  const location = textbox(page, 'Location')
  await fix(40.76, 2500)
  await page.goto('/places/create')
  const map = await findMap(page, 'Location map')
  await openParts(page, 'Precision')
  await page.getByRole('textbox', { name: /^Title/ }).focus()
  await clickSlowly(map.button('Use my position'))
  await expect(location).toHaveValue('40.76;14.5')
  await expect(uncertainty(page)).toHaveValue('2500')

  await fix(40.75, 40)
  await expect(uncertainty(page)).toHaveValue('40')
  await fix(40.7, 90)
  await expect(page.getByText('accurate to 90 m')).toBeVisible()
  await expect(location).toHaveValue('40.75;14.5')

  await uncertainty(page).fill('100')
  await fix(40.751, 12)
  await expect(location).toHaveValue('40.751;14.5')
  await location.fill('40.7;14.4')
  await fix(40.752, 5)
  await expect(page.getByText('accurate to 5 m')).toBeVisible()
  await expect(location).toHaveValue('40.7;14.4')
  await expect(uncertainty(page)).toHaveValue('100')
})

test('a fault is told after the click that left its input', async ({ adminPage: page, cms }) => {
  await openNew(page, cms, 'Place', { names: [{ name: 'First' }] })
  await textbox(page, 'In use').fill('long ago')
  await clickSlowly(button(page, 'Add name'))
  await expect(textbox(page, 'Name')).toHaveCount(2)
  await expect(page.getByText('"long ago" cannot be read')).toBeVisible()
})

test('Import takes the click that leaves a setting', async ({ adminPage: page, cms }) => {
  await page.goto('/import')
  const buffer = Buffer.from('name,lat,lon\nHasty import,10,20\n')
  await page
    .locator('input[type=file]')
    .setInputFiles({ name: 'hasty.csv', mimeType: 'text/csv', buffer })
  await textbox(page, 'Dataset').fill('Named last')
  await clickSlowly(page.getByRole('button', { name: /^Import 1 / }))
  const query = '{ places(where: { title: { equals: "Hasty import" } }) { dataset { title } } }'
  await expect
    .poll(() => cms.admin.run(query))
    .toEqual({ places: [{ dataset: { title: 'Named last' } }] })
})

test('a typed source is cited, or kept for "New source", which a refusal leaves open', async ({
  adminPage: page,
  cms,
}) => {
  await create(cms.admin, 'Source', { title: 'Itinéraire', author: 'Antonine' })
  const stored = await openNew(page, cms, 'Place', {}, 'Evidence')
  const sources = page.getByRole('combobox', { name: 'Source' })
  for (const [at, text] of ['antonine, itineraire', 'Dig diary'].entries()) {
    await button(page, 'Add citation').click()
    await sources.nth(at).fill(text)
    await page.keyboard.press('Tab')
  }
  await expect(sources.first()).toHaveValue('Antonine, Itinéraire')
  await expect(sources.last()).toHaveValue('Dig diary')
  await saveButton(page).click()
  await expect(sources.last()).toHaveAccessibleDescription(/add this one with “New source”/)

  await button(page, 'New source').click()
  const dialog = page.getByRole('dialog')
  await textbox(dialog, 'URL').fill('example.org')
  await button(dialog, 'Add').click()
  await expect(dialog.getByText('Not added. "example.org" is not a URI.')).toBeVisible()
  await expect(dialog.getByRole('textbox', { name: /^Title/ })).toHaveValue('Dig diary')
  await textbox(dialog, 'URL').fill('https://example.org')
  await button(dialog, 'Add').dblclick()
  await expect(dialog).toBeHidden()
  await saveItem(page)
  expect((await stored('citations { source { title } }')).citations).toEqual([
    { source: { title: 'Itinéraire' } },
    { source: { title: 'Dig diary' } },
  ])
  const count = await cms.admin.run('{ sourcesCount(where: { title: { equals: "Dig diary" } }) }')
  expect(count).toEqual({ sourcesCount: 1 })
})

test('a language is typed by name and stored as a tag, and other text is kept', async ({
  adminPage: page,
  cms,
}) => {
  const names = ['grc', 'Latin', 'la', 'la'].map((language, at) => ({ name: `N${at}`, language }))
  const stored = await openNew(page, cms, 'Region', { names })
  const boxes = page.getByRole('combobox', { name: 'Language' })
  await boxes.nth(2).clear()
  await boxes.nth(2).pressSequentially('ancient greek')
  await page.keyboard.press('Tab')
  await expect(boxes.nth(2)).toHaveValue('Ancient Greek')
  await boxes.nth(3).fill('local dialect')
  await page.keyboard.press('Tab')
  await expect(page.getByText('Not a listed language')).toBeVisible()
  await saveItem(page)
  const languages = (await stored('names { language }')).names.map(name => name.language)
  expect(languages).toEqual(['grc', 'Latin', 'grc', 'local dialect'])

  await page.setViewportSize({ width: 380, height: 800 })
  await expect
    .poll(async () => (await textbox(page, 'Name').first().boundingBox()).width)
    .toBeGreaterThan(200)
})

test('a date keeps its words in the form, the list and the history', async ({
  adminPage: page,
  cms,
}) => {
  const words = 'late 5th century BC'
  const place = { title: 'Worded temple', when: 'AD 117', names: [{ name: 'Naos', when: words }] }
  const stored = await openNew(page, cms, 'Place', place)
  await expect(textbox(page, 'In use')).toHaveValue(words)
  await expect(saveButton(page)).toBeDisabled()
  await textbox(page, 'When').fill(words)
  await saveItem(page)
  await page.reload()
  await expect(textbox(page, 'When')).toHaveValue(words)
  expect(await stored('when')).toEqual({ when: '-0432/-0400' })
  await page.getByText('Admin changed when').click()
  await expect(page.locator('del')).toHaveText('AD 117')
  await expect(page.locator('ins')).toHaveText(words)
  await page.goto('/places?search=Worded+temple')
  await expect(page.getByRole('row', { name: /Worded temple/ })).toContainText(words)
})

test('a route’s end goes back with its place, and its unfinished part is saved', async ({
  adminPage: page,
  cms,
}) => {
  const [from, to] = await Promise.all(
    Object.entries({
      'Crozet quay': '-46;51',
      'Crozet shrine': '-46;52',
      'Crozet games': '-46.3;52',
    }).map(([title, location]) => create(cms.admin, 'Place', { title, location })),
  )
  const path = {
    type: 'LineString',
    coordinates: [
      [51, -46],
      [52, -46],
    ],
  }
  const stored = await openNew(page, cms, 'Route', { from: connect(from), to: connect(to), path })
  const map = await findMap(page, 'Path map')
  const size = page.getByRole('status', { name: 'Size' })
  for (const [title, length] of [
    ['Crozet games', /^Line, 84\./],
    ['Crozet shrine', /^Line, 77\./],
  ]) {
    await chooseRelated(page, 'To', title)
    await expect(size).toHaveText(length)
  }
  await expect(saveButton(page)).toBeDisabled()

  await map.press('Add a part')
  await map.click({ x: 150, y: 300 }, { x: 250, y: 320 })
  await saveItem(page)
  const { coordinates } = (await stored('path')).path
  expect(coordinates).toEqual([path.coordinates, [expect.any(Array), expect.any(Array)]])
  await expect(map.button('Finish drawing')).toBeHidden()
})

test('the coordinate row is as wide as its map, with the input and Clear on one line', async ({
  adminPage: page,
  cms,
}) => {
  await page.setViewportSize({ width: 1600, height: 900 })
  await openNew(page, cms, 'Place', { location: '38.48;22.5' })
  const map = await (await findMap(page, 'Location map')).withControls.boundingBox()
  const input = await textbox(page, 'Location').boundingBox()
  const clear = await button(page, 'Clear').boundingBox()
  expect(input.x).toBeCloseTo(map.x, -0.5)
  expect(clear.x + clear.width).toBeCloseTo(map.x + map.width, -0.5)
  expect(input.y + input.height / 2).toBeCloseTo(clear.y + clear.height / 2, 0)
})
