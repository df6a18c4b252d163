import type { Page } from '@playwright/test'
import { expect, locationMap, openMap, openMapAt, test } from '../support/layered-cms.js'
import { findMap } from '../support/map-gestures.js'
import { crossing, expectColours } from '../support/test-pattern.js'

const locationOf = (page: Page) => page.getByRole('textbox', { name: 'Location', exact: true })

test('the ruler measures a distance and an area, and leaves the record alone', async ({
  editor,
}) => {
  const map = await openMapAt(editor, { lat: 0.5, lon: 0.5 }, 8)
  const reading = map.withControls.getByRole('status').locator('strong')
  const numbers = async () =>
    (await reading.innerText())
      .replaceAll(',', '')
      .match(/[\d.]+/g)!
      .map(Number)
  const [a, b, c, d] = [
    { lat: 1, lon: 0 },
    { lat: 1, lon: 1 },
    { lat: 0, lon: 1 },
    { lat: 0, lon: 0 },
  ]
  await map.press('Measure')

  // A degree at the equator is 111.3 km east and 110.6 km north, and a pixel is 0.6 km.
  await map.click(a)
  await map.hover(b)
  await expect(reading).toHaveText(/^Distance 11[012] km$/)
  await map.click(b, c, c)
  await map.hover(d)
  await expect(reading).toHaveText(/^Distance 22[123] km$/)

  await editor.keyboard.press('Escape')
  await expect(reading).toBeHidden()
  await map.click(a, b, { lat: 0.5, lon: 1.2 })
  await editor.keyboard.press('Backspace')
  await map.click(c, d, a)
  await expect(reading).toHaveText(/^Area .* km² · Perimeter .* km$/)
  const [area, perimeter] = await numbers()
  expect(Math.abs(area / 12_309 - 1)).toBeLessThan(0.012)
  expect(Math.abs(perimeter / 443.8 - 1)).toBeLessThan(0.007)
  await expect(locationOf(editor)).toHaveValue('0.5;0.5')

  await map.press('Measure')
  await map.click(a)
  await expect(locationOf(editor)).not.toHaveValue('0.5;0.5')
})

test('the ruler measures the short way across the antimeridian', async ({ editor }) => {
  const map = await openMapAt(editor, { lat: 0.5, lon: 180 }, 8)
  await map.press('Measure')
  const { width, height } = await map.size()
  const corner = (right: number, down: number) => ({
    x: width / 2 + right * 91,
    y: height / 2 + down * 91,
  })
  await map.click(corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1), corner(-1, -1))
  await expect(
    map.withControls.getByText(/^Area 12,[234]\d\d km² · Perimeter 44\d km$/),
  ).toBeVisible()
})

test('nearby records are named on hover, but not the open one', async ({ editor, add }) => {
  const title = '<img src=x onerror=alert(1)>'
  const id = await add('Place', { title: 'Open', location: '41.9;12.5' })
  await add('Place', { title, location: '42;12.3' })
  await add('Place', { title: 'Far', location: '37.97;23.72' })
  await add('Route', { title: 'Road', path: 'LINESTRING(12.3 42, 12.7 42)' })
  await add('Region', {
    title: 'Estate',
    boundary: 'POLYGON((12.6 41.8, 12.7 41.8, 12.7 41.9, 12.6 41.8))',
  })
  await editor.goto(`/places/${id}`)
  const map = await findMap(editor, locationMap)
  const name = map.withControls.getByRole('tooltip')
  // The records arrive after the map, and a name appears when the pointer next moves.
  const expectName = (lat: number, lon: number, text: string) =>
    expect(async () => {
      await map.hover({ lat: lat + 0.002, lon })
      await map.hover({ lat, lon })
      expect(await name.allTextContents()).toEqual([text])
    }).toPass({ timeout: 20_000 })

  await expectName(42, 12.3, title)
  await expectName(42, 12.55, 'Road')
  await expectName(41.8, 12.65, 'Estate')
  await map.hover({ lat: 41.9, lon: 12.5 })
  await expect(name).toBeHidden()

  await locationOf(editor).fill('38;23.6')
  await expect.poll(async () => (await map.view()).lon).toBeCloseTo(23.6)
  await expectName(37.97, 23.72, 'Far')
})

test('the map is turned by dragging or by keys, and reset to north', async ({
  editor,
  add,
  site,
}) => {
  await add('MapLayer', { title: 'Pattern', url: `${site.services}/xyz/{z}/{x}/{y}`, order: -1 })
  const map = await openMapAt(editor, crossing, 10)
  const rose = map.withControls.getByRole('button', { name: /^Reset to north/ })
  const expectDegrees = (degrees: number) =>
    expect
      .poll(async () => ((await map.view()).rotation * 180) / Math.PI)
      .toBeCloseTo(degrees, -0.5)

  await rose.hover()
  const { x, y, height } = (await rose.boundingBox())!
  await editor.mouse.down()
  await editor.mouse.move(x - 100, y + height / 2, { steps: 3 })
  await editor.mouse.up()
  await expectDegrees(-90)
  await expectColours(
    editor,
    locationMap,
    [
      [-40, -40],
      [-40, 40],
    ],
    ['green', 'red'],
  )

  await rose.press('ArrowRight')
  await expectDegrees(-75)
  await rose.click()
  await expectDegrees(0)
  await expectColours(editor, locationMap, [[-40, -40]], ['red'])
})

test('with my position, the compass heading shows if the device has one', async ({
  editor,
  context,
}) => {
  await context.grantPermissions(['geolocation'])
  await context.setGeolocation({ latitude: 41.9, longitude: 12.5, accuracy: 20 })
  const map = await openMap(editor)
  const turnDevice = (type: string, reading: DeviceOrientationEventInit) =>
    editor.evaluate(
      ({ type, reading }) => window.dispatchEvent(new DeviceOrientationEvent(type, reading)),
      { type, reading },
    )
  const heading = map.withControls.getByText(/^Heading/)
  await map.press('Use my position')
  await expect(map.withControls.getByText(/accurate to/)).toBeVisible()

  // Alpha counts anticlockwise.
  await expect(async () => {
    await turnDevice('deviceorientationabsolute', { alpha: 270, absolute: true })
    expect(await heading.allTextContents()).toEqual(['Heading 90° E'])
  }).toPass({ timeout: 20_000 })
  await turnDevice('deviceorientationabsolute', { alpha: 135, absolute: true })
  await turnDevice('deviceorientation', { alpha: 10, absolute: false })
  await expect(heading).toHaveText('Heading 225° SW')

  await map.press('Use my position')
  await expect(heading).toBeHidden()
})

test('the search box finds a record by any name and goes there', async ({ editor, add }) => {
  await add('Place', { title: 'Athens', names: [{ name: 'Ἀθῆναι' }], location: '37.97;23.72' })
  await add('Place', { title: 'Athribis', location: '30.47;31.19' })
  await add('Route', { title: 'Via Egnatia', path: 'LINESTRING(19 41, 29 41)' })
  await editor.goto('/places/create')
  await editor.getByRole('textbox', { name: /^Title/ }).fill('Not saved by Enter')
  const map = await findMap(editor, locationMap)
  const search = map.withControls.getByRole('combobox', { name: 'Find a place' })
  const options = map.withControls.getByRole('option')
  const expectLongitude = (lon: number) =>
    expect.poll(async () => (await map.view()).lon).toBeCloseTo(lon)

  await search.pressSequentially('ΑΘΗΝ')
  await expect(options).toHaveText([/^Athens.*Ἀθῆναι/])
  await options.click()
  await expectLongitude(23.72)

  await search.fill('ath')
  await expect(options).toHaveText([/^Athens/, /^Athribis/])
  await search.press('ArrowDown')
  await search.press('Enter')
  await expectLongitude(31.19)

  await search.fill('egnatia')
  await search.press('Enter')
  await expectLongitude(24)

  await search.fill('Atlantis')
  await expect(map.withControls.getByText('No record has this name.')).toBeVisible()
  await expect(locationOf(editor)).toHaveValue('')
  await expect(editor).toHaveURL(/create/)
})
