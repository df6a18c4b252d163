import { expect, test } from '../support/browser.js'
import { hasCorpus } from '../support/corpus.js'
import {
  chooseRelated,
  createItem,
  resetItem,
  saveButton,
  saveItem,
  seriousFaults,
} from '../support/item-form.js'
import { findMap } from '../support/map-gestures.js'
import { openPlot } from '../support/plots.js'
import { readFeatures } from '../support/spatial.js'
import { textbox } from '../support/surveys.js'

const square = 'POLYGON((12 41.5, 12.8 41.5, 12.8 42.1, 12 42.1, 12 41.5))'

test('the text tab takes WKT and GeoJSON, in step with the map', async ({ page, fixture }) => {
  const { map, size, saved } = await openPlot(page, fixture, square)
  const text = textbox(page, 'Outline')
  const showTab = (name: string) => page.getByRole('tab', { name }).click()
  await showTab('Text')
  expect(JSON.parse(await text.inputValue())).toEqual(await saved())

  await text.fill('LINESTRING(29 31, 30 31, 30 32)')
  await showTab('Map')
  await expect(size).toHaveText(/^Line, .* 3 vertices$/)
  await map.click({ lat: 31, lon: 30 })
  await page.keyboard.press('Delete')
  await showTab('Text')
  expect(JSON.parse(await text.inputValue()).coordinates).toEqual([
    [29, 31],
    [30, 32],
  ])

  await resetItem(page)
  await expect(text).toHaveValue(/"Polygon"/)

  const geometry = { type: 'Point', coordinates: [0, 0] }
  await text.fill(JSON.stringify({ type: 'Feature', properties: {}, geometry }))
  await saveItem(page)
  expect(await saved()).toEqual(geometry)
})

test('bad text and a crossed outline are explained, kept on screen and not stored', async ({
  page,
  fixture,
}) => {
  const { map, saved } = await openPlot(page, fixture, square)
  const before = await saved()
  await map.drag({ lat: 42.1, lon: 12.8 }, { lat: 41.8, lon: 11.7 })
  await saveButton(page).click()
  await expect(
    page.getByRole('alert').filter({ hasText: /crosses itself at 41\.\d+;12\./ }),
  ).toBeVisible()

  await page.getByRole('tab', { name: 'Text' }).click()
  await textbox(page, 'Outline').fill('LINESTRING(12 141, 13 42)')
  await saveButton(page).click()
  await expect(textbox(page, 'Outline')).toHaveAccessibleDescription(/Latitude 141 is beyond ±90/)
  await expect(textbox(page, 'Outline')).toHaveValue('LINESTRING(12 141, 13 42)')
  expect(await saved()).toEqual(before)
})

test('read-only mode shows the shape and cannot edit it', async ({ page, fixture }) => {
  const { map, size } = await openPlot(page, fixture, square, 'Sealed')
  const before = await size.textContent()
  await map.drag({ lat: 42.1, lon: 12.8 }, { lat: 42, lon: 12.5 })
  await expect(map.button('Edit vertices')).toHaveCount(0)
  await expect(size).toHaveText(before!)
  await page.getByRole('tab', { name: 'Text' }).click()
  await expect(textbox(page, 'Outline')).not.toBeEditable()
  await expect(saveButton(page)).toBeDisabled()
})

test('the list cell shows an outline with the kind and size', async ({ page, fixture }) => {
  await openPlot(page, fixture, square, 'Listed')
  await page.goto(
    `${fixture.url}/plots?column=title&column=outline&filter=title_contains_i_"Listed"`,
  )
  const cell = page.getByRole('rowheader', { name: /^Area, 4,4\d\d km²$/ }).first()
  await expect(cell.locator('path')).toHaveAttribute('d', 'M3 23L23 23L23 3L3 3L3 23h0')
})

test('axe finds nothing serious in the editor', async ({ page, fixture }) => {
  const { map } = await openPlot(page, fixture, square)
  await map.click({ lat: 41.5, lon: 12 })
  await expect(map.button('Delete the vertex')).toBeVisible()
  expect(await seriousFaults(page, '[data-map-field]')).toEqual([])
  await page.emulateMedia({ colorScheme: 'dark' })
  await page.getByRole('tab', { name: 'Text' }).click()
  expect(await seriousFaults(page, '[data-map-field]')).toEqual([])
})

test('editing one vertex of the empire’s largest polygon moves no other', async ({
  page,
  fixture,
}) => {
  test.skip(!hasCorpus, 'The public research files are absent.')
  const features = readFeatures('awmc/roman_empire_ce_117_extent.geojson')
  const [largest] = features
    .map(feature => feature.geometry)
    .sort((a, b) => b.coordinates.flat(3).length - a.coordinates.flat(3).length)
  const { map, saved } = await openPlot(page, fixture, largest)
  const before = await saved()
  await expect(saveButton(page)).toBeDisabled()
  await textbox(page, 'Title').fill('The empire')
  await saveItem(page)
  expect(await saved()).toEqual(before)

  const positions: number[][] = before.coordinates.flat()
  const [lon, lat] = positions.reduce((north, position) =>
    position[1] > north[1] ? position : north,
  )
  const { x, y } = await map.pixelOf({ lat, lon })
  await map.click({ x, y: y - 3 })
  await page.keyboard.press('Delete')
  await saveItem(page)
  const kept = new Set((await saved()).coordinates.flat().map(String))
  const all = new Set(positions.map(String))
  expect([...kept].filter(position => !all.has(position))).toEqual([])
  expect(all.size - kept.size).toBe(1)
})

test('a route starts from its places, and snaps to a nearby one', async ({
  adminPage: page,
  cms,
}) => {
  const places = {
    'Kerguelen west landing': '-49.3000001;69.0000001',
    'Kerguelen east landing': '-49.3000002;70.2000002',
    'Kerguelen cairn': '-49.5123457;69.6123457',
    'Kerguelen far landing': '-49.1000003;70.1000003',
  }
  const data = Object.entries(places).map(([title, location]) => ({ title, location }))
  await cms.admin.run(
    'mutation ($data: [PlaceCreateInput!]!) { createPlaces(data: $data) { id } }',
    { data },
  )
  const savedPath = async (id: string) =>
    (await cms.admin.run('query ($id: ID!) { route(where: { id: $id }) { path } }', { id })).route
      .path.coordinates

  await page.goto('/routes/create')
  await textbox(page, 'Title').fill('Kerguelen crossing')
  await chooseRelated(page, 'From', 'Kerguelen west landing')
  await chooseRelated(page, 'To', 'Kerguelen east landing')
  await expect(page.getByRole('status', { name: 'Size' })).toHaveText(
    /^Line, 87\.\d km · 2 vertices$/,
  )

  const map = await findMap(page, 'Path map')
  const cairn = { lat: -49.5123457, lon: 69.6123457 }
  await expect(async () => {
    await map.hover({ lat: -49.4, lon: 69.3 })
    await map.hover(cairn)
    await expect(map.withControls.getByText('Kerguelen cairn')).toBeVisible({ timeout: 1000 })
  }).toPass()
  const { x, y } = await map.pixelOf(cairn)
  await map.drag({ lat: -49.3, lon: 69.6 }, { x: x + 4, y: y - 3 })
  const id = await createItem(page)
  const [start, middle] = [
    [69.0000001, -49.3000001],
    [69.6123457, -49.5123457],
  ]
  expect(await savedPath(id)).toEqual([start, middle, [70.2000002, -49.3000002]])

  await findMap(page, 'Path map')
  await expect(saveButton(page)).toBeDisabled()
  await chooseRelated(page, 'To', 'Kerguelen far landing')
  await expect(page.getByRole('status', { name: 'Size' })).toHaveText(
    /^Line, 1[01]\d km · 3 vertices$/,
  )
  await saveItem(page)
  expect(await savedPath(id)).toEqual([start, middle, [70.1000003, -49.1000003]])
})
