import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { openAtlas, readPicture } from '../support/atlas-page.js'
import { expect, test } from '../support/browser.js'
import { seriousFaults } from '../support/item-form.js'
import { createItems, markupTitle } from '../support/items.js'
import { pixelsApart, readPosition } from '../support/map-gestures.js'
import { connect, create, remove, tinyPng, update } from '../support/records.js'
import { startCms } from '../support/server.js'

const rome = { lat: 41.9, lon: 12.5 }
const capua = { lat: 41.1, lon: 14.25 }
const spot = { lat: 42.6, lon: 13.9 }
const marked = { lat: 41.3, lon: 12 }
const openSea = { lat: 40.6, lon: 12.9 }
const overItaly = '?at=41.7,13.2,8'
const everything = '8 places, 1 route, 1 region'
const blue = '#0072b2'

let site

test.beforeAll(async () => {
  site = await startCms({ withAdmin: true })
  const at = ({ lat, lon }) => `${lat};${lon}`
  const dataset = connect(
    await create(site.admin, 'Dataset', { title: 'Survey', credit: 'The survey' }),
  )
  const status = 'published'
  const [from, to] = await createItems(site.admin, 'Place', [
    {
      title: 'Roma',
      location: at(rome),
      types: ['city'],
      when: '753 BC – AD 476',
      status,
      dataset,
      certainty: 'certain',
    },
    {
      title: 'Capua',
      location: at(capua),
      types: ['city'],
      when: '600 BC – AD 841',
      status,
      names: [{ name: 'Καπύη' }],
    },
    {
      title: 'Ostia',
      location: '41.755;12.29',
      types: ['port', 'city'],
      when: '350 BC – AD 500',
      status,
    },
    {
      title: 'Castel',
      location: '42.6;12.2',
      types: ['fort'],
      when: '1200/1400',
      certainty: 'uncertain',
    },
    {
      title: markupTitle,
      location: at(marked),
      types: [markupTitle],
      description: markupTitle,
      status,
    },
    ...['A', 'B', 'C'].map(name => ({ title: `Find ${name}`, location: at(spot), status })),
  ])
  await create(site.admin, 'Route', {
    title: 'Via Appia',
    path: 'LINESTRING(12.5 41.9,13.25 41.3,14.25 41.1)',
    when: '312 BC – AD 500',
    from: { connect: { id: from } },
    to: { connect: { id: to } },
  })
  await create(site.admin, 'Region', {
    title: 'Samnium',
    boundary: 'POLYGON((14 41.5,14.8 41.5,14.8 42,14 42,14 41.5))',
    when: '600 BC – 290 BC',
  })
})
test.afterAll(() => site.stop())

test('is reached from the navigation, and opens on the whole collection', async ({ page }) => {
  const { inView } = await openAtlas(page, site)
  await page.getByRole('link', { name: 'Home', exact: true }).click()
  await expect(page.getByRole('link', { name: 'Import', exact: true })).toHaveAttribute(
    'href',
    '/import',
  )
  await page.getByRole('link', { name: 'Atlas', exact: true }).click()
  await expect(inView).toHaveText(everything)
  await page.goBack()
  await expect(page).toHaveURL(`${site.url}/`)
})

test('names a record on hover, and opens its details, routes and form', async ({ page }) => {
  const { map, panel } = await openAtlas(page, site, overItaly)
  const names = [
    [rome, 'Roma'],
    [{ lat: 41.3, lon: 13.25 }, 'Via Appia'],
    [{ lat: 41.75, lon: 14.4 }, 'Samnium'],
  ]
  for (const [position, title] of names) {
    await map.hover(position)
    await expect(page.getByRole('tooltip')).toHaveText(title)
  }
  await map.click(rome)
  await expect(panel('Roma')).toContainText('753 BC – AD 476')
  await panel('Roma').getByRole('button', { name: 'Via Appia To Capua' }).click()
  await panel('Via Appia').getByRole('button', { name: 'Capua End' }).click()
  await expect(panel('Capua')).toContainText('Καπύη')
  await panel('Capua').getByRole('button', { name: 'Edit' }).click()
  await expect(page.getByRole('textbox', { name: 'Title' }).first()).toHaveValue('Capua')
  await page.goBack()
  await expect(panel('Capua')).toBeVisible()
})

test('opens a cluster on a click, and lists the places on one spot', async ({ page }) => {
  const { map, panel, drawn } = await openAtlas(page, site, '?at=41.7,13.2,6')
  await map.hover({ lat: 41.83, lon: 12.4 })
  await expect(page.getByRole('tooltip')).toContainText('2 places')
  await map.click({ lat: 41.83, lon: 12.4 })
  await expect.poll(async () => (await map.view()).zoom).toBeGreaterThan(9)
  await page.goBack()
  await expect.poll(async () => (await map.view()).zoom).toBe(6)
  await drawn()
  await map.click(spot)
  await expect(panel('3 places on this spot').getByRole('listitem')).toHaveText([
    'Find A',
    'Find B',
    'Find C',
  ])
})

test('shows an edit on the next view', async ({ page }) => {
  const { map, listed } = await openAtlas(page, site, '?at=-13.5,-72,6')
  const { id } = await create(site.admin, 'Place', { title: 'Cusco', location: '-13.5;-72' })
  try {
    await map.press('Zoom in')
    await expect(listed).toHaveText([/^Cusco/])
    await update(site.admin, 'Place', id, { title: 'Qusqu' })
    await map.press('Zoom out')
    await expect(listed).toHaveText([/^Qusqu/])
  } finally {
    await remove(site.admin, 'Place', id)
  }
})

test('filters by type, dataset, status and name; the address holds it all', async ({ page }) => {
  const { map, inView, listed, legend, choose } = await openAtlas(page, site, overItaly)
  await choose('Type', 'city (3)')
  await expect(listed).toHaveText([/^Capua/, /^Ostia/, /^Roma/])
  await choose('Dataset', 'Survey (1)')
  await expect(listed).toHaveText([/^Roma/])
  await page.goBack()
  await page.getByRole('searchbox', { name: 'Filter by name' }).pressSequentially('ΚΑΠΥΗ')
  await expect(listed).toHaveText([/^Capua/])
  await page.getByRole('button', { name: /Colour/ }).click()
  await page.getByRole('option', { name: 'Colour by certainty' }).click()
  await map.press('Zoom out')
  await expect(page).toHaveURL(/at=41\.7,13\.2,7&.*colour=certainty/)

  await page.reload()
  await expect(listed).toHaveText([/^Capua/])
  await expect(legend).toHaveText(['Certain', 'Less certain', 'Uncertain', 'Not stated'])
  expect((await map.view()).zoom).toBe(7)
  await page.getByRole('button', { name: 'Clear filters' }).click()
  await expect(inView).toHaveText(everything)
  await choose('Status', 'Draft (3)')
  await expect(listed).toHaveText([/^Castel/, /^Via Appia/, /^Samnium/])
  await choose('Show', 'Routes')
  await expect(inView).toHaveText('1 place, 1 region')
})

test('moves through time by typing, by keys and by dragging', async ({ page }) => {
  const { inView, listed } = await openAtlas(page, site, overItaly)
  const [from, to] = ['From year', 'To year'].map(name => page.getByRole('textbox', { name }))
  await page.getByRole('switch', { name: 'Undated records (4)' }).uncheck()
  await expect(inView).toHaveText('4 places, 1 route, 1 region')
  await to.fill('soon')
  await to.press('Enter')
  await expect(page.getByRole('region', { name: 'Period' }).getByRole('alert')).toContainText(
    'soon',
  )
  await to.fill('400 BC')
  await to.press('Enter')
  await expect(listed).toHaveText([/^Capua/, /^Roma/, /^Samnium/])

  await page.getByRole('slider', { name: 'End of the period' }).press('ArrowRight')
  await expect(to).toHaveValue('350 BCE')
  await expect(listed).toHaveText([/^Capua/, /^Ostia/, /^Roma/, /^Samnium/])

  await page.getByTitle('1000 – 1050: 0').dragTo(page.getByTitle('1250 – 1300: 1'))
  await expect(listed).toHaveText([/^Castel/])
  await page.getByTitle('1250 – 1300: 1').dragTo(page.getByTitle('1050 – 1100: 0'))
  await expect(from).toHaveValue('800 CE')
  await expect(listed).toHaveText([/^Capua/])
})

test('has a list that works by keyboard', async ({ page }) => {
  const { listed, panel } = await openAtlas(page, site, `${overItaly}&type=city`)
  await listed.first().focus()
  for (const key of ['End', 'ArrowUp', 'Enter']) await page.keyboard.press(key)
  await expect(panel('Ostia')).toBeFocused()
  await page.keyboard.press('Escape')
  await expect(listed.nth(1)).toBeFocused()
  await page.keyboard.press('Tab')
  await expect(page.getByRole('button', { name: 'Zoom to all' })).toBeFocused()
})

test('selects with a box, a circle or a polygon, and exports the selection', async ({ page }) => {
  const { map, panel, choose } = await openAtlas(page, site, overItaly)
  const selected = page.getByRole('list', { name: /^Selected/ }).getByRole('button')
  await map.press('Select with a box')
  await map.drag({ lat: 42, lon: 13.8 }, { lat: 40.9, lon: 14.5 })
  await expect(selected).toHaveText(['Capua', 'Via Appia', 'Samnium'])
  await map.press('Select with a circle')
  await map.drag(rome, { lat: 41.9, lon: 13 })
  await expect(selected).toHaveText(['Ostia', 'Roma', 'Via Appia'])
  await expect(panel('Selection')).toContainText(/Within 41(\.\d)? km/)
  await map.press('Select with a polygon')
  const corner = { lat: 42.8, lon: 11.9 }
  await map.click(
    corner,
    { lat: 42.8, lon: 14.6 },
    { lat: 42.2, lon: 13 },
    { lat: 42.3, lon: 11.9 },
    corner,
  )
  await expect(selected).toHaveText(['Castel', 'Find A', 'Find B', 'Find C'])

  await page.reload()
  await expect(selected).toHaveText(['Castel', 'Find A', 'Find B', 'Find C'])
  await choose('Status', 'Published')
  await expect(selected).toHaveCount(3)
  await page.getByRole('button', { name: 'Export places' }).click()
  const download = page.waitForEvent('download')
  await page.getByRole('menuitem', { name: /^GeoJSON/ }).click()
  const { features } = JSON.parse(fs.readFileSync(await (await download).path(), 'utf8'))
  expect(features.map(({ properties }) => properties.title).sort()).toEqual([
    'Find A',
    'Find B',
    'Find C',
  ])
})

test('opens the form with the position that was clicked', async ({ page }) => {
  const { map } = await openAtlas(page, site, overItaly)
  await map.click(openSea)
  await page.getByRole('link', { name: 'Add a place here' }).click()
  const location = page.getByRole('textbox', { name: 'Location', exact: true })
  expect(pixelsApart(readPosition(await location.inputValue()), openSea, 8)).toBeLessThan(2)
})

test('offers a viewer nothing that they may not do, and signs out', async ({ page }) => {
  const { map } = await openAtlas(page, site, overItaly, await site.addUser('viewer'))
  await map.click(openSea)
  await expect(page.getByText(/^40\.\d+° N/)).toBeVisible()
  await expect(page.getByText(/^(Add a place here|New place|Import)$/)).toHaveCount(0)
  await page.getByRole('button', { name: 'Sign out' }).click()
  await expect(page).toHaveURL(/\/signin/)
  await page.goto(`${site.url}/atlas`)
  await expect(page).toHaveURL(/\/signin/)
})

test('keeps markup in a record as text', async ({ page }) => {
  const { map, listed, legend, panel } = await openAtlas(page, site, overItaly)
  await expect(listed.first()).toContainText(markupTitle)
  await expect(legend.filter({ hasText: markupTitle })).toHaveCount(1)
  await map.hover(marked)
  await expect(page.getByRole('tooltip')).toHaveText(markupTitle)
  await map.click(marked)
  await expect(panel(markupTitle).getByText(markupTitle)).toHaveCount(3)
  await expect(page.locator('img[src=x]')).toHaveCount(0)
  expect(await page.evaluate(() => window.wasRun)).toBeUndefined()
})

for (const renderer of ['webgl', '2d']) {
  test(`draws places with ${renderer}`, async ({ page }) => {
    await page.addInitScript(hasWebGl => {
      const { getContext } = HTMLCanvasElement.prototype
      HTMLCanvasElement.prototype.getContext = function (type, ...rest) {
        return type.includes('webgl') && !hasWebGl ? null : getContext.call(this, type, ...rest)
      }
    }, renderer === 'webgl')
    const { map } = await openAtlas(page, site, `${overItaly}&from=-100&to=14`)
    const canvas = map.element.locator('canvas.atlas-places, .atlas-places canvas')
    expect(await canvas.evaluate((one, type) => one.getContext(type) !== null, renderer)).toBe(true)

    const { x, y } = await map.pixelOf(capua)
    const spots = [
      { x, y },
      { x, y: y + 15 },
    ]
    const { colours } = await readPicture(page, await map.element.screenshot(), spots)
    expect(colours.map(colour => colour === blue)).toEqual([true, false])
  })
}

test('keeps layers in the address, hides one outside the period, and names one that forbids saving', async ({
  page,
  expectedErrors,
}) => {
  expectedErrors.push(/blocked by CORS policy/)
  const host = http.createServer((_, response) => response.end(tinyPng)).listen(0, '127.0.0.1')
  await once(host, 'listening')
  const url = `http://127.0.0.1:${host.address().port}/{z}/{x}/{y}.png`
  const layer = { title: 'Tithe map', role: 'overlay', url, when: '1840' }
  const { id } = await create(site.admin, 'MapLayer', layer)
  try {
    const { map } = await openAtlas(page, site, overItaly)
    const [overlay, save] = [
      page.locator(`.atlas-layer-${id}`),
      page.getByRole('button', { name: 'Save as PNG' }),
    ]
    await map.press('Layers')
    await page.getByRole('checkbox', { name: 'Tithe map' }).check()
    await expect(page).toHaveURL(new RegExp(`layers=.*${id}`))
    await expect(overlay).toBeVisible()
    await save.click()
    await expect(page.getByText('The host of “Tithe map” will not let it be saved')).toBeVisible()
    await page.getByRole('button', { name: 'Cancel' }).click()

    await page.getByRole('textbox', { name: 'To year' }).fill('500')
    await page.keyboard.press('Enter')
    await expect(overlay).toBeHidden()
    const download = page.waitForEvent('download')
    await save.click()
    await page.getByRole('dialog').getByRole('button', { name: 'Save' }).click()
    expect((await download).suggestedFilename()).toBe('atlas.png')
    await page.goBack()
    await expect(overlay).toBeVisible()
    await page.goBack()
    await expect(overlay).toBeHidden()
  } finally {
    host.close()
    await remove(site.admin, 'MapLayer', id)
  }
})

test('passes an accessibility check in both themes, and fits a tablet', async ({ page }) => {
  await page.setViewportSize({ width: 820, height: 1180 })
  const { map, listed, panel } = await openAtlas(page, site, '?at=41.7,13.2,7')
  expect((await map.size()).width).toBeGreaterThan(500)
  await expect(listed.first()).toBeInViewport()
  expect(await page.locator('main').evaluate(main => main.scrollWidth - main.clientWidth)).toBe(0)
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme })
    if (colorScheme === 'dark') {
      await map.click(rome)
      await expect(panel('Roma')).toBeVisible()
    }
    await page.waitForFunction(() => document.getAnimations().length === 0)
    expect(await seriousFaults(page, 'main')).toEqual([])
  }
})

test('says when the server does not answer, and recovers', async ({ page }) => {
  const { map, inView } = await openAtlas(page, site, '?at=0,0,7')
  await page.route('**/api/atlas/view?*', route => route.abort(), { times: 1 })
  await map.press('Zoom out')
  await expect(page.getByText('The server did not answer.')).toBeVisible()
  await page.getByRole('button', { name: 'Try again' }).click()
  await expect(map.element).toHaveAttribute('aria-busy', 'false')
  await expect(page.getByText('The server did not answer.')).toBeHidden()
  await page.getByRole('button', { name: 'Zoom to all' }).click()
  await expect(inView).toHaveText(everything)
})

test('shows how to begin when the collection is empty', async ({ page }) => {
  const empty = await startCms({ withAdmin: true })
  try {
    await openAtlas(page, empty)
    await expect(page.getByRole('button', { name: 'Import a file' })).toHaveAttribute(
      'href',
      '/import',
    )
    await page.getByRole('button', { name: 'Add a place', exact: true }).click()
    await expect(page.getByRole('textbox', { name: 'Location', exact: true })).toBeVisible()
  } finally {
    await page.close()
    await empty.stop()
  }
})
