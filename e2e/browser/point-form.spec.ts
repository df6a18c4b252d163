import { expect, test } from '../support/browser.js'
import { createItem, resetItem, saveButton, saveItem, seriousFaults } from '../support/item-form.js'
import {
  findMap,
  pixelsApart,
  readPosition,
  worldPixel,
  worldPosition,
} from '../support/map-gestures.js'
import {
  expectMarkerAt,
  markerColor,
  openSurvey,
  savedSurvey,
  textbox,
} from '../support/surveys.js'

const rome = { lat: 41.9, lon: 12.5 }

test('a click on a known pixel is read through GraphQL to within a pixel', async ({
  page,
  fixture,
}) => {
  const asked: string[] = []
  await page.route('https://dh.gu.se/**', route => {
    asked.push(route.request().url())
    return route.fulfill({ status: 404, headers: { 'access-control-allow-origin': '*' } })
  })
  await page.goto(`${fixture.url}/surveys/create`)
  const map = await findMap(page, 'Location map')
  const { width, height } = await map.size()
  const before = await map.view()
  await expect.poll(() => asked).toContain('https://dh.gu.se/tiles/imperium/8/136/95.png')

  await map.click({ x: 100, y: 250 })
  await expect(textbox(page)).toHaveValue(/^41\.\d{1,7};1[12]\.\d{1,7}$/)
  expect(await map.view()).toEqual(before)
  const { location } = await savedSurvey(fixture, await createItem(page))

  const center = worldPixel(rome, 8)
  const expected = worldPosition(
    { x: center.x + 100 - width / 2, y: center.y + 250 - height / 2 },
    8,
  )
  expect(pixelsApart(readPosition(location), expected, 8)).toBeLessThanOrEqual(1)
})

test('a click counts where it began, though the map moves under it', async ({
  adminPage: page,
}) => {
  await page.goto('/places/create')
  const map = await findMap(page, 'Location map')
  const aimedAt = await map.positionAt({ x: 300, y: 200 })
  const before = (await map.element.boundingBox())!
  await page.mouse.move(before.x + 300, before.y + 200)
  await page.mouse.down()
  // As a message above it does on Keystone's own page, when the click takes the focus from a field.
  await map.element.evaluate(element => (element.closest('form').style.paddingTop = '30px'))
  await expect.poll(async () => (await map.element.boundingBox())!.y).toBeGreaterThan(before.y + 5)
  await page.mouse.up()
  await expect(textbox(page)).toHaveValue(/;/)
  const placed = readPosition(await textbox(page).inputValue())
  expect(pixelsApart(placed, aimedAt, (await map.view()).zoom)).toBeLessThanOrEqual(1)
})

test('map and text stay in step through dragging, typing, Reset and Save', async ({
  page,
  fixture,
}) => {
  const { id, map } = await openSurvey(page, fixture, { location: '37.9715;23.7257' })
  const athens = { lat: 37.9715, lon: 23.7257 }
  await expectMarkerAt(map, athens)
  await expect(saveButton(page)).toBeDisabled()

  const opened = await map.view()
  const dropped = await map.positionAt({ x: 120, y: 240 })
  await map.drag(athens, dropped)
  await expectMarkerAt(map, dropped)
  expect(
    pixelsApart(readPosition(await textbox(page).inputValue()), dropped, opened.zoom),
  ).toBeLessThan(1.5)
  expect(await map.view()).toEqual(opened)

  await textbox(page).fill('31°12′N 29°54′E')
  await expectMarkerAt(map, { lat: 31.2, lon: 29.9 })

  await resetItem(page)
  await expect(textbox(page)).toHaveValue('37.9715;23.7257')
  await expectMarkerAt(map, athens)

  await textbox(page).fill('36,85; 10,32')
  await map.element.press('+')
  await expect.poll(async () => (await map.view()).zoom).toBe(opened.zoom + 1)
  await saveItem(page)
  expect((await map.view()).zoom).toBe(opened.zoom + 1)
  await expect(textbox(page)).toHaveValue('36.85;10.32')
  await expectMarkerAt(map, { lat: 36.85, lon: 10.32 })
  expect((await savedSurvey(fixture, id)).location).toBe('36.85;10.32')
})

test('Escape puts a dragged marker back', async ({ page, fixture }) => {
  const { map } = await openSurvey(page, fixture, { location: '41.9;12.5' })
  await map.pull(rome, { lat: 41.8, lon: 12.3 })
  await expectMarkerAt(map, { lat: 41.8, lon: 12.3 })
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expectMarkerAt(map, rome)
  await expect(saveButton(page)).toBeDisabled()
})

test('0;0 is a value, and clearing it stores null', async ({ page, fixture }) => {
  const { id, map } = await openSurvey(page, fixture, { location: '0;0' })
  await expect(textbox(page)).toHaveValue('0;0')
  await expectMarkerAt(map, { lat: 0, lon: 0 })

  await page.getByRole('button', { name: 'Clear' }).first().click()
  await expect.poll(() => map.painted(markerColor)).toBeNull()
  await saveItem(page)
  expect((await savedSurvey(fixture, id)).location).toBeNull()
})

test('a position that cannot be read is explained and kept on screen, and nothing is stored', async ({
  page,
  fixture,
}) => {
  const { id } = await openSurvey(page, fixture, { location: '41.9;12.5' })
  await textbox(page).fill('148.2;-33.9')
  await textbox(page).press('Enter')
  await expect(textbox(page)).toHaveAccessibleDescription(/beyond ±90.*-33\.9;148\.2/)
  await expect(textbox(page)).toHaveValue('148.2;-33.9')

  await textbox(page, 'Island').fill('41.9;12.5')
  await saveButton(page).click()
  await expect(textbox(page, 'Island')).toHaveAccessibleDescription(/outside the allowed area/)
  expect(await savedSurvey(fixture, id)).toEqual({ location: '41.9;12.5', island: null })
})

test('the position reads in four notations, and the choice is remembered', async ({
  page,
  fixture,
}) => {
  await openSurvey(page, fixture, { location: '48.8582;2.2945' })
  const position = page.getByRole('status', { name: 'Position' }).first()
  await expect(position).toHaveText('48.8582° N, 2.2945° E')
  const readings = {
    DMS: /^48°\s?51′\s?29\.5/,
    UTM: /^31\s?[NU] 44825\d.* 541193\d/,
    MGRS: /^31U\s?DQ\s?4825\d\s?1193\d$/,
  }
  for (const [name, reading] of Object.entries(readings)) {
    await page.getByRole('radio', { name }).first().click()
    await expect(position).toHaveText(reading)
  }
  await expect(saveButton(page)).toBeDisabled()
  await page.reload()
  await expect(position).toHaveText(readings.MGRS)
})

test('"Use my position" places the point, and gives its accuracy to a plain number field', async ({
  page,
  context,
  fixture,
}) => {
  await context.grantPermissions(['geolocation'])
  await context.setGeolocation({ latitude: 40.7505, longitude: 14.4866, accuracy: 35 })
  const { map } = await openSurvey(page, fixture)
  await map.press('Use my position')
  await expect(textbox(page)).toHaveValue('40.7505;14.4866')
  await expect(page.getByText('Your position, accurate to 35 m')).toBeVisible()
  await expectMarkerAt(map, { lat: 40.7505, lon: 14.4866 })

  await context.setGeolocation({ latitude: 40.7506, longitude: 14.4867, accuracy: 7.6 })
  await expect(page.getByRole('status', { name: 'Position' }).first()).toContainText('± 8 m')

  // Walking on must not take the record along.
  await context.setGeolocation({ latitude: 40.751, longitude: 14.487, accuracy: 9 })
  await expect(page.getByText('Your position, accurate to 9 m')).toBeVisible()
  await expect(textbox(page)).toHaveValue('40.7506;14.4867')
  await saveItem(page)
  await expect(textbox(page, 'Uncertainty')).toHaveValue('8')
})

test('a refused position is explained', async ({ page, context, fixture }) => {
  await context.grantPermissions([])
  const { map } = await openSurvey(page, fixture)
  await map.press('Use my position')
  await expect(page.getByText('This site may not read your position.')).toBeVisible()
  await expect(textbox(page)).toHaveValue('')
})

test('the uncertainty radius is drawn to scale as it is typed', async ({ page, fixture }) => {
  const { map } = await openSurvey(page, fixture, { location: '60;10' })
  const metersPerPixel = (40_075_017 * Math.cos(Math.PI / 3)) / (256 * 2 ** (await map.view()).zoom)
  for (const meters of [10_000, 20_000]) {
    await textbox(page, 'Uncertainty').fill(String(meters))
    const missPixels = async () =>
      Math.abs((await map.painted(markerColor))!.width - (2 * meters) / metersPerPixel)
    await expect.poll(missPixels).toBeLessThan(3)
  }
  await textbox(page, 'Uncertainty').fill('200000')
  await expect.poll(async () => (await map.view()).zoom).toBeLessThan(7)
})

test('the create form takes a position from its address, and the item page does not', async ({
  page,
  fixture,
}) => {
  await page.goto(`${fixture.url}/surveys/create?location=36.85;10.32&island=-17;178`)
  await expectMarkerAt(await findMap(page, 'Location map'), { lat: 36.85, lon: 10.32 })
  await expect(textbox(page, 'Island')).toHaveValue('-17;178')
  const id = await createItem(page)
  await page.goto(`${fixture.url}/surveys/${id}?location=1;2`)
  await findMap(page, 'Location map')
  await expect(textbox(page)).toHaveValue('36.85;10.32')
})

test('expanded, the map fills the window, keeps its input and takes the wheel', async ({
  page,
  fixture,
}) => {
  const { map } = await openSurvey(page, fixture)
  const small = await map.size()
  await map.press('Expand map')
  await expect.poll(async () => (await map.size()).width).toBeGreaterThan(1240)
  expect((await map.size()).height).toBeGreaterThan(750)

  await map.click({ lat: 42.5, lon: 10.5 })
  await expectMarkerAt(map, { lat: 42.5, lon: 10.5 })
  await expect(textbox(page.getByRole('dialog'))).toHaveValue(/^42\.[45]\d*;10\.[45]/)
  await page.mouse.wheel(0, -300)
  await expect.poll(async () => (await map.view()).zoom).toBe(9)

  await page.keyboard.press('Shift+Tab')
  await expect(page.getByRole('dialog').getByRole('radio', { name: 'Decimal' })).toBeFocused()
  await page.keyboard.press('Escape')
  await expect.poll(() => map.size()).toEqual(small)
})

for (const colorScheme of ['light', 'dark'] as const) {
  test(`it fits a phone and axe finds nothing serious in the ${colorScheme} theme`, async ({
    page,
    fixture,
  }) => {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width: 360, height: 740 })
    const { map } = await openSurvey(page, fixture, { location: '41.9;12.5' })
    const { x, width } = (await map.element.boundingBox())!
    expect(x + width).toBeLessThanOrEqual(360)
    const background = await map
      .button('Zoom in')
      .evaluate(button => getComputedStyle(button).backgroundColor)
    expect(Number(background.match(/\d+/)![0]) < 128).toBe(colorScheme === 'dark')
    expect(await seriousFaults(page, '[data-map-field]')).toEqual([])
  })
}
