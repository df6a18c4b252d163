// How the map behaves in the page around it, and with each kind of input.
import { expect, test } from '../support/browser.js'
import { saveButton, saveItem } from '../support/item-form.js'
import {
  findMap,
  pixelsApart,
  readPosition,
  worldPixel,
  worldPosition,
} from '../support/map-gestures.js'
import {
  addSurvey,
  expectMarkerAt,
  markerColor,
  openSurvey,
  savedSurvey,
  textbox,
} from '../support/surveys.js'

const rome = { lat: 41.9, lon: 12.5 }

test('the wheel scrolls the form past the map, and zooms only with Ctrl', async ({
  page,
  fixture,
}) => {
  const { map } = await openSurvey(page, fixture)
  const before = await map.view()
  const top = async () => (await map.element.boundingBox())!.y
  await map.hover(rome)
  const topBefore = await top()
  await page.mouse.wheel(0, 120)
  await expect.poll(top).toBe(topBefore - 120)
  expect(await map.view()).toEqual(before)

  await map.hover(rome)
  await page.keyboard.down('Control')
  await page.mouse.wheel(0, -300)
  await page.keyboard.up('Control')
  await expect.poll(async () => (await map.view()).zoom).toBe(9)
})

test('two fields keep their own values and options, and a wrapped click stays within ±180', async ({
  page,
  fixture,
}) => {
  const { id, map } = await openSurvey(page, fixture)
  const island = await findMap(page, 'Island map')
  expect(await map.view()).toMatchObject({
    lat: expect.closeTo(41.9),
    lon: expect.closeTo(12.5),
    zoom: 8,
  })
  expect(await island.view()).toMatchObject({
    lat: expect.closeTo(-17),
    lon: expect.closeTo(180),
    zoom: 6,
  })
  await expect(island.withControls).toContainText('OpenStreetMap')
  await expect(map.withControls).toContainText('Digital Atlas of the Roman Empire')
  await expect(map.withControls).not.toContainText('OpenStreetMap')

  await island.click({ lat: -18, lon: 181.5 })
  await expectMarkerAt(island, { lat: -18, lon: 181.5 })
  await expect(textbox(page)).toHaveValue('')
  await map.click({ lat: 41.7, lon: 12.2 })
  await saveItem(page)

  const saved = await savedSurvey(fixture, id)
  expect(pixelsApart(readPosition(saved.island), { lat: -18, lon: -178.5 }, 6)).toBeLessThan(1.5)
  expect(pixelsApart(readPosition(saved.location), { lat: 41.7, lon: 12.2 }, 8)).toBeLessThan(1.5)
})

test('the map draws and takes a click inside a dialog', async ({ page, fixture }) => {
  await openSurvey(page, fixture)
  await page.getByRole('button', { name: 'Actions for Parent' }).click()
  await page.getByRole('menuitem', { name: /^Add/ }).click()
  const dialog = page.getByRole('dialog')
  const map = await findMap(dialog, 'Location map')
  await map.element.click({ position: { x: 100, y: 200 } })
  await expect(textbox(dialog)).not.toHaveValue('')
  const placed = readPosition(await textbox(dialog).inputValue())
  expect(pixelsApart(placed, await map.positionAt({ x: 100, y: 200 }), 8)).toBeLessThan(1.5)
  await expectMarkerAt(map, placed)

  await map.press('Expand map')
  await expect.poll(async () => (await map.size()).width).toBeGreaterThan(1240)
  await page.keyboard.press('Escape')
  await expect(map.button('Expand map')).toBeVisible()
  await expect(textbox(dialog)).toBeEditable()
})

test('a map made in a hidden container shows its point once it is revealed', async ({
  page,
  fixture,
}) => {
  await page.addInitScript(() => {
    const sheet = new CSSStyleSheet()
    sheet.replaceSync('[data-map-field] { display: none !important }')
    document.adoptedStyleSheets = [sheet]
  })
  await page.goto(`${fixture.url}/surveys/${await addSurvey(fixture, { location: '31.2;29.9' })}`)
  await expect(page.locator('.ol-viewport').first()).toBeAttached()
  await expect(page.locator('.ol-viewport').first()).toBeHidden()
  await page.evaluate(() => (document.adoptedStyleSheets = []))
  await expectMarkerAt(await findMap(page, 'Location map'), { lat: 31.2, lon: 29.9 })
})

test('a point is placed with the keyboard alone', async ({ page, fixture }) => {
  const { map } = await openSurvey(page, fixture)
  await expect(textbox(page, 'Title')).toBeFocused()
  await page.keyboard.press('Tab')
  await expect(map.element).toBeFocused()
  await expect(map.withControls.getByText('Enter places the point')).toBeVisible()
  for (const key of ['+', 'ArrowRight', 'ArrowRight', 'Shift+ArrowUp', 'Enter'])
    await page.keyboard.press(key)

  await expect(textbox(page)).not.toHaveValue('')
  const { x, y } = worldPixel(rome, 9)
  const placed = readPosition(await textbox(page).inputValue())
  expect(pixelsApart(placed, worldPosition({ x: x + 128, y: y - 4 }, 9), 9)).toBeLessThan(0.01)
})

test('Enter after a click leaves the point where it was clicked', async ({ page, fixture }) => {
  const { map } = await openSurvey(page, fixture)
  await map.click({ lat: 41.7, lon: 12.2 })
  await page.keyboard.press('Enter')
  await expect(textbox(page)).toHaveValue(/^41\.[67]\d*;12\.[12]/)
})

test.describe('on a touch screen', () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 700 }, reducedMotion: 'reduce' })

  test('a tap places the point, and a finger drags it', async ({ page, fixture }) => {
    const { map } = await openSurvey(page, fixture)
    const before = await map.view()
    await map.tap({ lat: 41.8, lon: 12.2 })
    await expectMarkerAt(map, { lat: 41.8, lon: 12.2 })
    await map.swipe([
      { lat: 41.8, lon: 12.2 },
      { lat: 42.1, lon: 12.6 },
    ])
    await expect(textbox(page)).toHaveValue(/^42\.[01]\d*;12\.[56]/)
    expect(await map.view()).toEqual(before)
  })

  test('two fingers move the map, and one scrolls the form', async ({ page, fixture }) => {
    const { map } = await openSurvey(page, fixture)
    await map.swipe(
      [
        { x: 200, y: 130 },
        { x: 100, y: 130 },
      ],
      [
        { x: 200, y: 230 },
        { x: 100, y: 230 },
      ],
    )
    await expect.poll(async () => (await map.view()).lon).toBeGreaterThan(12.8)

    const [before, { y: top }] = [await map.view(), (await map.element.boundingBox())!]
    await map.swipe([
      { x: 150, y: 250 },
      { x: 150, y: 100 },
    ])
    await expect.poll(async () => (await map.element.boundingBox())!.y).toBeLessThan(top - 100)
    expect(await map.view()).toEqual(before)
    await expect(textbox(page)).toHaveValue('')
  })
})

test('read-only mode shows the point and cannot edit it', async ({ page, fixture }) => {
  const { map } = await openSurvey(page, fixture, { title: 'Sealed', location: '41.9;12.5' })
  await map.click({ x: 100, y: 200 })
  await map.drag(rome, { lat: 41.85, lon: 12.4 })
  await page.keyboard.press('ArrowLeft')
  await page.keyboard.press('Enter')

  await expect.poll(async () => (await map.view()).lon).not.toBeCloseTo(12.5, 3)
  await expect(textbox(page)).toHaveValue('41.9;12.5')
  await expect(textbox(page)).not.toBeEditable()
  await expect(map.button('Use my position')).toHaveCount(0)
  await expect(saveButton(page)).toBeDisabled()
})

test('it works without WebGL', async ({ page, fixture }) => {
  await page.addInitScript(() => {
    for (const { prototype } of [HTMLCanvasElement, OffscreenCanvas]) {
      const { getContext } = prototype
      prototype.getContext = function (kind, ...rest) {
        return kind.includes('webgl') ? null : getContext.call(this, kind, ...rest)
      }
    }
  })
  const { map } = await openSurvey(page, fixture)
  expect(await page.evaluate(() => document.createElement('canvas').getContext('webgl'))).toBeNull()
  expect(await map.painted(markerColor)).toBeNull()
  await map.click({ lat: 41.7, lon: 12.2 })
  await expectMarkerAt(map, { lat: 41.7, lon: 12.2 })
})

test('leaving the page disposes of the map', async ({ page, fixture }) => {
  // OpenLayers watches its element's size for exactly as long as the map lives.
  await page.addInitScript(() => {
    const watching = (window.mapWatchers = new Set())
    const { observe, disconnect } = ResizeObserver.prototype
    ResizeObserver.prototype.observe = function (element, options) {
      if (element.role === 'application') watching.add(this)
      observe.call(this, element, options)
    }
    ResizeObserver.prototype.disconnect = function () {
      watching.delete(this)
      disconnect.call(this)
    }
  })
  await openSurvey(page, fixture, { location: '41.9;12.5' })
  await findMap(page, 'Island map')
  const liveMaps = () => page.evaluate(() => window.mapWatchers.size)
  expect(await liveMaps()).toBe(2)

  await page.evaluate(() => (window.isSameDocument = true))
  await page.getByRole('navigation').getByRole('link', { name: 'Plots' }).click()
  await expect.poll(liveMaps).toBe(0)
  expect(await page.evaluate(() => window.isSameDocument)).toBe(true)
})

test('the list shows readable coordinates, and only a page with a map downloads OpenLayers', async ({
  page,
  fixture,
}) => {
  const id = await addSurvey(fixture, { title: 'Listed', location: '-33.9;-70.25' })
  const scripts: Promise<string>[] = []
  page.on('response', response => {
    if (response.url().endsWith('.js')) scripts.push(response.text().catch(() => ''))
  })
  const hasOpenLayers = async () =>
    (await Promise.all(scripts)).some(code => code.includes('ol-overlaycontainer'))

  await page.goto(`${fixture.url}/surveys?search=Listed&column=title&column=location`)
  await expect(page.getByRole('grid').getByText('33.9° S, 70.25° W').first()).toBeVisible()
  expect(await hasOpenLayers()).toBe(false)

  await page.goto(`${fixture.url}/surveys/${id}`)
  await findMap(page, 'Location map')
  expect(await hasOpenLayers()).toBe(true)
})
