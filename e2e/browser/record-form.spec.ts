import { expect, test } from '../support/browser.js'
import { openParts, seriousFaults } from '../support/item-form.js'
import { findMap } from '../support/map-gestures.js'
import { create, read, tinyPng, uploadImage } from '../support/records.js'

const textbox = (scope, name) => scope.getByRole('textbox', { name, exact: true })
const button = (scope, name) => scope.getByRole('button', { name, exact: true })

async function save(page) {
  await button(page, 'Save').click()
  await expect(page.getByText('Version 2', { exact: true })).toBeVisible()
}

test('names, types, evidence and attributes are all entered in the place’s own form', async ({
  adminPage: page,
  cms,
}) => {
  await create(cms.admin, 'Source', { title: 'Périégèse', author: 'Pausanias' })
  await create(cms.admin, 'Place', { title: 'Has a type', types: ['asklepieion'] })
  const { id } = await create(cms.admin, 'Place', { title: 'Epidauros', attributes: { rows: 34 } })
  await page.goto(`/places/${id}`)
  await openParts(page, 'Names and types', 'Precision', 'Evidence')

  await button(page, 'Add name').click()
  await expect(textbox(page, 'Name')).toBeFocused()
  await textbox(page, 'Name').fill('Ἐπίδαυρος')
  await page.getByRole('combobox', { name: 'Language' }).pressSequentially('ancient gr')
  await page.getByRole('option', { name: 'Ancient Greek' }).click()
  await textbox(page, 'In use').fill('-300')

  const types = page.getByRole('combobox', { name: 'Types' })
  await types.pressSequentially('askl')
  await page.getByRole('option', { name: 'asklepieion' }).click()
  await types.pressSequentially('odeion')
  await types.press('Enter')
  await expect(types).toHaveValue('')
  await types.pressSequentially('left in the box')
  await page.getByRole('radio', { name: 'Less certain' }).check()

  await button(page, 'Add citation').click()
  await page.getByRole('combobox', { name: 'Source' }).pressSequentially('perieg')
  await page.getByRole('option', { name: 'Pausanias, Périégèse' }).click()
  await textbox(page, 'Page or locator').fill('2.27')
  await button(page, 'New source').click()
  const dialog = page.getByRole('dialog')
  await dialog.getByRole('textbox', { name: /^Title/ }).fill('Field notes')
  await button(dialog, 'Add').click()
  await expect(page.getByRole('combobox', { name: 'Source' }).nth(1)).toHaveValue('Field notes')

  await button(page, 'Add link').click()
  await textbox(page, 'Link 1').fill('https://example.org/places/1')

  await page.locator('input[type=file]').setInputFiles([
    { name: 'notes.png', mimeType: 'image/png', buffer: Buffer.from('not a picture') },
    { name: 'theatre.png', mimeType: 'image/png', buffer: tinyPng },
  ])
  await textbox(page, 'Caption').fill('The theatre')
  await page.getByRole('img', { name: 'The theatre' }).scrollIntoViewIfNeeded()
  await expect(page.getByRole('img', { name: 'The theatre' })).toHaveJSProperty('naturalWidth', 1)
  const complaint = page.getByRole('alertdialog').filter({ hasText: 'notes.png: The file is not' })
  await complaint.getByRole('button').click()

  await textbox(page, 'Value 1').fill('55')
  await button(page, 'Add attribute').click()
  await textbox(page, 'Key 2').fill('code')
  await textbox(page, 'Value 2').fill('007')
  await save(page)

  const fields = `names { name language when } types certainty links images { caption } attributes
    citations { source { title } locator }`
  expect(await read(cms.admin, 'Place', id, fields)).toEqual({
    names: [{ name: 'Ἐπίδαυρος', language: 'grc', when: '-0299' }],
    types: ['asklepieion', 'odeion', 'left in the box'],
    certainty: 'less_certain',
    links: ['https://example.org/places/1'],
    images: [{ caption: 'The theatre' }],
    attributes: { rows: 55, code: '007' },
    citations: [
      { source: { title: 'Périégèse' }, locator: '2.27' },
      { source: { title: 'Field notes' }, locator: null },
    ],
  })
  await expect(button(page, 'Save')).toBeDisabled()
})

test('a half-filled row stops the save and says why, until it is removed', async ({
  adminPage: page,
  cms,
}) => {
  const names = [{ name: 'First' }, { name: 'Second' }]
  const { id } = await create(cms.admin, 'Route', { title: 'Via Latina', names })
  await page.goto(`/routes/${id}`)
  await page.getByRole('combobox', { name: 'Language' }).first().fill('Latin')
  await page.keyboard.press('Tab')
  await textbox(page, 'Name').first().clear()
  await button(page, 'Save').click()
  await expect(page.getByText('Give the name.')).toBeVisible()

  await button(page, 'Remove name 1').click()
  await save(page)
  expect(await read(cms.admin, 'Route', id, 'names { name }')).toEqual({ names: [names[1]] })
})

test('the footprint’s map opens on request, at the place', async ({ adminPage: page, cms }) => {
  const { id } = await create(cms.admin, 'Place', { title: 'Timgad', location: '35.484;6.468' })
  await page.goto(`/places/${id}`)
  await openParts(page, 'Precision')
  await button(page, 'Add a footprint').click()
  const { lat, lon } = await (await findMap(page, 'Footprint map')).view()
  expect(lat).toBeCloseTo(35.484, 3)
  expect(lon).toBeCloseTo(6.468, 3)
})

for (const colorScheme of ['light', 'dark'] as const) {
  test(`a full record is accessible at phone width in the ${colorScheme} theme`, async ({
    adminPage: page,
    cms,
  }) => {
    const source = await create(cms.admin, 'Source', { title: 'Res gestae' })
    const { id } = await create(cms.admin, 'Place', {
      title: '<img src=x onerror=alert(1)>',
      names: [{ name: 'Ancyra', when: '25 BC' }],
      citations: [{ source: source.id }],
      links: ['https://example.org/1'],
      images: [await (await uploadImage(cms.url, cms.admin)).json()],
      attributes: { note: 'two\nlines' },
    })
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width: 380, height: 800 })
    await page.goto(`/places/${id}`)
    await page.getByText('Admin created it').click()
    await expect(page.locator('ins').first()).toHaveText('<img src=x onerror=alert(1)>')
    await expect(button(page, 'Save')).toBeDisabled()

    const ourParts = 'form [role=group][aria-labelledby], form section'
    for (const part of await page.locator(ourParts).all()) {
      const { x, width } = await part.boundingBox()
      expect(x + width).toBeLessThanOrEqual(380)
    }
    expect(await seriousFaults(page, ourParts)).toEqual([])
  })
}
